namespace Pyerrors.IO;

/// <summary>An array that a file holds.</summary>
public sealed class ArrayInfo
{
    internal ArrayInfo(StoredArray array)
    {
        Path = array.Path;
        Name = array.Name ?? DatasetChoice.StemOf(array.Path);
        Shape = Array.AsReadOnly(array.Shape);
        Type = array.Type.Name;
    }

    /// <summary>Its name, with those of its groups before it. That of a .npy file is the file's stem.</summary>
    public string Name { get; }

    /// <summary>The length of each axis.</summary>
    public IReadOnlyList<long> Shape { get; }

    /// <summary>What its elements are, such as float64, int32, complex128 or text.</summary>
    public string Type { get; }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>The name, shape and type.</summary>
    public override string ToString() => Sentence.Of($"{Name} ({string.Join(", ", Shape)}) {Type}");
}

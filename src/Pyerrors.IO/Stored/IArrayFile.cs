namespace Pyerrors.IO;

/// <summary>An open file of arrays.</summary>
internal interface IArrayFile : IDisposable
{
    /// <summary>All its arrays, in no particular order.</summary>
    IEnumerable<StoredArray> Arrays();

    /// <summary>The array with exactly this name, or null.</summary>
    StoredArray? Find(string name);
}

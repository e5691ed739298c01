using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pyerrors.IO.Wire;

/// <summary>
/// Reads what <see cref="WireWriter"/> wrote. Every count is checked against the bytes that are left before anything is
/// allocated.
/// </summary>
internal sealed class WireReader(ReadOnlyMemory<byte> input)
{
    private readonly List<object> completed = [];

    public int Remaining => input.Length;

    public static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw ObsWire.Damaged(reason);
        }
    }

    public int Int() => MemoryMarshal.Read<int>(Take(sizeof(int)));

    public double Number() => MemoryMarshal.Read<double>(Take(sizeof(double)));

    public bool Flag() => Take(1)[0] != 0;

    public int? OptionalInt() => Flag() ? Int() : null;

    public SliceRange? Range() => Flag() ? new(Int(), Int()) : null;

    public string? Text() => Flag() ? new(Values<char>()) : null;

    public string Name() => Text() ?? throw ObsWire.Damaged("a name is missing");

    /// <summary>The number of items that follow, each of at least this many bytes.</summary>
    public int Count(int itemSize)
    {
        int count = Int();
        Require(count >= 0 && count <= Remaining / itemSize, "it declares more items than it holds");
        return count;
    }

    public T[] Values<T>()
        where T : unmanaged
    {
        T[] values = GC.AllocateUninitializedArray<T>(Count(Unsafe.SizeOf<T>()));
        Take(values.Length * Unsafe.SizeOf<T>()).CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public T[] List<T>(Func<T> read)
    {
        var items = new T[Count(sizeof(int))];
        for (int k = 0; k < items.Length; k++)
        {
            items[k] = read();
        }

        return items;
    }

    public T[] Objects<T>()
        where T : class => List(Object<T>);

    public OrderedDictionary<string, Obs> Named() => new(List(() => KeyValuePair.Create(Name(), Object<Obs>())));

    public T Object<T>()
        where T : class => Optional<T>() ?? throw ObsWire.Damaged("a part is missing");

    /// <summary>
    /// The kind is checked before the object is read, and no kind holds its own, so the depth is bounded.
    /// </summary>
    public T? Optional<T>()
        where T : class
    {
        int number = Int();
        if (number == 0)
        {
            return null;
        }

        if (number < 0)
        {
            var earlier = completed.ElementAtOrDefault(-1 - number) as T;
            return earlier ?? throw ObsWire.Damaged("it refers to a part that it does not have");
        }

        Codec codec =
            Codecs.Find(number)
            ?? throw Fault.Data(
                "UnknownVersion",
                $"The serialized object has a part of kind {number}, which this version does not know. "
                    + $"Update the module."
            );
        Require(codec.Type.IsAssignableTo(typeof(T)), "a part is of the wrong kind");
        completed.Add(codec.Read(this));
        return (T)completed[^1];
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        Require(length <= Remaining, "it ends too early");
        ReadOnlySpan<byte> taken = input.Span[..length];
        input = input[length..];
        return taken;
    }
}

using System.Runtime.InteropServices;
using System.Text;

namespace Pyerrors.IO;

/// <summary>Reads the content of a record from start to end, and refuses a count that it has no room for.</summary>
internal sealed class RecordCursor(BinaryFile file, BdioRecord record, byte[] content)
{
    private readonly List<Range> texts = [];

    public int Position { get; private set; }

    public int Remaining => content.Length - Position;

    public bool AtEnd => Remaining == 0;

    public T[] Read<T>(long count)
        where T : unmanaged
    {
        int size = Marshal.SizeOf<T>();
        if (count < 0 || count > Remaining / size)
        {
            throw Damage($"{count} numbers should follow, but the record has {Remaining} bytes left.");
        }

        T[] items = MemoryMarshal.Cast<byte, T>(content.AsSpan(Position, (int)count * size)).ToArray();
        Position += items.Length * size;
        return items;
    }

    public int ReadInt() => Read<int>(1)[0];

    public double ReadDouble() => Read<double>(1)[0];

    public string ReadText()
    {
        int length = content.AsSpan(Position).IndexOf((byte)0);
        if (length < 0)
        {
            throw Damage($"A name has no end.");
        }

        string text = Encoding.UTF8.GetString(content, Position, length);
        texts.Add(Position..(Position + length + 1));
        Position += length + 1;
        return text;
    }

    /// <summary>The content without the texts that were read so far.</summary>
    public byte[] WithoutTexts()
    {
        List<byte> rest = new(content.Length);
        Index start = 0;
        foreach (Range text in texts)
        {
            rest.AddRange(content.AsSpan(start..text.Start));
            start = text.End;
        }

        rest.AddRange(content.AsSpan(start..));
        return [.. rest];
    }

    /// <summary>Whether these numbers stand so many bytes further on.</summary>
    public bool HasAhead<T>(long distance, ReadOnlySpan<T> numbers)
        where T : unmanaged =>
        distance <= Remaining && content.AsSpan(Position + (int)distance).StartsWith(MemoryMarshal.AsBytes(numbers));

    /// <summary>Passes over these numbers if they come next.</summary>
    public bool Skip<T>(ReadOnlySpan<T> numbers)
        where T : unmanaged
    {
        bool found = HasAhead(0, numbers);
        Position += found ? MemoryMarshal.AsBytes(numbers).Length : 0;
        return found;
    }

    public ObsFileException Damage(Sentence cause) =>
        new(
            file.Path,
            BinaryFile.Place(record.Start + Position),
            "Damaged",
            $"{Sentence.Of(cause)} The record, of user info {record.UserInfo}, is damaged or is not an observable; "
                + $"-UserInfo chooses records."
        );
}

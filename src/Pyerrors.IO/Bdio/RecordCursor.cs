using System.Runtime.InteropServices;
using System.Text;

namespace Pyerrors.IO;

/// <summary>Reads the content of a record from start to end, and refuses a count that it has no room for.</summary>
internal sealed class RecordCursor(BinaryFile file, BdioRecord record, byte[] content)
{
    public int Position { get; private set; }

    public bool AtEnd => Position == content.Length;

    public T[] Read<T>(long count)
        where T : unmanaged
    {
        int size = Marshal.SizeOf<T>();
        if (count < 0 || count > (content.Length - Position) / size)
        {
            throw Damage($"{count} numbers should follow, but the record has {content.Length - Position} bytes left.");
        }

        T[] items = MemoryMarshal.Cast<byte, T>(content.AsSpan(Position, (int)count * size)).ToArray();
        Position += items.Length * size;
        return items;
    }

    public int ReadInt() => Read<int>(1)[0];

    public string ReadText()
    {
        int length = content.AsSpan(Position).IndexOf((byte)0);
        if (length < 0)
        {
            throw Damage($"A name has no end.");
        }

        string text = Encoding.UTF8.GetString(content, Position, length);
        Position += length + 1;
        return text;
    }

    /// <summary>Passes over these bytes if they come next.</summary>
    public bool Skip(ReadOnlySpan<byte> mark)
    {
        bool found = content.AsSpan(Position).StartsWith(mark);
        Position += found ? mark.Length : 0;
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

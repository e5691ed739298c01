using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>
/// Stands between PureHDF and a file that may be damaged. PureHDF follows addresses in circles, allocates whatever size it
/// reads, and does not tell the byte order within a compound. It reads the file's structure field by field, so the lengths of
/// its last reads show which field is at hand, and a bad one can be refused before it is used.
/// </summary>
internal sealed class GuardedStream(Stream content, long length) : ForwardStream
{
    /// <summary>The most entries along one dimension, and the most bytes of one entry.</summary>
    private const long MaxSize = Correlator.MaxExtent;

    private const int FloatClass = 1,
        BigEndianFloat = 0x21;

    private long reads;
    private long position;

    /// <summary>The lengths of the last four reads and their first bytes, a byte each, the latest lowest.</summary>
    private uint lengths,
        leads;
    private int dimensionsLeft;
    private Message message;

    /// <summary>The kinds of message in an object's header that state sizes.</summary>
    private enum Message
    {
        None = 0,
        Space = 1,
        Type = 3,
        OldFillValue = 4,
        FillValue = 5,
        Attribute = 12,
    }

    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position
    {
        get => position;
        set => position = value;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        position =
            offset
            + (
                origin == SeekOrigin.Begin ? 0
                : origin == SeekOrigin.Current ? position
                : length
            );

    /// <summary>Begins another look-up. None needs to read the file many times over.</summary>
    public void Renew() => reads = 0;

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Require(++reads < 10_000 + (4 * length), "Its addresses lead in a circle.");
        Require(
            position >= 0 && position <= length - buffer.Length,
            "It refers to data beyond its end, so it may be cut short."
        );
        if (content.Position != position)
        {
            content.Position = position;
        }

        content.ReadExactly(buffer);
        if (!buffer.IsEmpty)
        {
            Inspect(buffer);
        }

        position += buffer.Length;
        return buffer.Length;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }

    private void Inspect(ReadOnlySpan<byte> field)
    {
        (lengths, leads) = ((lengths << 8) | (uint)Math.Min(field.Length, 255), (leads << 8) | field[0]);
        byte Lead(int back) => (byte)(leads >> (8 * back));

        // A type is its version and class, three bytes of flags, and its size.
        bool isType = (lengths & 0xffffff) == 0x010304;
        Require(
            !(isType && (Lead(2) & 0xcf) == FloatClass && Lead(1) == BigEndianFloat && field is [4 or 8, 0, 0, 0]),
            "Its numbers are big-endian, which is not supported."
        );
        if (field.Length == 8 && (dimensionsLeft > 0 || (lengths == 0x04010308 && (char)Lead(3) is 'H' or 'G')))
        {
            // A dimension, or the size of a heap after its signature, version and three spare bytes.
            Require(
                BinaryPrimitives.ReadUInt64LittleEndian(field) <= (ulong)(dimensionsLeft > 0 ? MaxSize : length),
                "It states a size beyond the limit or beyond its end."
            );
        }
        else if (
            (message, lengths) is (Message.FillValue, 0x01010104) or (Message.OldFillValue, 0x02010304)
            || (isType && message is Message.Type or Message.Attribute)
        )
        {
            Require(
                BinaryPrimitives.ReadUInt32LittleEndian(field) <= MaxSize,
                "It has a type or a fill value beyond the limit of 1 MB."
            );
        }

        // Dimensions follow a version, their number, flags and five spare bytes.
        dimensionsLeft =
            lengths == 0x01010105 && message is Message.Space or Message.Attribute ? Lead(2)
            : field.Length == 8 ? Math.Max(0, dimensionsLeft - 1)
            : 0;

        // A message begins with its kind, size, flags and three spare bytes. The newer headers, OHDR, have checksums among
        // their fields, which could be taken for sizes.
        message =
            lengths == 0x02020103 ? (Message)Lead(3)
            : field.SequenceEqual("HDR"u8) ? Message.None
            : message;
    }
}

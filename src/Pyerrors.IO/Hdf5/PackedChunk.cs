using System.IO.Compression;

namespace Pyerrors.IO;

/// <summary>
/// The bytes of a deflated chunk. ZLibStream ends silently when its input does, before it has seen the checksum, so
/// asking for more than the chunk has is made an error here.
/// </summary>
internal sealed class PackedChunk(Stream stored, long length) : ForwardStream
{
    private long left = length;

    /// <summary>The unpacked bytes of the chunk that begins where the stream stands. That stream stays open.</summary>
    public static Stream Unpack(Stream stored, long length) =>
        new ZLibStream(new PackedChunk(stored, length), CompressionMode.Decompress);

    public override int Read(Span<byte> buffer)
    {
        int count = stored.Read(buffer[..(int)Math.Min(buffer.Length, left)]);
        if (count == 0 && !buffer.IsEmpty)
        {
            throw new EndOfStreamException();
        }

        left -= count;
        return count;
    }
}

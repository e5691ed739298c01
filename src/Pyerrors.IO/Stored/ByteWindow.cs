namespace Pyerrors.IO;

/// <summary>Shows a stretch of a stream piece by piece, from front to back, so that it is never held whole.</summary>
/// <param name="stream">Stands at the start of the stretch.</param>
/// <param name="length">The bytes of the stretch.</param>
internal sealed class ByteWindow(Stream stream, long length)
{
    /// <summary>Large enough for few system calls, and small enough to stay in the processor's cache.</summary>
    public const int Capacity = 1 << 16;

    private readonly byte[] buffer = new byte[Math.Min(length, Capacity)];
    private long start;
    private int filled;

    /// <summary>Up to <see cref="Capacity"/> bytes. The offset must not fall from one call to the next.</summary>
    /// <exception cref="EndOfStreamException">The stream is shorter than the stretch.</exception>
    public ReadOnlySpan<byte> Take(long offset, int count)
    {
        if (offset + count > start + filled)
        {
            MoveTo(offset);
        }

        return buffer.AsSpan((int)(offset - start), count);
    }

    /// <summary>Reads the rest, so that the checksum at the end of packed data is reached.</summary>
    /// <exception cref="InvalidDataException">The stream is longer than the stretch.</exception>
    public void Finish()
    {
        MoveTo(length);
        if (stream.ReadByte() >= 0)
        {
            throw new InvalidDataException();
        }
    }

    private void MoveTo(long offset)
    {
        long end = start + filled;
        int kept = (int)Math.Max(0, end - offset);
        buffer.AsSpan(filled - kept, kept).CopyTo(buffer);
        Skip(Math.Max(0, offset - end));
        start = offset;
        filled = (int)Math.Min(buffer.Length, length - offset);
        stream.ReadExactly(buffer, kept, filled - kept);
    }

    private void Skip(long count)
    {
        if (stream.CanSeek)
        {
            stream.Position += count;
            return;
        }

        for (long left = count; left > 0; left -= buffer.Length)
        {
            stream.ReadExactly(buffer, 0, (int)Math.Min(left, buffer.Length));
        }
    }
}

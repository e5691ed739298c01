namespace Pyerrors.IO;

/// <summary>The bytes that were examined at the start of a stream, then the rest of it.</summary>
internal sealed class ReplayStream(ReadOnlyMemory<byte> start, Stream rest, bool leaveOpen) : ForwardStream
{
    public override int Read(Span<byte> buffer)
    {
        if (start.IsEmpty)
        {
            return rest.Read(buffer);
        }

        int count = Math.Min(start.Length, buffer.Length);
        start.Span[..count].CopyTo(buffer);
        start = start[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (!leaveOpen)
        {
            rest.Dispose();
        }

        base.Dispose(disposing);
    }
}

using System.Collections.Concurrent;

namespace Pyerrors.IO.Json;

/// <summary>Unpacks a file on another thread, a few blocks ahead of its reader.</summary>
internal sealed class ReadAheadStream : ForwardStream
{
    private const int BlockSize = 1 << 18;
    private const int Ahead = 4;

    private readonly InputFile file;
    private readonly BlockingCollection<ArraySegment<byte>> ready = new(Ahead);
    private readonly CancellationTokenSource stop = new();
    private readonly Task producer;
    private ArraySegment<byte> current = ArraySegment<byte>.Empty;

    public ReadAheadStream(InputFile file)
    {
        this.file = file;
        producer = Task.Factory.StartNew(
            Produce,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public override int Read(Span<byte> buffer)
    {
        if (current.Count == 0)
        {
            if (!ready.TryTake(out ArraySegment<byte> next, Timeout.Infinite))
            {
                producer.GetAwaiter().GetResult();
                return 0;
            }

            current = next;
            file.ReportProgress();
        }

        int count = Math.Min(buffer.Length, current.Count);
        current.AsSpan(0, count).CopyTo(buffer);
        current = current.Slice(count);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (!stop.IsCancellationRequested)
        {
            // The file must stay open until the producer is done with it. A fault there was thrown by Read,
            // or lies beyond what was read.
            stop.Cancel();
            producer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            ready.Dispose();
            stop.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Produce()
    {
        // Beside the waiting blocks, the reader holds one and one is being filled.
        byte[]?[] ring = new byte[Ahead + 2][];
        try
        {
            for (int k = 0; ; k = (k + 1) % ring.Length)
            {
                byte[] block = ring[k] ?? GC.AllocateUninitializedArray<byte>(BlockSize);
                ring[k] = block;
                int count = file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
                if (count == 0)
                {
                    return;
                }

                ready.Add(new(block, 0, count), stop.Token);
            }
        }
        finally
        {
            ready.CompleteAdding();
        }
    }
}

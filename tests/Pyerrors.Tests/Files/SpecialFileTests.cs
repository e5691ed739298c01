using System.Diagnostics;
using Pyerrors.IO;
using Pyerrors.Tests.Json;

namespace Pyerrors.Tests.Files;

public sealed class SpecialFileTests : FileTests
{
    [LinuxFact]
    public void The_wait_for_the_reader_of_a_FIFO_can_be_cancelled()
    {
        string fifo = MakeFifo();
        using CancellationTokenSource stop = new();
        void Write(Stream stream)
        {
            stream.Write("new"u8);
            stop.CancelAfter(TimeSpan.FromMilliseconds(100));
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            AtomicFile.Write(fifo, Write, overwrite: true, Context with { Cancellation = stop.Token })
        );

        // Releases the thread that still waits for a reader.
        new FileStream(fifo, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
    }

    [LinuxFact]
    public void A_failed_export_sends_nothing_into_a_FIFO()
    {
        string fifo = MakeFifo();
        using FileStream pipe = new(fifo, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        static void Fail(Stream stream)
        {
            stream.Write("half"u8);
            stream.Flush();
            throw new InvalidDataException();
        }

        Assert.Throws<InvalidDataException>(() => AtomicFile.Write(fifo, Fail, overwrite: true, Context));
        AtomicFile.Write(fifo, stream => stream.Write("whole"u8), overwrite: true, Context);

        byte[] received = new byte["whole".Length];
        pipe.ReadExactly(received);
        Assert.Equal("whole"u8, received);
    }

    private string MakeFifo()
    {
        using Process maker = Process.Start("mkfifo", [Place("pipe")]);
        maker.WaitForExit();
        return Place("pipe");
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "FIFOs are recognised on Linux only.";
    }
}

namespace Pyerrors.IO;

/// <summary>A FIFO or a device, such as /dev/null. It is written into, and never replaced.</summary>
internal static class SpecialFile
{
    public static bool Exists(string path) => IsStandardStream(path) || Libc.Status(path) is { IsSpecial: true };

    /// <summary>Sends the content only when it is complete, so that no reader gets half of a failed export.</summary>
    public static void Write(string path, Action<Stream> write, CancellationToken cancellation)
    {
        string spool = Path.GetTempFileName();
        try
        {
            using (FileStream content = File.OpenWrite(spool))
            {
                write(content);
            }

            // Opening a FIFO waits for its reader and cannot be interrupted, so another thread does the waiting.
            Task.Run(() => Send(spool, path, cancellation), cancellation)
                .WaitAsync(cancellation)
                .GetAwaiter()
                .GetResult();
        }
        finally
        {
            File.Delete(spool);
        }
    }

    /// <summary>These lead to an ordinary file when the shell has redirected them, which it still holds open.</summary>
    private static bool IsStandardStream(string path) => path is "/dev/stdout" or "/dev/stderr";

    private static async Task Send(string spool, string path, CancellationToken cancellation)
    {
        using FileStream content = File.OpenRead(spool);
        FileMode mode = IsStandardStream(path) ? FileMode.Append : FileMode.Open;
        using FileStream target = new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        await content.CopyToAsync(target, cancellation).ConfigureAwait(false);
    }
}

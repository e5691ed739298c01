namespace Pyerrors.IO;

/// <summary>
/// The one way to write a file: to a temporary one beside it, which is renamed when complete. A failure never damages
/// an existing file.
/// </summary>
internal static class AtomicFile
{
    /// <param name="path">The file. A symbolic link is followed, and an existing file keeps its permissions.</param>
    /// <param name="write">Writes the content. It may close the stream.</param>
    /// <param name="overwrite">False refuses an existing file, also one that appears meanwhile.</param>
    public static void Write(string path, Action<Stream> write, bool overwrite = true)
    {
        FileInfo target = new(path);
        target = target.LinkTarget is null ? target : new(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (!Directory.Exists(target.DirectoryName))
        {
            throw new DirectoryNotFoundException($"{path}: the folder does not exist.");
        }

        string temporary = Path.Combine(target.DirectoryName, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var handle = File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(handle, target.UnixFileMode);
                }

                // The stream borrows the handle, which must outlive it for the flush to disk.
                using (
                    FileStream stream = new(
                        new Microsoft.Win32.SafeHandles.SafeFileHandle(handle.DangerousGetHandle(), ownsHandle: false),
                        FileAccess.Write,
                        1 << 16
                    )
                )
                {
                    write(stream);
                }

                RandomAccess.FlushToDisk(handle);
            }

            File.Move(temporary, target.FullName, overwrite);
        }
        catch (Exception failure) when (failure is IOException || IsTooLarge(failure))
        {
            throw new IOException(
                $"{path} was not written, and an earlier file of that name is unchanged: {failure.Message}",
                failure
            );
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>
    /// How .NET reports a write beyond the file system's or the process's limit on the size of a file.
    /// </summary>
    private static bool IsTooLarge(Exception failure) =>
        failure is ArgumentOutOfRangeException { ParamName: "value", StackTrace: { } trace }
        && trace.Contains(nameof(RandomAccess), StringComparison.Ordinal);
}

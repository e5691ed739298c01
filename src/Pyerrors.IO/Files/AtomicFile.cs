using Microsoft.Win32.SafeHandles;

namespace Pyerrors.IO;

/// <summary>
/// The one way to write a file: to a temporary one beside it, which is renamed when complete. A failure never damages
/// an existing file.
/// </summary>
internal static class AtomicFile
{
    /// <summary>Large enough that the calls into the system take no noticeable time.</summary>
    private const int BufferBytes = 1 << 16;

    /// <param name="path">The file. Links are followed, and an existing file keeps its owner, group and mode.</param>
    /// <param name="write">Writes the content. It may close the stream.</param>
    /// <param name="overwrite">False refuses an existing file, also one that appears meanwhile.</param>
    /// <param name="context">Is warned of what could not be kept, and can cancel the wait for a FIFO's reader.</param>
    public static void Write(string path, Action<Stream> write, bool overwrite, FileContext? context)
    {
        context ??= FileContext.Default;
        if (overwrite && SpecialFile.Exists(path))
        {
            SpecialFile.Write(SystemPath.Full(path), write, context.Cancellation);
            return;
        }

        string target = SystemPath.Real(path);
        string? folder = Path.GetDirectoryName(target);
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"{path}: the folder does not exist.");
        }

        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        List<string> losses;
        try
        {
            losses = WriteSuccessor(target, temporary, write);
            File.Move(temporary, target, overwrite);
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

        foreach (string loss in losses)
        {
            context.Warning?.Invoke($"{path} was replaced. {loss}");
        }
    }

    /// <summary>Writes the temporary file through to the disk, and says what of the target it could not keep.</summary>
    private static List<string> WriteSuccessor(string target, string temporary, Action<Stream> write)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        bool replaces = File.Exists(target);
        if (replaces && !OperatingSystem.IsWindows())
        {
            // Nobody else may open it before it has the rights of the target.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using FileStream file = new(temporary, options);
        SafeFileHandle handle = file.SafeFileHandle;
        List<string> losses = replaces && !OperatingSystem.IsWindows() ? Permissions.Inherit(target, handle) : [];

        // The stream borrows the handle, which must outlive it for the flush to disk.
        SafeFileHandle borrowed = new(handle.DangerousGetHandle(), ownsHandle: false);
        using (FileStream stream = new(borrowed, FileAccess.Write, BufferBytes))
        {
            write(stream);
        }

        RandomAccess.FlushToDisk(handle);
        return losses;
    }

    /// <summary>How .NET reports a write beyond the file system's or the process's limit on a file's size.</summary>
    private static bool IsTooLarge(Exception failure) =>
        failure is ArgumentOutOfRangeException { ParamName: "value", StackTrace: { } trace }
        && trace.Contains(nameof(RandomAccess), StringComparison.Ordinal);
}

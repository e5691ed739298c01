using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// What readers and writers share: paths relative to the PowerShell location, and the context for the file formats.
/// </summary>
public abstract class FileCmdlet : PyerrorsCmdlet
{
    private protected FileCmdlet() { }

    /// <summary>Warnings, progress and Ctrl+C for a reader or writer.</summary>
    private protected virtual FileContext Context =>
        new()
        {
            Warning = WriteWarning,
            Progress = (file, fraction) => Progress(file, fraction),
            Cancellation = Cancellation,
        };

    /// <summary>The full path in the file system, whether or not anything is there.</summary>
    private protected string Locate(string path)
    {
        string textual = AskProvider(path);
        string? physical = AsTheSystemReads(path);
        if (physical is null || physical == textual)
        {
            return textual;
        }

        if (System.IO.Path.Exists(textual))
        {
            WriteWarning($"'{path}' leads out of a symbolic link. It means {physical}, not {textual}.");
        }

        return physical;
    }

    /// <summary>All that a wildcard pattern matches, in natural order.</summary>
    private protected string[] Expand(string pattern)
    {
        string textual = AskProvider(pattern);
        string? physical = AsTheSystemReads(pattern);
        if (physical is not null && physical != textual)
        {
            pattern = physical;
        }

        try
        {
            IEnumerable<string> matches = SessionState.Path.GetResolvedProviderPathFromPSPath(pattern, out _);
            return [.. matches.Order(NaturalOrder.Instance)];
        }
        catch (Exception unmatched) when (unmatched is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    /// <summary>
    /// PowerShell drops <c>link/..</c> as text, so it gets only what precedes the first <c>..</c>. Null if there is
    /// none.
    /// </summary>
    private string? AsTheSystemReads(string path)
    {
        string[] names = path.Split('/', '\\');
        int first = Array.IndexOf(names, "..");
        if (first < 0 || OperatingSystem.IsWindows())
        {
            return null;
        }

        string start = first == 0 ? "." : string.Join('/', names[..first]) + '/';
        return SystemPath.Full($"{AskProvider(start)}/{string.Join('/', names[first..])}");
    }

    /// <summary>Puts the location, drives and <c>~</c> into a path.</summary>
    private string AskProvider(string path)
    {
        try
        {
            string full = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw Fault.Argument(
                    "NotAFile",
                    $"'{path}' is in the {provider.Name} provider, not in the file system."
                );
            }

            return full;
        }
        catch (SessionStateException missing)
        {
            throw new FileNotFoundException($"{path}: {missing.Message}", path, missing);
        }
    }
}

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
        try
        {
            string full = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? full
                : throw Fault.Argument(
                    "NotAFile",
                    $"'{path}' is in the {provider.Name} provider, not in the file system."
                );
        }
        catch (SessionStateException missing)
        {
            throw new FileNotFoundException($"{path}: {missing.Message}", path, missing);
        }
    }

    /// <summary>All that a wildcard pattern matches, in natural order.</summary>
    private protected string[] Expand(string pattern)
    {
        Locate(pattern);
        try
        {
            return
            [
                .. SessionState.Path.GetResolvedProviderPathFromPSPath(pattern, out _).Order(NaturalOrder.Instance),
            ];
        }
        catch (Exception unmatched) when (unmatched is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}

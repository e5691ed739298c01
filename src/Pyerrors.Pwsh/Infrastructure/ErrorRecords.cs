using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// Turns the engine's faults and those of the file system into error records with a stable id and a category.
/// </summary>
internal static class ErrorRecords
{
    public static bool IsExpected(Exception fault) =>
        fault is PyerrorsException or IOException or UnauthorizedAccessException;

    public static ErrorRecord From(Exception fault, object? target)
    {
        (string id, ErrorCategory category) = fault switch
        {
            PyerrorsException { Id: "FileExists" or "TableExists" } known => (known.Id, ErrorCategory.ResourceExists),
            PyerrorsException { Kind: FaultKind.Argument } known => (known.Id, ErrorCategory.InvalidArgument),
            PyerrorsException { Kind: FaultKind.Data } known => (known.Id, ErrorCategory.InvalidData),
            PyerrorsException { Kind: FaultKind.Limit } known => (known.Id, ErrorCategory.LimitsExceeded),
            PyerrorsException known => (known.Id, ErrorCategory.InvalidResult),
            FileNotFoundException or DirectoryNotFoundException => ("PathNotFound", ErrorCategory.ObjectNotFound),
            UnauthorizedAccessException => ("AccessDenied", ErrorCategory.PermissionDenied),
            _ => ("FileSystemError", ErrorCategory.ResourceUnavailable),
        };
        ErrorRecord record = new(fault, id, category, target);

        // Our own messages are harmless already. The system's quote the names of files as they are.
        string shown = ControlCharacters.Show(fault.Message);
        if (shown != fault.Message)
        {
            record.ErrorDetails = new(shown);
        }

        record.CategoryInfo.TargetName = ControlCharacters.Show(record.CategoryInfo.TargetName);
        return record;
    }
}

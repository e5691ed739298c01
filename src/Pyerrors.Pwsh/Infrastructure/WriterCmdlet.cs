using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// A cmdlet that writes its whole input to one file, at the end, so that a failure upstream leaves an old file alone.
/// It declares <c>SupportsShouldProcess</c>, the default parameter set "Path" and the output type
/// <see cref="FileInfo"/>.
/// </summary>
public abstract class WriterCmdlet : FileCmdlet
{
    private readonly List<object?> items = [];
    private string target = "";

    private protected WriterCmdlet() { }

    /// <summary>The file to write. A wildcard must match exactly one existing file.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string Path { get; set; } = "";

    /// <summary>The file to write, exactly as written.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string LiteralPath { get; set; } = "";

    /// <summary>What to write, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public object? InputObject { get; set; }

    /// <summary>Refuses to replace an existing file.</summary>
    [Parameter]
    [Alias("NoC")]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Replaces a read-only file, or a table in a database, and creates missing folders.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Returns the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override object? Target => target;

    /// <summary>Adds the format's ending to a name that lacks it, and refuses one that it cannot write.</summary>
    private protected virtual string Complete(string path) => path;

    /// <summary>
    /// Checks one pipeline object as it arrives, and gives what <see cref="Write"/> gets for it. After a fault nothing
    /// is written.
    /// </summary>
    private protected virtual object? Accept(object? item) => Arguments.Unwrap(item);

    /// <summary>Writes through <see cref="AtomicFile"/>, or in one transaction.</summary>
    private protected abstract void Write(string path, IReadOnlyList<object?> input, bool overwrite);

    private protected override void Begin()
    {
        string given = ParameterSetName == nameof(Path) ? Match(Path) : Locate(LiteralPath);
        target = SpecialFile.Exists(given) ? given : Complete(given);
        CheckTarget();
    }

    private protected sealed override void Process() => items.Add(Accept(InputObject));

    private protected sealed override void End()
    {
        if (HadErrors)
        {
            throw Fault.Argument("NotWritten", $"{target} was not written, because a part of the input was refused.");
        }

        if (items.Count == 0)
        {
            throw Fault.Argument("NoInput", $"{target} was not written, because there was no input.");
        }

        if (!ShouldProcess(target, "Write file"))
        {
            return;
        }

        CheckTarget();
        if (Force && !SpecialFile.Exists(target))
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(SystemPath.Real(target))!);
            if (OperatingSystem.IsWindows() && File.Exists(target))
            {
                new FileInfo(target).IsReadOnly = false;
            }
        }

        Write(target, items, overwrite: !NoClobber);
        if (PassThru)
        {
            WriteObject(InvokeProvider.Item.Get([target], force: true, literalPath: true), enumerateCollection: true);
        }
    }

    /// <summary>
    /// The one file that a pattern matches. Brackets that match nothing are part of a new file's name.
    /// </summary>
    private string Match(string pattern)
    {
        string[] matches = WildcardPattern.ContainsWildcardCharacters(pattern) ? Expand(pattern) : [];
        if (matches.Length == 1)
        {
            return matches[0];
        }

        if (matches.Length > 1 || pattern.AsSpan().ContainsAny('*', '?'))
        {
            throw Fault.Argument(
                "AmbiguousPath",
                $"'{pattern}' matches {matches.Length} files, but one is needed. "
                    + $"Use -LiteralPath for a name with wildcard characters."
            );
        }

        return Locate(pattern);
    }

    private void CheckTarget()
    {
        FileInfo file = new(SpecialFile.Exists(target) ? target : SystemPath.Real(target));
        if (Directory.Exists(target))
        {
            throw Fault.Argument("FileExists", $"{target} already exists and is a folder.");
        }

        if (file.Exists && NoClobber)
        {
            throw Fault.Argument("FileExists", $"{target} already exists, and -NoClobber keeps it.");
        }

        // A file that cannot even be read does not count as read-only.
        if (file.Exists && (file.IsReadOnly || Libc.DeniesWriting(file.FullName)) && !Force)
        {
            throw new UnauthorizedAccessException($"{target} is read-only. Use -Force to replace it.");
        }
    }
}

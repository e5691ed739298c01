using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// A cmdlet that reads files, given by wildcards or literally, or piped as names or from Get-ChildItem. Its default
/// parameter set is "Path".
/// </summary>
public abstract class ReaderCmdlet : FileCmdlet
{
    private readonly List<string> files = [];

    private protected ReaderCmdlet() { }

    /// <summary>The files. Wildcards are expanded in natural order, so that r2 comes before r10.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files, exactly as written. Files piped from Get-ChildItem bind here.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The most bytes that a compressed file may unpack to; 8GB unless given.</summary>
    [Parameter]
    [ValidateRange(1, long.MaxValue)]
    public long MaxDecompressedSize { get; set; } = FileContext.Default.MaxDecompressedSize;

    private protected override FileContext Context => base.Context with { MaxDecompressedSize = MaxDecompressedSize };

    /// <summary>Endings that are tried in turn when nothing has the name itself.</summary>
    private protected virtual string[] Extensions => [];

    /// <summary>Whether a path may name a folder.</summary>
    private protected virtual bool AcceptsFolders => false;

    /// <summary>
    /// Whether all files make one result, as replicas do. Then <see cref="Read"/> gets them together at the end, and
    /// not at all if one was not found. Otherwise it gets each by itself, as it arrives.
    /// </summary>
    private protected virtual bool JoinsFiles => false;

    private protected abstract void Read(IReadOnlyList<string> paths);

    private protected sealed override void Process()
    {
        bool isLiteral = ParameterSetName == nameof(LiteralPath);
        foreach (string given in isLiteral ? LiteralPath : Path)
        {
            Try(given, () => Take(Find(given, isLiteral)));
        }
    }

    private protected sealed override void End()
    {
        if (!JoinsFiles || HadErrors)
        {
            return;
        }

        if (files.Count == 0)
        {
            throw Fault.Argument("NoInput", $"{MyInvocation.MyCommand.Name} got no files.");
        }

        Read(files);
    }

    private void Take(string[] found)
    {
        if (JoinsFiles)
        {
            files.AddRange(found);
            return;
        }

        foreach (string file in found)
        {
            Try(file, () => Read([file]));
        }
    }

    private string[] Find(string given, bool isLiteral)
    {
        if (!isLiteral && WildcardPattern.ContainsWildcardCharacters(given))
        {
            string[] matches = Array.FindAll(Expand(given), Suits);
            if (matches.Length > 0)
            {
                return matches;
            }
        }

        string full = Locate(given);
        string? found = Extensions.Prepend("").Select(extension => full + extension).FirstOrDefault(Suits);
        if (found is null)
        {
            string cause = Directory.Exists(full) ? $"{full} is a folder, not a file." : $"There is no file '{full}'.";
            throw new FileNotFoundException(cause, full);
        }

        return [found];
    }

    private bool Suits(string path) => File.Exists(path) || (AcceptsFolders && Directory.Exists(path));
}

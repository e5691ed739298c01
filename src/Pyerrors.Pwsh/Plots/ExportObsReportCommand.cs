using System.Management.Automation;
using System.Security.Cryptography;
using Pyerrors.IO;
using Pyerrors.Plotting;
using static System.FormattableString;

namespace Pyerrors.Pwsh;

/// <summary>Writes one self-contained HTML page about whatever is piped in.</summary>
/// <remarks>
/// <para>The page has the failed checks of Test-Obs first, then the results with their error budgets and plots, and
/// where the data came from. It has no scripts and loads nothing from the network. Only 50 results get plots, those
/// with failed checks first.</para>
/// <para>Results go by their tags, or by their keys in a dictionary or their names in a custom object. Text becomes a
/// note at the top, a file becomes a source, and a null is listed as an undefined result.</para>
/// </remarks>
/// <example>
/// <para>A report on a correlator and its effective mass.</para>
/// <code>$corr = Import-ObsJson decay.json.gz
/// [ordered]@{ correlator = $corr; 'effective mass' = $corr | Get-EffectiveMass } |
///     Export-ObsReport pion.html -Title Pion -Source decay.json.gz</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsReport", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsReportCommand : WriterCmdlet
{
    private readonly List<string> sources = [];

    /// <summary>The heading of the page.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "Error analysis";

    /// <summary>The files that the data came from, to be listed with their size, time and SHA-256 hash.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[] Source { get; set; } = [];

    private protected override string Complete(string path) =>
        System.IO.Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM" ? path : path + ".html";

    private protected override void Begin()
    {
        base.Begin();
        sources.AddRange(Source.SelectMany(FilesOf));
    }

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        List<(string?, Quantity?)> results = [];
        List<string> notes = [];
        foreach ((string? name, object? item) in NamedItems.Of(input))
        {
            if (item is FileInfo file)
            {
                sources.Add(file.FullName);
            }
            else if (IsResult(item))
            {
                results.Add((name, item is null ? null : Arguments.ToQuantity(item, "The input")));
            }
            else
            {
                notes.Add(Words.Join(": ", name, Invariant($"{item}")));
            }
        }

        (string Name, string Text)[] run =
        [
            ("Written", Time(DateTime.UtcNow)),
            ("Script", MyInvocation.ScriptName),
            ("Folder", SessionState.Path.CurrentFileSystemLocation.ProviderPath),
        ];
        ObsReport report = new()
        {
            Title = Title,
            Results = results,
            Notes = notes,
            Origin = [.. sources.Distinct().Select(Describe), .. run.Where(fact => !string.IsNullOrEmpty(fact.Text))],
        };
        AtomicFile.Write(path, stream => report.Write(stream, Cancellation), overwrite, Context);
    }

    private static bool IsResult(object? item) =>
        item switch
        {
            null or Quantity => true,
            string => false,
            _ => Arguments.TryNumber(item, out double number) && double.IsFinite(number),
        };

    private static string Time(DateTime time) => Invariant($"{time:yyyy-MM-dd HH:mm:ss} UTC");

    private string[] FilesOf(string pattern)
    {
        if (File.Exists(Locate(pattern)))
        {
            return [Locate(pattern)];
        }

        string[] files = Array.FindAll(Expand(pattern), File.Exists);
        return files.Length > 0
            ? files
            : throw new FileNotFoundException($"-Source '{pattern}' matches no file.", pattern);
    }

    private (string, string) Describe(string path)
    {
        using FileStream file = File.OpenRead(path);
        byte[] hash = SHA256.HashDataAsync(file, Cancellation).AsTask().GetAwaiter().GetResult();
        string changed = Time(File.GetLastWriteTimeUtc(path));
        return (
            "Source",
            Invariant($"{path}, {file.Length} bytes, changed {changed}, SHA-256 {Convert.ToHexStringLower(hash)}")
        );
    }
}

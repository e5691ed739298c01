using System.Collections.Specialized;
using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads observables and correlators from text in pyerrors' JSON format.</summary>
/// <remarks>
/// <para>It gives what Import-ObsJson gives for a file. The input is one or more whole documents, or the lines of one,
/// as Get-Content gives them.</para>
/// </remarks>
/// <example>
/// <para>An observable to text and back.</para>
/// <code>New-Obs 0.52, 0.55, 0.51, 0.54, 0.56 -Ensemble A | ConvertTo-ObsJson | ConvertFrom-ObsJson</code>
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "ObsJson")]
[OutputType(
    typeof(Obs),
    typeof(Obs[]),
    typeof(ObsMatrix),
    typeof(Corr),
    typeof(MatrixCorr),
    typeof(CObs),
    typeof(CObsMatrix),
    typeof(ComplexCorr),
    typeof(ComplexMatrixCorr),
    typeof(FitResult),
    typeof(OrderedDictionary),
    typeof(ObsJsonDocument)
)]
public sealed class ConvertFromObsJsonCommand : GatherCmdlet<string>
{
    /// <summary>
    /// Gives one object for each document, with its Program, Version, Who, Date, Host and Description, and the
    /// structures in Data.
    /// </summary>
    [Parameter]
    public SwitchParameter Metadata { get; set; }

    private protected override void Gather(object? input, List<string> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(ToText));

    private protected override void End(List<string> gathered)
    {
        List<string> texts = gathered.FindAll(text => !string.IsNullOrWhiteSpace(text));
        bool areWhole = texts.Count > 1 && texts.TrueForAll(IsWholeDocument);
        foreach (string text in areWhole ? texts : [string.Join('\n', gathered)])
        {
            Try(null, () => Read(text));
        }
    }

    private static string ToText(object? item) =>
        item as string
        ?? throw Fault.Argument(
            "WrongInput",
            $"The input must be JSON text, but is {Arguments.Describe(item)}. Import-ObsJson reads files."
        );

    /// <summary>The first of several lines is never a closed object with the key that every document has.</summary>
    private static bool IsWholeDocument(string text) =>
        text.AsSpan().TrimEnd().EndsWith('}') && text.Contains("\"obsdata\"", StringComparison.Ordinal);

    private void Read(string text)
    {
        ObsJsonDocument document = ObsJson.Parse(text, new() { Warning = WriteWarning, Cancellation = Cancellation });
        WriteObject(Metadata ? document : document.Data.Select(ViewText.Guarded), enumerateCollection: true);
    }
}

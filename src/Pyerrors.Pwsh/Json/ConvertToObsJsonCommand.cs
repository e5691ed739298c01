using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Turns observables and correlators into one string in pyerrors' JSON format.</summary>
/// <remarks>
/// <para>It takes what Export-ObsJson takes. ConvertFrom-ObsJson, and import_json_string in pyerrors, read the
/// string.</para>
/// </remarks>
/// <example>
/// <para>An observable as JSON.</para>
/// <code>New-Obs 0.52, 0.55, 0.51, 0.54, 0.56 -Ensemble A | ConvertTo-ObsJson -Description plaquette</code>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "ObsJson")]
[OutputType(typeof(string))]
public sealed class ConvertToObsJsonCommand : GatherCmdlet<object?>
{
    /// <summary>What the document holds: a text, or hashtables and lists of plain values.</summary>
    [Parameter]
    public object? Description { get; set; }

    /// <summary>Leaves out all line breaks.</summary>
    [Parameter]
    public SwitchParameter Compress { get; set; }

    private protected override void Gather(object? input, List<object?> gathered) =>
        gathered.Add(PlainObjects.From(input));

    private protected override void End(List<object?> gathered) =>
        WriteObject(
            ObsJson.Format(
                gathered,
                PlainObjects.From(Description),
                Compress,
                new() { Warning = WriteWarning, Cancellation = Cancellation }
            )
        );
}

using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

#pragma warning disable CS1572 // A param tag replaces the help of an inherited parameter.

/// <summary>Writes observables to a BDIO file for ADerrors, pyobs and ALPHA's tools.</summary>
/// <remarks>
/// <para>Each real observable is one record with a checksum. Its ensembles, replicas, configurations, external inputs,
/// tag and analysis settings come back from Import-ObsBdio. The format has no correlators or matrices: give their
/// observables.</para>
/// </remarks>
/// <param name="InputObject">Real observables, or lists of them.</param>
/// <example>
/// <para>One observable.</para>
/// <code>New-Obs 0.52, 0.55, 0.51, 0.54, 0.56 -Ensemble 'A|r1' -Tag plaquette | Export-ObsBdio plaquette.bdio</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsBdio", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsBdioCommand : WriterCmdlet
{
    private protected override object? Accept(object? item) =>
        Arguments.Flatten(item).Select(part => Arguments.To<Obs>(part, "The input")).ToArray();

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite) =>
        Bdio.WriteObservables(path, input.Cast<Obs[]>().SelectMany(list => list), overwrite, Context);
}

using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

#pragma warning disable CS1572 // A param tag replaces the help of an inherited parameter.

/// <summary>Reads the Schrödinger functional correlators that sfcf writes.</summary>
/// <remarks>
/// <para>The separate, compact and appended layouts of versions 0.0, 1.0 and 2.0 are told apart by names and content. A
/// correlator in time is a Corr whose slice 0 is the first line; one from boundary to boundary is an Obs.</para>
/// <para>Lists give one result for each combination, in one pass over the files and in the order name, quarks, offset,
/// wf, wf2. Each result's Tag says which it is. Differing parameter hashes give a warning.</para>
/// </remarks>
/// <param name="Path">Files, replica folders, or folders of those. Wildcards are expanded.</param>
/// <example>
/// <para>Two wave functions of f_A, on all replicas.</para>
/// <code>Import-Sfcf sfcf/N1r*.f_A -Name f_A -Wf 0, 1</code>
/// </example>
/// <example>
/// <para>What a folder has.</para>
/// <code>(Import-Sfcf sfcf -All).Tag</code>
/// </example>
[Cmdlet(VerbsData.Import, "Sfcf", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Corr), typeof(Obs), typeof(ComplexCorr), typeof(CObs))]
public sealed class ImportSfcfCommand : RunReaderCmdlet
{
    /// <summary>The correlators' names, which are case-sensitive. Not needed if the files have only one.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string[] Name { get; set; } = [];

    /// <summary>Pairs of quarks, such as 'lquark squark'. Not needed if the files have only one pair.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Quarks { get; set; } = [];

    /// <summary>The offsets of the source; 0 unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Number(Whole = true)]
    public int[] Offset { get; set; } = [];

    /// <summary>The wave functions. Not needed if the files have only one.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Number(Whole = true)]
    public int[] Wf { get; set; } = [];

    /// <summary>The wave functions at the second boundary, for correlators that have one; 0 unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [Number(Whole = true)]
    public int[] Wf2 { get; set; } = [];

    /// <summary>Reads every name, pair of quarks, offset and wave function that is not restricted.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>The part of the complex numbers; Real unless given.</summary>
    [Parameter]
    public ComplexPart Part { get; set; }

    /// <summary>
    /// A regular expression whose first group is the configuration number, in the gauge_name or in a compact file's
    /// name.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ConfigurationPattern { get; set; }

    /// <summary>The param_hash that all measurements and parameter files must have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ParameterHash { get; set; }

    private protected override bool AcceptsFolders => true;

    private protected override void Read(IReadOnlyList<string> paths)
    {
        SfcfSelection selection = new()
        {
            Names = Name,
            Quarks = Quarks,
            Offsets = Offset,
            Wf = Wf,
            Wf2 = Wf2,
            All = All,
            Part = Part,
            ConfigurationPattern = ConfigurationPattern,
            ParameterHash = ParameterHash,
        };
        WriteObject(Sfcf.Read(paths, selection, Run, Context).Values, enumerateCollection: true);
    }
}

using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

#pragma warning disable CS1572 // A param tag replaces the help of an inherited parameter.

/// <summary>Reads the HDF5 results of Hadrons.</summary>
/// <remarks>
/// <para>Each file is one configuration, and is named stem.configuration.h5. Missing configurations give an irregular history.</para>
/// <para>The module that wrote the files decides the output. Mesons and most others give a correlator, chosen by -Attribute or
/// -Index. FlowObservables gives the points that Get-FlowScale takes. DistillationContraction gives a correlator for each stem and
/// -Diagram. ExternalLeg, Bilinear and FourQuarkFullyConnected give tensors in spin and colour with their momenta.</para>
/// </remarks>
/// <param name="Path">The files, or folders of them. Wildcards are expanded.</param>
/// <param name="Ensemble">The ensemble's name, or 'ensemble|replica'. The files do not tell it, so it or -ReplicaName is needed.</param>
/// <example>
/// <para>A meson, chosen by its gamma matrices.</para>
/// <code>Import-Hadrons hadrons/pion.*.h5 -Ensemble A -Attribute @{ gamma_snk = 'Gamma5'; gamma_src = 'Gamma5' }</code>
/// </example>
/// <example>
/// <para>Both parts of the entry meson_1, from configuration 120 on.</para>
/// <code>Import-Hadrons hadrons/pion.*.h5 -Ensemble A -Index 1 -Part Complex -First 120</code>
/// </example>
[Cmdlet(VerbsData.Import, "Hadrons", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Corr), typeof(ComplexCorr), typeof(FlowPoint), typeof(NprTensor))]
public sealed class ImportHadronsCommand : RunReaderCmdlet
{
    /// <summary>The module's group, such as meson. Not needed if the files have only one.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Group { get; set; }

    /// <summary>Chooses the entry with these attributes. Their values are case-sensitive.</summary>
    [Parameter]
    [ValidateNotNull]
    public System.Collections.IDictionary? Attribute { get; set; }

    /// <summary>Chooses an entry by its number, as in meson_3.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Index { get; set; }

    /// <summary>The part of a correlator; Real unless given, but Imaginary for a distillation triangle without an Identity.</summary>
    [Parameter]
    public ComplexPart? Part { get; set; }

    /// <summary>Takes the flow's energy density from the plaquette instead of the clover.</summary>
    [Parameter]
    public SwitchParameter Plaquette { get; set; }

    /// <summary>The diagrams of a distillation contraction, such as direct, box, cross and triangle; direct unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Diagram { get; set; }

    /// <summary>The gamma matrices of bilinears, all unless given; or four-quark vertices such as VV, SP and TTtilde, VA and AV unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Vertex { get; set; }

    private protected override bool AcceptsFolders => true;

    private protected override void Read(IReadOnlyList<string> paths)
    {
        string[] files = Hadrons.Find(paths);
        string group = Group ?? Hadrons.GroupOf(files[0], Context);
        (string[] Takes, Func<object> Read) reader = group switch
        {
            Hadrons.FlowGroup when Index is null && Attribute is null => (
                [nameof(Plaquette)],
                () => Hadrons.ReadFlow(files, Run, Plaquette, Context)
            ),
            Hadrons.DistillationGroup => (
                [nameof(Diagram), nameof(Part)],
                () => Hadrons.ReadDistillation(files, Run, Diagram, Part, Context)
            ),
            Hadrons.LegGroup => ([], () => Hadrons.ReadExternalLeg(files, Run, Context)),
            Hadrons.BilinearGroup => ([nameof(Vertex)], () => Hadrons.ReadBilinears(files, Run, Vertex, Context)),
            Hadrons.FourQuarkGroup => ([nameof(Vertex)], () => Hadrons.ReadFourQuark(files, Run, Vertex, Context)),
            _ => (
                [nameof(Attribute), nameof(Index), nameof(Part)],
                () => Hadrons.ReadCorrelator(files, Run, group, Index, Attributes(), Part ?? ComplexPart.Real, Context)
            ),
        };
        string[] specific =
        [
            nameof(Attribute),
            nameof(Index),
            nameof(Part),
            nameof(Plaquette),
            nameof(Diagram),
            nameof(Vertex),
        ];
        Refuse($"this selection from the group '{group}'", [.. specific.Except(reader.Takes)]);
        WriteObject(reader.Read(), enumerateCollection: true);
    }

    private Dictionary<string, string> Attributes() =>
        Arguments.ToDictionary(
            Attribute,
            "-Attribute",
            (value, role) => FormattableString.Invariant($"{Fault.NotNull(Arguments.Unwrap(value), role)}")
        );
}

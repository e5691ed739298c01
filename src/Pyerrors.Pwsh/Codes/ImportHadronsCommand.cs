using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

#pragma warning disable CS1572 // A param tag replaces the help of an inherited parameter.

/// <summary>Reads the HDF5 results of Hadrons.</summary>
/// <remarks>
/// <para>
/// Each file is one configuration, and is named stem.configuration.h5. Missing configurations give an irregular
/// history.
/// </para>
/// <para>The module that wrote the files decides the output. Mesons and most others give a correlator, chosen by
/// -Attribute or -Index. FlowObservables gives the points that Get-FlowScale takes. DistillationContraction gives a
/// correlator for each stem and -Diagram. ExternalLeg, Bilinear and FourQuarkFullyConnected give tensors in spin and
/// colour with their momenta.</para>
/// <para>A bundle has a group for each module, named as in your application. Choose one with -Group; its content tells
/// what it is.</para>
/// </remarks>
/// <param name="Path">The files, or folders of them. Wildcards are expanded.</param>
/// <param name="Ensemble">
/// The ensemble's name, or 'ensemble|replica'. The files do not tell it, so it or -ReplicaName is needed.
/// </param>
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
    /// <summary>The parameters that apply only to some modules.</summary>
    private static readonly string[] ModuleParameters =
    [
        nameof(Attribute),
        nameof(Index),
        nameof(Field),
        nameof(Part),
        nameof(Plaquette),
        nameof(Diagram),
        nameof(Vertex),
    ];

    /// <summary>The module's group, such as meson. Not needed if the files have only one.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(HadronsGroupCompleter))]
    public string? Group { get; set; }

    /// <summary>
    /// Chooses the entry with these attributes. Their values are case-sensitive; a momentum is '1 0 0' or 1, 0, 0.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public System.Collections.IDictionary? Attribute { get; set; }

    /// <summary>Chooses an entry by its number, as in meson_3.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Index { get; set; }

    /// <summary>
    /// The arrays to read where they are not named corr or data, such as PA0 and PJ5q of WardIdentity.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(HadronsFieldCompleter))]
    public string[] Field { get; set; } = [];

    /// <summary>
    /// The part of a correlator; Real unless given, but Imaginary for a distillation triangle without an Identity.
    /// </summary>
    [Parameter]
    public ComplexPart? Part { get; set; }

    /// <summary>Takes the flow's energy density from the plaquette instead of the clover.</summary>
    [Parameter]
    public SwitchParameter Plaquette { get; set; }

    /// <summary>
    /// The diagrams of a distillation contraction, such as direct, box, cross and triangle; direct unless given.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Diagram { get; set; }

    /// <summary>
    /// The gamma matrices of bilinears, all unless given; or four-quark vertices such as VV, SP and TTtilde, VA and AV
    /// unless given.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Vertex { get; set; }

    private protected override bool AcceptsFolders => true;

    private protected override void Read(IReadOnlyList<string> paths)
    {
        string[] files = Hadrons.Find(paths);
        (string group, HadronsModule module) = Hadrons.Identify(files[0], Group, Context);
        void TakeOnly(params string[] parameters) =>
            Refuse($"this selection from the group '{group}'", [.. ModuleParameters.Except(parameters)]);

        object results;
        if (module == HadronsModule.FlowObservables && Index is null && Attribute is null)
        {
            TakeOnly(nameof(Plaquette));
            results = Hadrons.ReadFlow(new HadronsRun(files, Run, Context), group, Plaquette);
        }
        else if (module == HadronsModule.DistillationContraction)
        {
            TakeOnly(nameof(Diagram), nameof(Part));
            results = Hadrons.ReadDistillation(files, Run, Diagram, Part, Context);
        }
        else if (module.IsNpr())
        {
            TakeOnly(module == HadronsModule.ExternalLeg ? [] : [nameof(Vertex)]);
            results = Hadrons.ReadNpr(files, Run, group, Vertex, Context);
        }
        else
        {
            TakeOnly(nameof(Attribute), nameof(Index), nameof(Field), nameof(Part));
            Dictionary<string, string> attributes = Arguments.ToDictionary(Attribute, "-Attribute", ToText);
            ComplexPart part = Part ?? ComplexPart.Real;
            results = Hadrons.ReadFields(files, Run, Field, group, Index, attributes, part, Context);
        }

        WriteObject(results, enumerateCollection: true);
    }

    /// <summary>A list, such as a momentum, has spaces between its items.</summary>
    private static string ToText(object? value, string role)
    {
        string Word(object? item) => Sentence.Of($"{Fault.NotNull(Arguments.Unwrap(item), role)}");
        return Arguments.IsList(value) ? string.Join(' ', Arguments.Items(value).Select(Word)) : Word(value);
    }
}

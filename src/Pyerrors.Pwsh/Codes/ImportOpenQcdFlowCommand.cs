using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>What to take from a file of flow measurements.</summary>
public enum FlowObservable
{
    /// <summary>The energy density at each flow time.</summary>
    Energy,

    /// <summary>The topological charge at one flow time.</summary>
    Charge,

    /// <summary>The gradient-flow coupling.</summary>
    Coupling,
}

/// <summary>
/// Reads the energy density, the topological charge or the coupling from the flow measurements of openQCD or sfqcd.
/// </summary>
/// <remarks>
/// <para>Each ms.dat or gfms.dat file is one replica; the two kinds are told apart by their content. Energy gives a
/// point for each flow time, which Get-FlowScale takes, and needs ms.dat. Charge gives one observable from either
/// kind.</para>
/// <para>Coupling is that of arXiv:1607.06423, for the Zeuthen flow, c = 0.3 and T = L, and needs gfms.dat. It is not
/// projected on charge zero: reweight it with the result of -Observable Charge -Sector 0.</para>
/// </remarks>
/// <example>
/// <para>The clover energy density, away from the boundaries.</para>
/// <code>Import-OpenQcdFlow openqcd/N1r1.ms.dat -Observable Energy -SpatialExtent 8 -BoundaryCut 1</code>
/// </example>
/// <example>
/// <para>The share of configurations without topological charge.</para>
/// <code>Import-OpenQcdFlow openqcd/N1r1.ms.dat -Observable Charge -SpatialExtent 8 -C 0.5 -Sector 0</code>
/// </example>
[Cmdlet(VerbsData.Import, "OpenQcdFlow", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FlowPoint), typeof(Obs))]
public sealed class ImportOpenQcdFlowCommand : OpenQcdCmdlet
{
    /// <summary>What to read; the Energy unless given.</summary>
    [Parameter(Position = 1)]
    public FlowObservable Observable { get; set; }

    /// <summary>The lattice's spatial extent L/a. openQCD does not store it; for sfqcd it is checked.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Number(Whole = true, Optional = true)]
    public int? SpatialExtent { get; set; }

    /// <summary>For the Energy, the time slices to leave out at each boundary.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int BoundaryCut { get; set; }

    /// <summary>Takes the Energy from the plaquette instead of the clover.</summary>
    [Parameter]
    public SwitchParameter Plaquette { get; set; }

    /// <summary>
    /// The smearing radius sqrt(8t)/L. The Charge needs it, and is taken at the nearest flow time that was measured.
    /// </summary>
    [Parameter]
    [Number(Optional = true)]
    public double? C { get; set; }

    /// <summary>
    /// The flow of the Charge; Wilson unless given. The Energy has only Wilson, and the Coupling only Zeuthen.
    /// </summary>
    [Parameter]
    public GradientFlow? Flow { get; set; }

    /// <summary>Rounds the Charge of each configuration to an integer.</summary>
    [Parameter]
    public SwitchParameter Round { get; set; }

    /// <summary>
    /// Gives, instead of the Charge, the weight that is 1 where it rounds to this number and 0 elsewhere.
    /// </summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Sector { get; set; }

    private protected override void Begin()
    {
        string[] ignored = Observable switch
        {
            FlowObservable.Energy => [nameof(C), nameof(Round), nameof(Sector)],
            FlowObservable.Charge => [nameof(BoundaryCut), nameof(Plaquette)],
            _ => [nameof(BoundaryCut), nameof(Plaquette), nameof(Round), nameof(Sector)],
        };
        Refuse($"the {Observable}", ignored);
        if (Observable == FlowObservable.Energy && Flow == GradientFlow.Zeuthen)
        {
            throw Fault.Argument("Unsupported", $"openQCD measures the Energy only on the Wilson flow.");
        }

        if (Observable == FlowObservable.Charge && C is null)
        {
            throw Fault.Argument("Unsupported", $"The Charge needs -C, the smearing radius in units of L.");
        }

        bool hasKnownNorm = Flow != GradientFlow.Wilson && C is null or OpenQcd.CouplingRadius;
        if (Observable == FlowObservable.Coupling && !hasKnownNorm)
        {
            throw Fault.Argument(
                "Unsupported",
                $"The norm of the Coupling is known only for the Zeuthen flow at c = {OpenQcd.CouplingRadius}."
            );
        }
    }

    private protected override void Read(IReadOnlyList<string> paths)
    {
        if (Observable == FlowObservable.Energy)
        {
            WriteObject(
                OpenQcd.ReadEnergy(paths, SpatialExtent ?? 0, BoundaryCut, Plaquette, Options, Context),
                enumerateCollection: true
            );
        }
        else if (Observable == FlowObservable.Coupling)
        {
            WriteObject(OpenQcd.ReadCoupling(paths, SpatialExtent, Options, Context));
        }
        else
        {
            Obs charge = OpenQcd.ReadCharge(
                paths,
                C!.Value,
                SpatialExtent,
                Flow ?? GradientFlow.Wilson,
                Round || Sector is not null,
                Options,
                Context
            );
            WriteObject(Sector is { } sector ? OpenQcd.ProjectOnSector(charge, sector) : charge);
        }
    }
}

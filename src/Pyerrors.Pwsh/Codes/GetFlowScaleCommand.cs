using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>A scale of the gradient flow.</summary>
public enum FlowScaleKind
{
    /// <summary>t0/a^2, where t^2 E reaches the reference.</summary>
    T0,

    /// <summary>w0/a, the root of the time at which t d(t^2 E)/dt reaches the reference.</summary>
    W0,
}

/// <summary>Finds the scale t0 or w0 from the energy density along the gradient flow.</summary>
/// <remarks>
/// <para>A straight line is fitted, weighted by the errors, through the points around the first crossing of the
/// reference value. T0 gives t0/a^2 and W0 gives w0/a.</para>
/// <para>
/// The input comes from Import-OpenQcdFlow or Import-Hadrons, or is any objects with a Time and either T2E or Energy.
/// </para>
/// </remarks>
/// <example>
/// <para>Both scales, from two points on each side of the crossing.</para>
/// <code>Import-OpenQcdFlow openqcd/N1r1.ms.dat -SpatialExtent 8 | Get-FlowScale -Scale T0, W0 -FitRange 2</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "FlowScale")]
[OutputType(typeof(Obs))]
public sealed class GetFlowScaleCommand : GatherCmdlet<FlowPoint>
{
    /// <summary>The scales; T0 unless given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public FlowScaleKind[] Scale { get; set; } = [FlowScaleKind.T0];

    /// <summary>The points to fit on each side of the crossing; 5 unless given.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Number(Whole = true)]
    public int FitRange { get; set; } = 5;

    /// <summary>The value that defines the scale; 0.3 unless given. 2/3 gives t1 and w1.</summary>
    [Parameter]
    [Number]
    public double Reference { get; set; } = 0.3;

    private protected override void Gather(object? input, List<FlowPoint> gathered) =>
        gathered.AddRange(Arguments.Flatten(input).Select(ToPoint));

    private protected override void End(List<FlowPoint> gathered)
    {
        foreach (FlowScaleKind scale in Scale)
        {
            WriteObject(
                scale == FlowScaleKind.T0
                    ? FlowScale.T0(gathered, FitRange, Reference, WriteWarning)
                    : FlowScale.W0(gathered, FitRange, Reference, WriteWarning)
            );
        }
    }

    private static FlowPoint ToPoint(object? item)
    {
        if (item is FlowPoint point)
        {
            return point;
        }

        object? Member(string name) =>
            item is System.Collections.IDictionary table
                ? table[name]
                : PSObject.AsPSObject(Fault.NotNull(item, "The input")).Properties[name]?.Value;

        object? time = Member("Time");
        if (time is not null && Member("T2E") is { } t2E)
        {
            return FlowPoint.FromT2E(Arguments.ToNumber(time, "Time"), Arguments.ToObs(t2E, "T2E"));
        }

        if (time is not null && Member("Energy") is { } energy)
        {
            return FlowPoint.FromEnergy(Arguments.ToNumber(time, "Time"), Arguments.ToObs(energy, "Energy"));
        }

        throw Fault.Argument(
            "WrongInput",
            $"The input must have a Time and either T2E or Energy, as from Import-OpenQcdFlow, but is "
                + $"{Arguments.Describe(item)}."
        );
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.IO;

public static partial class OpenQcd
{
    /// <summary>The energy density at each flow time, from openQCD's ms.dat files.</summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="spatialExtent">L/a, which the file does not store.</param>
    /// <param name="boundaryCut">The time slices to leave out at each boundary.</param>
    /// <param name="plaquette">Takes the plaquette instead of the clover.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    public static FlowPoint[] ReadEnergy(
        IEnumerable<string> paths,
        int spatialExtent,
        int boundaryCut = 0,
        bool plaquette = false,
        OpenQcdOptions? options = null,
        FileContext? context = null
    )
    {
        double volume =
            spatialExtent >= 1
                ? Math.Pow(spatialExtent, 3)
                : throw Fault.Argument(
                    "SpatialExtent",
                    $"The energy density needs -SpatialExtent, since openQCD does not store it."
                );
        FlowFile? layout = null;
        Measurements table = OpenQcdRecords.Read(
            paths,
            options,
            context,
            PyerrorsNumbers.Flow,
            file =>
            {
                FlowFile flow = layout = new(file);
                if (flow.IsSfqcd)
                {
                    throw new ObsFileException(
                        file.Path,
                        null,
                        "NoMatch",
                        $"This is an sfqcd file, which gives the Charge and the Coupling. The Energy is read from openQCD's ms.dat.",
                        FaultKind.Argument
                    );
                }

                if (boundaryCut < 0 || 2L * boundaryCut >= flow.Slices)
                {
                    throw new ObsFileException(
                        file.Path,
                        null,
                        "OutOfRange",
                        $"It has {flow.Slices} time slices, so the boundary cut can be 0 to {(flow.Slices - 1) / 2}, not {boundaryCut}.",
                        FaultKind.Argument
                    );
                }

                long position = flow.Position(plaquette ? FlowFile.Plaquette : FlowFile.Clover, 0, GradientFlow.Wilson);
                return flow.Describe(offset =>
                {
                    double[] action = file.Read<double>(offset + position, (flow.Intervals + 1L) * flow.Slices);
                    return
                    [
                        .. Enumerable
                            .Range(0, flow.Intervals + 1)
                            .Select(n =>
                                Vectors.Mean(
                                    action.AsSpan((n * flow.Slices) + boundaryCut, flow.Slices - (2 * boundaryCut))
                                ) / volume
                            ),
                    ];
                });
            }
        );
        return [.. table.ToObs().Select((energy, n) => FlowPoint.FromEnergy(layout!.FlowTime(n), energy))];
    }

    /// <summary>The topological charge at the measured flow time nearest to (cL)²/8, from ms.dat or gfms.dat files.</summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="c">The smearing radius √(8t) in units of L.</param>
    /// <param name="spatialExtent">L/a. Needed for openQCD, and checked for sfqcd.</param>
    /// <param name="flow">The flow's discretisation.</param>
    /// <param name="round">Rounds the charge of each configuration to an integer.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    public static Obs ReadCharge(
        IEnumerable<string> paths,
        double c,
        int? spatialExtent = null,
        GradientFlow flow = GradientFlow.Wilson,
        bool round = false,
        OpenQcdOptions? options = null,
        FileContext? context = null
    )
    {
        double measured = c;
        Measurements table = OpenQcdRecords.Read(
            paths,
            options,
            context,
            PyerrorsNumbers.Flow,
            file =>
            {
                FlowFile layout = new(file);
                (int step, measured) = layout.Nearest(c, spatialExtent);
                long position = layout.Position(layout.IsSfqcd ? FlowFile.SfCharge : FlowFile.Charge, step, flow);
                return layout.Describe(offset =>
                    file.Read<double>(offset + position, layout.Slices).Sum() is var charge && round
                        ? [Math.Round(charge)]
                        : [charge]
                );
            }
        );
        if (Math.Abs(measured - c) > 0.01 * c)
        {
            context?.Warn($"The charge is taken at c = {measured:G6}, the nearest to {c} that was measured.");
        }

        return table.ToObs()[0];
    }

    /// <summary>The weight that projects on a topological sector: 1 where the charge rounds to <paramref name="sector"/>, and 0 elsewhere.</summary>
    public static Obs ProjectOnSector(Obs charge, int sector)
    {
        Ensemble ensemble = Fault.NotNull(charge, "The charge").OnlyEnsemble("be projected on a sector");
        if (charge.IsReweighted)
        {
            throw Fault.Data(
                "Reweighted",
                $"A reweighted charge has lost its value on each configuration. Project the charge as it was measured."
            );
        }

        double[] data = new double[charge.Data.Length];
        for (int r = 0; r < ensemble.Chains.Length; r++)
        {
            ReadOnlySpan<double> deltas = charge.Deltas(0, r);
            for (int i = 0; i < deltas.Length; i++)
            {
                data[ensemble.StartOf(r) + i] =
                    Math.Round(charge.Value + charge.Offset(0, r) + deltas[i]) == sector ? 1 : 0;
            }
        }

        return Obs.FromSamplesInPlace(charge.Layout, data);
    }

    /// <summary>
    /// The gradient-flow coupling of arXiv:1607.06423 from sfqcd's gfms.dat files: Zeuthen flow, c = 0.3 and T = L, for which
    /// the lattice norm is known. It is not yet projected on the sector of charge zero.
    /// </summary>
    public static Obs ReadCoupling(
        IEnumerable<string> paths,
        int? spatialExtent = null,
        OpenQcdOptions? options = null,
        FileContext? context = null
    )
    {
        const double C = 0.3;
        return OpenQcdRecords
            .Read(
                paths,
                options,
                context,
                PyerrorsNumbers.Flow,
                file =>
                {
                    FlowFile layout = new(file);
                    int extent =
                        layout.SpatialExtent
                        ?? throw new ObsFileException(
                            file.Path,
                            null,
                            "NoMatch",
                            $"This is an openQCD file, which gives the Energy and the Charge. The Coupling is read from sfqcd's gfms.dat.",
                            FaultKind.Argument
                        );
                    (int step, double measured) = layout.Nearest(C, spatialExtent);
                    if (
                        CouplingNorm(extent) is not { } norm
                        || layout.Slices != extent + 1
                        || Math.Abs(measured - C) > 1e-9
                    )
                    {
                        throw new ObsFileException(
                            file.Path,
                            null,
                            "Unsupported",
                            $"The coupling's norm is known for c = 0.3 and T = L = 4, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48 or 64. The file has T = {layout.Slices - 1}, L = {extent}, and c = {measured:G6} as the nearest."
                        );
                    }

                    double time = Math.Pow(C * extent, 2) / 8;
                    double Middle(long offset, int loop) =>
                        file.Read<double>(
                            offset + layout.Position(loop, step, GradientFlow.Zeuthen) + (8 * (layout.Slices / 2)),
                            1
                        )[0];
                    return layout.Describe(offset =>
                        [
                            time
                                * time
                                * (
                                    (5.0 / 3 * Middle(offset, FlowFile.SfPlaquette))
                                    - (Middle(offset, FlowFile.SfRectangle) / 12)
                                )
                                / norm,
                        ]
                    );
                }
            )
            .ToObs()[0];
    }

    /// <summary>The tree-level value of t²⟨E⟩/g² on the lattice, as pyerrors tabulates it.</summary>
    private static double? CouplingNorm(int extent) =>
        extent switch
        {
            4 => 0.012341170468270,
            6 => 0.010162691462430,
            8 => 0.009031614807931,
            10 => 0.008744966371393,
            12 => 0.008650917856809,
            14 => 0.008611154391267955,
            16 => 0.008591758449508,
            20 => 0.008575359627103,
            24 => 0.008569387847540,
            28 => 0.008566803713382559,
            32 => 0.008565541650006,
            40 => 0.008564480684962046,
            48 => 0.008564098025073460,
            64 => 0.008563853943383087,
            _ => null,
        };
}

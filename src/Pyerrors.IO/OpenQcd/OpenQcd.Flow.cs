using Pyerrors.Numerics;

namespace Pyerrors.IO;

public static partial class OpenQcd
{
    /// <summary>The smearing radius for which the coupling's norm is known.</summary>
    internal const double CouplingRadius = 0.3;

    /// <summary>The charge's radius may be off by this fraction without a warning.</summary>
    private const double RadiusTolerance = 0.01;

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
        if (spatialExtent < 1)
        {
            throw Fault.Argument(
                "SpatialExtent",
                $"The energy density needs -SpatialExtent, since openQCD does not store it."
            );
        }

        double volume = Math.Pow(spatialExtent, 3);
        FlowFile? layout = null;
        OpenQcdHeader Describe(BinaryFile file)
        {
            FlowFile flow = new(file);
            layout = flow;
            CheckForEnergy(flow, boundaryCut);
            long position = flow.Position(plaquette ? FlowFile.Plaquette : FlowFile.Clover, 0, GradientFlow.Wilson);
            return flow.Describe(offset =>
            {
                double[] action = file.Read<double>(offset + position, (flow.Intervals + 1L) * flow.Slices);
                double Density(double[] slices) => Vectors.Mean(slices.AsSpan()[boundaryCut..^boundaryCut]) / volume;
                return [.. action.Chunk(flow.Slices).Select(Density)];
            });
        }

        Measurements table = OpenQcdRecords.Read(paths, options, context, PyerrorsNumbers.Flow, Describe);
        return [.. table.ToObs().Select((energy, n) => FlowPoint.FromEnergy(layout!.FlowTime(n), energy))];
    }

    /// <summary>
    /// The topological charge at the measured flow time nearest to (cL)²/8, from ms.dat or gfms.dat files.
    /// </summary>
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
        OpenQcdHeader Describe(BinaryFile file)
        {
            FlowFile layout = new(file);
            (int step, double nearest) = layout.Nearest(c, spatialExtent);
            measured = nearest;
            long position = layout.Position(layout.IsSfqcd ? FlowFile.SfCharge : FlowFile.Charge, step, flow);
            return layout.Describe(offset =>
            {
                double charge = file.Read<double>(offset + position, layout.Slices).Sum();
                return [round ? Math.Round(charge) : charge];
            });
        }

        Measurements table = OpenQcdRecords.Read(paths, options, context, PyerrorsNumbers.Flow, Describe);
        if (Math.Abs(measured - c) > RadiusTolerance * c)
        {
            context?.Warn($"The charge is taken at c = {measured:G6}, the nearest to {c} that was measured.");
        }

        return table.ToObs()[0];
    }

    /// <summary>
    /// The weight that projects on a topological sector: 1 where the charge rounds to <paramref name="sector"/>, and 0
    /// elsewhere.
    /// </summary>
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
                double sample = charge.Value + charge.Offset(0, r) + deltas[i];
                data[ensemble.StartOf(r) + i] = Math.Round(sample) == sector ? 1 : 0;
            }
        }

        return Obs.FromSamplesInPlace(charge.Layout, data);
    }

    /// <summary>
    /// The gradient-flow coupling of arXiv:1607.06423 from sfqcd's gfms.dat files: Zeuthen flow, c = 0.3 and T = L, for
    /// which the lattice norm is known. It is not yet projected on the sector of charge zero.
    /// </summary>
    public static Obs ReadCoupling(
        IEnumerable<string> paths,
        int? spatialExtent = null,
        OpenQcdOptions? options = null,
        FileContext? context = null
    )
    {
        OpenQcdHeader Describe(BinaryFile file) => DescribeCoupling(file, spatialExtent);
        return OpenQcdRecords.Read(paths, options, context, PyerrorsNumbers.Flow, Describe).ToObs()[0];
    }

    private static void CheckForEnergy(FlowFile flow, int boundaryCut)
    {
        if (flow.IsSfqcd)
        {
            throw flow.Refusal(
                "NoMatch",
                $"This is an sfqcd file, which gives the Charge and the Coupling. "
                    + $"The Energy is read from openQCD's ms.dat."
            );
        }

        if (boundaryCut < 0 || 2L * boundaryCut >= flow.Slices)
        {
            throw flow.Refusal(
                "OutOfRange",
                $"It has {flow.Slices} time slices, so the boundary cut can be 0 to {(flow.Slices - 1) / 2}, "
                    + $"not {boundaryCut}."
            );
        }
    }

    private static OpenQcdHeader DescribeCoupling(BinaryFile file, int? spatialExtent)
    {
        const double Rounding = 1e-9;
        FlowFile layout = new(file);
        if (layout.SpatialExtent is not { } extent)
        {
            throw layout.Refusal(
                "NoMatch",
                $"This is an openQCD file, which gives the Energy and the Charge. "
                    + $"The Coupling is read from sfqcd's gfms.dat."
            );
        }

        (int step, double measured) = layout.Nearest(CouplingRadius, spatialExtent);
        bool hasUsualShape = layout.Slices == extent + 1 && Math.Abs(measured - CouplingRadius) <= Rounding;
        if (!hasUsualShape || CouplingNorm(extent) is not { } norm)
        {
            throw new ObsFileException(
                file.Path,
                null,
                "Unsupported",
                $"The coupling's norm is known for c = 0.3 and T = L = 4, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48 "
                    + $"or 64. The file has T = {layout.Slices - 1}, L = {extent}, and c = {measured:G6} as the "
                    + $"nearest."
            );
        }

        double time = Math.Pow(CouplingRadius * extent, 2) / 8;
        long middle = sizeof(double) * (layout.Slices / 2);
        return layout.Describe(offset =>
        {
            double Loop(int kind) =>
                file.ReadDouble(offset + layout.Position(kind, step, GradientFlow.Zeuthen) + middle);

            // The action density of Lüscher and Weisz.
            double energy = (5.0 / 3 * Loop(FlowFile.SfPlaquette)) - (Loop(FlowFile.SfRectangle) / 12);
            return [time * time * energy / norm];
        });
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

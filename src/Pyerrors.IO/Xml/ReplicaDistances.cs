using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>A replica as ALPHA's XML and BDIO store it: each sample's distance from the observable's value.</summary>
internal sealed record ReplicaDistances(Chain Chain, double[] Entries)
{
    /// <summary>Among multiples of a step beyond this, a sample hardly ever equals the mean.</summary>
    private const double MostSteps = 1e4;

    /// <summary>What rounding may leave of a whole multiple of the step.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Whether the numbers are multiples of one step, as a topological charge is, so that samples may equal the mean.
    /// </summary>
    /// <param name="entries">Distances from the value, not all zero.</param>
    /// <param name="others">Further numbers that must be multiples too.</param>
    public static bool AreDiscrete(double[] entries, params double[] others)
    {
        double step = entries.Where(entry => entry != 0).Min(Math.Abs);
        return entries
            .Concat(others)
            .Select(entry => entry / step)
            .All(steps => Math.Abs(steps) < MostSteps && Math.Abs(steps - Math.Round(steps)) < Rounding);
    }

    /// <summary>The same replica on some of its configurations.</summary>
    /// <param name="rows">Their places, rising; at least one.</param>
    public ReplicaDistances On(int[] rows)
    {
        int[] numbers = Array.ConvertAll(rows, row => Chain.Configurations[row]);
        Chain chain = Chain with { Configurations = ConfigurationList.From(numbers, Chain.Name) };
        return new(chain, Array.ConvertAll(rows, row => Entries[row]));
    }

    /// <summary>Writes the replica's offset, and the fluctuations about that, into an observable's vector.</summary>
    public void CopyTo(Layout layout, double[] data)
    {
        int e = layout.FindEnsemble(Chain.EnsembleOf(Chain.Name));
        Ensemble ensemble = layout.Ensembles[e];
        int r = ensemble.IndexOf(Chain.Name);
        Span<double> own = layout.EntriesOf(e, data);
        Span<double> deltas = own[ensemble.StartOf(r)..];
        double offset = Vectors.Mean(Entries);
        own[ensemble.SampleCount + r] = offset;
        for (int i = 0; i < Entries.Length; i++)
        {
            deltas[i] = Entries[i] - offset;
        }
    }
}

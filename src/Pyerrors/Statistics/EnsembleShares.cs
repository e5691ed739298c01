using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// One ensemble's part of the correlations between observables: for members a and b, the dot product of their
/// <see cref="Fluctuations"/> times both <see cref="Weights"/>.
/// </summary>
internal sealed class EnsembleShares
{
    /// <summary>For errors within this range the sum of the squared fluctuations is safely representable.</summary>
    private const double SmallestPlain = 1e-100;
    private const double LargestPlain = 1e100;

    private EnsembleShares(Ensemble ensemble) => Ensemble = ensemble;

    /// <summary>The union over all observables.</summary>
    public Ensemble Ensemble { get; }

    /// <summary>The rising places of the observables that have an error from this ensemble.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>Of each member on the common configurations or cells, in a unit of its own. Read only.</summary>
    public List<ArraySegment<double>> Fluctuations { get; } = [];

    /// <summary>
    /// Each member's error from this ensemble over its whole error, over the length of its fluctuations.
    /// </summary>
    public List<double> Weights { get; } = [];

    /// <summary>One for each ensemble of the observables, in natural order.</summary>
    public static EnsembleShares[] Of(IReadOnlyList<Obs> observables)
    {
        Layout union = Layout.Union([.. observables]);
        EnsembleShares[] all = Array.ConvertAll(union.Ensembles, ensemble => new EnsembleShares(ensemble));
        Analyse(observables);
        for (int row = 0; row < observables.Count; row++)
        {
            Obs obs = observables[row];
            for (int e = 0; e < obs.Layout.Ensembles.Length; e++)
            {
                all[union.FindEnsemble(obs.Layout.Ensembles[e].Name)].Add(row, obs, e);
            }
        }

        foreach (EnsembleShares shares in all)
        {
            shares.SumInCells();
            shares.Normalise();
        }

        return all;
    }

    /// <summary>Computes the errors of many observables on all cores, where that is worth it.</summary>
    public static void Analyse(IReadOnlyList<Obs> observables)
    {
        long samples = observables.Sum(obs => obs.IsAnalysed ? 0L : obs.SampleCount);
        Work.For(observables.Count, LagSums.Batch * samples, row => _ = observables[row].Analysis);
    }

    /// <summary>This ensemble's columns of <see cref="Covariance.Factor"/>, for so many observables.</summary>
    public double[][] Columns(int count)
    {
        double[][] columns = new double[Rows.Count == 0 ? 0 : Fluctuations[0].Count][];
        for (int sample = 0; sample < columns.Length; sample++)
        {
            columns[sample] = new double[count];
        }

        for (int k = 0; k < Rows.Count; k++)
        {
            ReadOnlySpan<double> deltas = Fluctuations[k];
            int row = Rows[k];
            double weight = Weights[k];
            for (int sample = 0; sample < columns.Length; sample++)
            {
                columns[sample][row] = weight * deltas[sample];
            }
        }

        return columns;
    }

    private void Add(int row, Obs obs, int index)
    {
        double error = obs.Analysis.Ensembles[index].Error;
        if (error > 0)
        {
            Rows.Add(row);
            Fluctuations.Add(ZeroFilled(obs, index, error));
            Weights.Add(error / obs.Error);
        }
    }

    private ArraySegment<double> ZeroFilled(Obs obs, int index, double error)
    {
        Ensemble own = obs.Layout.Ensembles[index];
        ArraySegment<double> entries = obs.Entries(index);
        if (own.Settings.Conservative)
        {
            entries = BinLadder.AboutCommonMean(own, entries);
        }

        Trace samples = Trace.OfSamples(own, entries);
        if (error is > SmallestPlain and < LargestPlain && own.History.SameAs(Ensemble.History))
        {
            return samples.Deltas;
        }

        double[] filled = new double[Ensemble.SampleCount];
        for (int r = 0; r < own.Chains.Length; r++)
        {
            int target = Ensemble.IndexOf(own.Chains[r].Name);
            int[] positions = own.Chains[r].Configurations.PositionsIn(Ensemble.Chains[target].Configurations);
            ReadOnlySpan<double> deltas = samples.OfChain(r);
            for (int i = 0; i < positions.Length; i++)
            {
                filled[Ensemble.StartOf(target) + positions[i]] = deltas[i] / error;
            }
        }

        return filled;
    }

    /// <summary>In the time unit, or in the finer cells that a member with a short history needs.</summary>
    private void SumInCells()
    {
        if (Ensemble.IsUncorrelated || Ensemble.Cells is null)
        {
            return;
        }

        Trace[] traces = [.. Fluctuations.Select(deltas => new Trace(Ensemble.History, deltas))];
        int width = Ensemble.TimeUnit;
        foreach (Trace trace in traces)
        {
            width = Math.Min(width, Crowding.FinerWidths(Ensemble, trace).LastOrDefault(width));
        }

        for (int k = 0; k < traces.Length; k++)
        {
            Fluctuations[k] = traces[k].InCells(width).Deltas;
        }
    }

    private void Normalise()
    {
        for (int k = 0; k < Weights.Count; k++)
        {
            double length = Math.Sqrt(Vectors.Dot(Fluctuations[k], Fluctuations[k]));
            Weights[k] = length > 0 ? Weights[k] / length : 0;
        }
    }
}

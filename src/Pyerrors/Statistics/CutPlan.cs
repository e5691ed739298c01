using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Cuts the observables of one layout. A fluctuation plus its replica's offset is the sample minus the value, to first
/// order, so the value moves by their mean over the configurations that stay.
/// </summary>
internal sealed class CutPlan
{
    /// <summary>The distance between neighbouring doubles, relative to their size.</summary>
    private const double Precision = 2.3e-16;

    /// <summary>Rounding may move the value by this share of its error at most.</summary>
    private const double ToleratedRounding = 0.05;

    /// <summary>Samples that are all equal are trusted if rounding is below this fraction of them.</summary>
    private const double ToleratedInConstant = 1e-8;

    private readonly Action<string> warn;
    private readonly Layout before;
    private readonly Layout after;

    /// <summary>For each ensemble and chain the places of the samples that stay; null for an uncut ensemble.</summary>
    private readonly int[][]?[] kept;

    public CutPlan(Layout layout, CutRules rules, Action<string> warn)
    {
        this.warn = warn;
        before = layout;
        kept = Array.ConvertAll(layout.Ensembles, rules.Kept);
        bool isCut = Array.Exists(kept, places => places is not null);
        after = isCut ? layout.WithEnsembles(own => Remainder(own, kept[layout.FindEnsemble(own.Name)])) : layout;
    }

    public Obs Apply(Obs obs)
    {
        if (after == before)
        {
            return obs;
        }

        double[] data = Vectors.Allocate(after.Length);
        double value = obs.Value;
        for (int e = 0; e < kept.Length; e++)
        {
            Span<double> target = after.EntriesOf(e, data);
            int[][]? places = kept[e];
            if (places is null)
            {
                obs.Entries(e).AsSpan().CopyTo(target);
            }
            else
            {
                value += Cut(obs, e, places, target);
            }
        }

        int gradients = before.Inputs.Length == 0 ? 0 : before.Length - before.InputStart(0);
        obs.Data.AsSpan(^gradients).CopyTo(data.AsSpan(^gradients));
        return new(value, after, data, obs.Tag) { Magnitude = obs.Magnitude };
    }

    private static Ensemble Remainder(Ensemble ensemble, int[][]? kept)
    {
        if (kept is null)
        {
            return ensemble;
        }

        List<Chain> chains = [];
        foreach ((Chain chain, int[] places) in ensemble.Chains.Zip(kept))
        {
            if (places.Length > 0)
            {
                chains.Add(chain.At(places));
            }
        }

        return ensemble.On(new(chains));
    }

    /// <summary>Writes the ensemble's new fluctuations and offsets, and returns by how much the value moves.</summary>
    private double Cut(Obs obs, int index, int[][] places, Span<double> target)
    {
        Ensemble whole = before.Ensembles[index];
        Ensemble part = after.Ensembles[index];
        Span<double> offsets = target[part.SampleCount..];
        double meanBefore = 0;
        double meanAfter = 0;
        double largestShift = 0;
        int next = 0;
        for (int r = 0; r < places.Length; r++)
        {
            meanBefore += obs.Offset(index, r) * whole.Chains[r].Count / whole.SampleCount;
            if (places[r].Length == 0)
            {
                continue;
            }

            ReadOnlySpan<double> source = obs.Deltas(index, r);
            Span<double> deltas = target.Slice(part.StartOf(next), places[r].Length);
            for (int i = 0; i < deltas.Length; i++)
            {
                deltas[i] = source[places[r][i]];
            }

            double mean = Vectors.Mean(deltas);
            Vectors.Subtract(deltas, mean);
            largestShift = Math.Max(largestShift, Math.Abs(mean));
            offsets[next] = obs.Offset(index, r) + mean;
            meanAfter += offsets[next] * deltas.Length / part.SampleCount;
            next++;
        }

        Vectors.Subtract(offsets, meanAfter);
        double move = meanAfter - meanBefore;
        CheckDigits(part, target[..part.SampleCount], Math.Max(largestShift, Math.Abs(move)), obs.Value + move);
        return move;
    }

    /// <summary>
    /// Samples are stored as distances from their mean. One that blew up moves the mean so far that the others keep
    /// only their first digits, or none.
    /// </summary>
    private void CheckDigits(Ensemble part, ReadOnlySpan<double> deltas, double shift, double value)
    {
        double naiveError = Householder.Norm(deltas) / deltas.Length;
        if (naiveError > 0 && Precision * shift > ToleratedRounding * naiveError)
        {
            throw Fault.Numerical(
                "DigitsLost",
                $"The configurations of '{part.Name}' that are cut had moved the mean by {shift:G2}, and the digits "
                    + $"of the others were lost in its rounding. Leave them out when the data are imported."
            );
        }

        // A charge that is frozen at zero looks the same.
        if (naiveError == 0 && Precision * shift > ToleratedInConstant * Math.Abs(value))
        {
            warn(
                $"The samples of '{part.Name}' that remain are all equal. If one that was cut had blown up, their "
                    + "digits were lost in the rounding of the mean: leave it out when the data are imported."
            );
        }
    }
}

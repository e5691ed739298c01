using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The covariance of observables: Σ σᵢσⱼρᵢⱼ over ensembles, with each ensemble's own errors and the cosine ρ between the
/// zero-filled fluctuations, plus gᵢᵀCgⱼ for each external input. It is positive semi-definite by construction.
/// </summary>
public static class Covariance
{
    /// <summary>The covariance matrix, whose diagonal holds the squared errors.</summary>
    /// <param name="observables">The observables.</param>
    /// <param name="smooth">See <see cref="Correlation"/>.</param>
    public static double[,] Matrix(IReadOnlyList<Obs> observables, int? smooth = null)
    {
        double[,] correlation = smooth is null ? Normalised(observables) : Correlation(observables, smooth);
        return Dense.Create(
            observables.Count,
            observables.Count,
            (i, j) => correlation[i, j] * (observables[i].Error * observables[j].Error)
        );
    }

    /// <summary>The correlation matrix.</summary>
    /// <param name="observables">Each must have an error.</param>
    /// <param name="smooth">
    /// Keeps this many of the largest eigenvalues, raises the others to at least their mean, and restores the trace (Michael and
    /// McKerrell, hep-lat/9412087). From 3 to two less than the number of observables.
    /// </param>
    public static double[,] Correlation(IReadOnlyList<Obs> observables, int? smooth = null)
    {
        double[,] correlation = Normalised(observables);
        for (int i = 0; i < observables.Count; i++)
        {
            if (observables[i].Error == 0)
            {
                throw Fault.Data("ZeroError", $"Observable {i + 1} has no error, so its correlations are undefined.");
            }
        }

        return smooth is { } kept ? Smooth(correlation, kept) : correlation;
    }

    /// <summary>The correlation matrix, with zero rows for observables without an error.</summary>
    internal static double[,] Normalised(IReadOnlyList<Obs> observables)
    {
        int n = observables.Count;
        Layout union = Layout.Union([.. observables]);
        double[,] correlation = new double[n, n];
        foreach (Ensemble ensemble in union.Ensembles)
        {
            AddEnsemble(observables, ensemble, correlation);
        }

        foreach (
            var members in Enumerable
                .Range(0, n)
                .Where(i => observables[i].Error > 0)
                .SelectMany(i => observables[i].Layout.Inputs.Select((input, k) => (Row: i, Input: input, Index: k)))
                .GroupBy(member => member.Input.Name)
        )
        {
            foreach ((int i, ExternalInput input, int k) in members)
            {
                foreach ((int j, _, int l) in members.TakeWhile(other => other.Row < i))
                {
                    correlation[i, j] +=
                        input.Contract(observables[i].GradientOf(k), observables[j].GradientOf(l))
                        / observables[i].Error
                        / observables[j].Error;
                }
            }
        }

        return Dense.Create(
            n,
            n,
            (i, j) => i == j ? Math.Sign(observables[i].Error) : correlation[Math.Max(i, j), Math.Min(i, j)]
        );
    }

    /// <summary>Raises the eigenvalues to at least a fraction of the largest.</summary>
    internal static double[,] Cut(double[,] correlation, double fraction)
    {
        (double[] values, double[,] vectors) = Dense.SymmetricEigen(correlation);
        return Dense.FromSpectrum(Array.ConvertAll(values, value => Math.Max(value, fraction * values[^1])), vectors);
    }

    private static double[,] Smooth(double[,] correlation, int kept)
    {
        if (kept <= 2 || kept >= correlation.Rows() - 1)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"Smoothing keeps at least 3 eigenvalues and at most all but two. There are {correlation.Rows()}, so {kept} will not do."
            );
        }

        (double[] values, double[,] vectors) = Dense.SymmetricEigen(correlation);
        double floor = values[..^kept].Average();
        double[] raised = Array.ConvertAll(values, value => Math.Max(value, floor));
        Vectors.Scale(1 / raised.Average(), raised, raised);
        return Dense.FromSpectrum(raised, vectors);
    }

    /// <summary>Adds one ensemble's part below the diagonal.</summary>
    private static void AddEnsemble(IReadOnlyList<Obs> observables, Ensemble whole, double[,] correlation)
    {
        List<(int Row, double Share)> members = [];
        List<ArraySegment<double>> rows = [];
        for (int i = 0; i < observables.Count; i++)
        {
            Obs obs = observables[i];
            if (
                obs.Layout.FindEnsemble(whole.Name) is >= 0 and var e
                && obs.Analysis.Ensembles[e].Error is > 0 and var error
            )
            {
                members.Add((i, error / obs.Error));
                rows.Add(ZeroFilled(obs, e, whole, error));
            }
        }

        double[,] gram = Gram.Lower(rows);
        for (int a = 0; a < members.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                correlation[members[a].Row, members[b].Row] +=
                    members[a].Share * members[b].Share * gram[a, b] / Math.Sqrt(gram[a, a]) / Math.Sqrt(gram[b, b]);
            }
        }
    }

    /// <summary>The fluctuations on the configurations of <paramref name="whole"/>, in a unit in which their squares are representable.</summary>
    private static ArraySegment<double> ZeroFilled(Obs obs, int e, Ensemble whole, double error)
    {
        Ensemble own = obs.Layout.Ensembles[e];
        if (error is > 1e-100 and < 1e100 && own.History.SameAs(whole.History))
        {
            return new(obs.Data, obs.Layout.EnsembleStart(e), own.SampleCount);
        }

        double[] filled = new double[whole.SampleCount];
        for (int r = 0; r < own.Chains.Length; r++)
        {
            int target = whole.IndexOf(own.Chains[r].Name);
            int[] positions = own.Chains[r].Configurations.PositionsIn(whole.Chains[target].Configurations);
            ReadOnlySpan<double> deltas = obs.Deltas(e, r);
            for (int i = 0; i < positions.Length; i++)
            {
                filled[whole.StartOf(target) + positions[i]] = deltas[i] / error;
            }
        }

        return filled;
    }
}

using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The covariance of observables: Σ σᵢσⱼρᵢⱼ over ensembles, with each ensemble's own errors and the cosine ρ between
/// the fluctuations in its time unit, plus gᵢᵀCgⱼ for each external input. It is positive semi-definite by
/// construction.
/// </summary>
public static class Covariance
{
    /// <summary>The covariance matrix, whose diagonal holds the squared errors.</summary>
    /// <param name="observables">The observables.</param>
    /// <param name="smooth">See <see cref="Correlation"/>.</param>
    public static double[,] Matrix(IReadOnlyList<Obs> observables, int? smooth = null)
    {
        double[,] matrix = smooth is null ? Normalised(observables) : Correlation(observables, smooth);
        double[] errors = [.. observables.Select(obs => obs.Error)];
        for (int i = 0; i < errors.Length; i++)
        {
            CheckSquare(errors[i], i);
            Span<double> row = matrix.Row(i);
            for (int j = 0; j < errors.Length; j++)
            {
                row[j] *= errors[i] * errors[j];
            }
        }

        return matrix;
    }

    /// <summary>The correlation matrix.</summary>
    /// <param name="observables">Each must have an error.</param>
    /// <param name="smooth">
    /// Keeps this many of the largest eigenvalues, raises the others to at least their mean, and restores the trace
    /// (Michael and McKerrell, hep-lat/9412087). From 3 to two less than the number of observables.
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

        return smooth is null ? correlation : Smooth(correlation, smooth.Value);
    }

    /// <summary>The correlation matrix, with zero rows for observables without an error.</summary>
    internal static double[,] Normalised(IReadOnlyList<Obs> observables)
    {
        int n = observables.Count;
        double[,] correlation = new double[n, n];
        foreach (EnsembleShares shares in EnsembleShares.Of(observables))
        {
            AddEnsemble(shares, correlation);
        }

        foreach (InputShares shares in InputShares.Of(observables))
        {
            AddInput(shares, correlation);
        }

        for (int i = 0; i < n; i++)
        {
            correlation[i, i] = observables[i].Error > 0 ? 1 : 0;
            for (int j = 0; j < i; j++)
            {
                correlation[j, i] = correlation[i, j];
            }
        }

        return correlation;
    }

    /// <summary>
    /// The columns of a matrix F with F·Fᵀ = <see cref="Normalised"/>: one for each sample and each external number.
    /// </summary>
    internal static List<double[]> Factor(IReadOnlyList<Obs> observables) =>
        [
            .. EnsembleShares.Of(observables).SelectMany(shares => shares.Columns(observables.Count)),
            .. InputShares.Of(observables).SelectMany(shares => shares.Columns(observables.Count)),
        ];

    private static void CheckSquare(double error, int index)
    {
        if (error > 0 && !double.IsNormal(error * error))
        {
            throw Fault.Numerical(
                "NotFinite",
                $"Observable {index + 1} has the error {error:G3}, whose square is beyond the range of a double. "
                    + $"Rescale it, or ask for the correlation."
            );
        }
    }

    private static double[,] Smooth(double[,] correlation, int kept)
    {
        if (kept <= 2 || kept >= correlation.Rows() - 1)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"Smoothing keeps at least 3 eigenvalues and at most all but two. "
                    + $"There are {correlation.Rows()}, so {kept} will not do."
            );
        }

        (double[] values, double[,] vectors) = Dense.SymmetricEigen(correlation);
        double floor = values[..^kept].Average();
        double[] raised = Array.ConvertAll(values, value => Math.Max(value, floor));
        Vectors.Scale(1 / raised.Average(), raised, raised);
        return Dense.FromSpectrum(raised, vectors);
    }

    /// <summary>Adds one ensemble's part below the diagonal.</summary>
    private static void AddEnsemble(EnsembleShares shares, double[,] correlation)
    {
        double[,] gram = Gram.Lower(shares.Fluctuations);
        for (int a = 0; a < shares.Rows.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                correlation[shares.Rows[a], shares.Rows[b]] += shares.Weights[a] * gram[a, b] * shares.Weights[b];
            }
        }
    }

    /// <summary>Adds one external input's part below the diagonal.</summary>
    private static void AddInput(InputShares shares, double[,] correlation)
    {
        for (int a = 1; a < shares.Rows.Count; a++)
        {
            double[] weighted = shares.Input.Times(shares.Gradients[a]);

            // Mostly each observable depends on a few neighbouring numbers of a large group.
            int first = Math.Max(0, weighted.AsSpan().IndexOfAnyExcept(0.0));
            int end = weighted.AsSpan().LastIndexOfAnyExcept(0.0) + 1;
            ReadOnlySpan<double> part = weighted.AsSpan(first..end);
            for (int b = 0; b < a; b++)
            {
                correlation[shares.Rows[a], shares.Rows[b]] += Vectors.Dot(part, shares.Gradients[b].AsSpan(first));
            }
        }
    }
}

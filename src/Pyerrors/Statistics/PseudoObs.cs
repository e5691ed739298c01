using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Observables made of random samples, for tests and for trying an analysis before there are data.</summary>
public static class PseudoObs
{
    /// <summary>An observable with exactly this value and error.</summary>
    /// <param name="value">The value.</param>
    /// <param name="error">The error by the Gamma method with default settings.</param>
    /// <param name="replica">The ensemble's name, or <c>ensemble|replica</c>.</param>
    /// <param name="tau">The integrated autocorrelation time of the chain, at least ½.</param>
    /// <param name="sampleCount">The number of samples.</param>
    /// <param name="seed">The same seed gives the same samples; null for a random one.</param>
    public static Obs Create(
        double value,
        double error,
        string replica,
        double tau = 0.5,
        int sampleCount = 1000,
        int? seed = null
    ) =>
        Create([value], Obs.FromExternal(value, error, "error").Layout.Inputs[0], replica, [tau], sampleCount, seed)[0];

    /// <summary>Observables on autoregressive chains with exactly these values and this covariance.</summary>
    /// <param name="values">The values.</param>
    /// <param name="covariance">Their covariance, autocorrelation included.</param>
    /// <param name="replica">The ensemble's name, or <c>ensemble|replica</c>.</param>
    /// <param name="taus">One integrated autocorrelation time for all, or one for each; ½ if empty.</param>
    /// <param name="sampleCount">The number of samples.</param>
    /// <param name="seed">The same seed gives the same samples; null for a random one.</param>
    public static Obs[] Create(
        ReadOnlySpan<double> values,
        double[,] covariance,
        string replica,
        ReadOnlySpan<double> taus = default,
        int sampleCount = 1000,
        int? seed = null
    ) =>
        Create(
            values.ToArray(),
            Obs.FromExternal(values, covariance, Chain.EnsembleOf(replica))[0].Layout.Inputs[0],
            replica,
            taus.IsEmpty ? [0.5] : taus.ToArray(),
            sampleCount,
            seed
        );

    private static Obs[] Create(
        double[] values,
        ExternalInput target,
        string replica,
        double[] taus,
        int sampleCount,
        int? seed
    )
    {
        int n = values.Length;
        if (
            (taus.Length != 1 && taus.Length != n)
            || !Array.TrueForAll(taus, tau => tau is >= 0.5 and < 1e9)
            || sampleCount <= n
        )
        {
            throw Fault.Argument(
                "OutOfRange",
                $"{n} pseudo-observables need one autocorrelation time or {n}, each at least 0.5, and more than {n} samples."
            );
        }

        double[] errors = [.. values.Select((_, i) => Math.Sqrt(target.Covariance[i * (n + 1)]))];
        double[] memory = [.. values.Select((_, i) => 1 - (2 / ((2 * taus[i % taus.Length]) + 1)))];
        double[,] wanted = Dense.Create(
            n,
            n,
            (i, j) =>
                i == j ? 1
                : errors[i] * errors[j] > 0 ? target.Covariance[(i * n) + j] / errors[i] / errors[j]
                : 0
        );

        // x → a·x + noise has the stationary correlation ρᵢⱼ if the noise has the covariance ρᵢⱼ(1 − aᵢaⱼ).
        double[,] start = Power(wanted, 0.5),
            kick = Power(Dense.Create(n, n, (i, j) => wanted[i, j] * (1 - (memory[i] * memory[j]))), 0.5);
        Pcg64 random = new((uint)(seed ?? Random.Shared.Next()));
        double[][] chains = [.. values.Select(_ => new double[sampleCount])];
        for (int t = 0; t < sampleCount; t++)
        {
            double[] noise = (t == 0 ? start : kick).Times([.. values.Select(_ => random.Gaussian())]);
            for (int i = 0; i < n; i++)
            {
                chains[i][t] = noise[i] + (t == 0 ? 0 : memory[i] * chains[i][t - 1]);
            }
        }

        // A mixing close to 1 then removes the sampling noise from the correlations.
        Obs[] raw = Array.ConvertAll(chains, chain => Obs.FromSamples(chain, replica));
        double[,] found = Dense.Create(n, n, (i, j) => Vectors.Dot(raw[i].Deltas(0), raw[j].Deltas(0)) / sampleCount);
        Obs[] mixed = Propagation.Derive(values, start.Times(Power(found, -0.5)), raw);
        return [.. mixed.Select((obs, i) => Propagation.Derive(values[i], [errors[i] / obs.Error], [obs]))];
    }

    private static double[,] Power(double[,] matrix, double exponent)
    {
        (double[] values, double[,] vectors) = Dense.SymmetricEigen(matrix);
        return values[0] >= -1e-8 * values[^1]
            ? Dense.FromSpectrum(
                Array.ConvertAll(values, value => value > 1e-13 * values[^1] ? Math.Pow(value, exponent) : 0),
                vectors
            )
            : throw Fault.Argument(
                "BadCovariance",
                $"Chains with such different autocorrelation times cannot be correlated so strongly."
            );
    }
}

using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Observables made of random samples, for tests and for trying an analysis before there are data.</summary>
public static class PseudoObs
{
    /// <summary>Beyond this, a chain's memory cannot be told from 1.</summary>
    private const double LongestTau = 1e9;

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
    )
    {
        Obs target = Obs.FromExternal(value, error, "error");
        return Create(
            [target],
            new double[,]
            {
                { 1 },
            },
            replica,
            [tau],
            sampleCount,
            seed
        )[0];
    }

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
    ) => Imitate(Obs.FromExternal(values, covariance, Chain.EnsembleOf(replica)), replica, taus, sampleCount, seed);

    /// <summary>Observables on chains, with the values and the covariance of these external inputs.</summary>
    internal static Obs[] Imitate(Obs[] targets, string replica, ReadOnlySpan<double> taus, int sampleCount, int? seed)
    {
        double[,] correlation = Covariance.Normalised(targets);
        for (int i = 0; i < targets.Length; i++)
        {
            correlation[i, i] = 1;
        }

        return Create(targets, correlation, replica, taus.IsEmpty ? [0.5] : taus.ToArray(), sampleCount, seed);
    }

    private static Obs[] Create(
        Obs[] targets,
        double[,] correlation,
        string replica,
        double[] taus,
        int sampleCount,
        int? seed
    )
    {
        int n = targets.Length;
        bool hasEachTau = taus.Length == 1 || taus.Length == n;
        if (!hasEachTau || !Array.TrueForAll(taus, tau => tau is >= 0.5 and < LongestTau) || sampleCount <= n)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"{n} pseudo-observables need one autocorrelation time or {n}, each at least 0.5, "
                    + $"and more than {n} samples."
            );
        }

        double[] memory = [.. targets.Select((_, i) => 1 - (2 / ((2 * taus[i % taus.Length]) + 1)))];
        double[][] chains = Simulate(correlation, memory, sampleCount, seed ?? Random.Shared.Next());

        // A mixing close to 1 removes the sampling noise from the correlations.
        Obs[] raw = Array.ConvertAll(chains, chain => Obs.FromSamples(chain, replica));
        double[,] found = Dense.Create(n, n, (i, j) => Vectors.Dot(raw[i].Deltas(0), raw[j].Deltas(0)) / sampleCount);
        double[,] mixing = Power(correlation, 0.5).Times(Power(found, -0.5));
        Obs[] mixed = Propagation.Derive(new double[n], mixing, raw);
        return [.. mixed.Zip(targets, (obs, target) => (obs * (target.Error / obs.Error)).WithValue(target.Value))];
    }

    /// <summary>
    /// x → a·x + noise has the stationary correlation ρᵢⱼ if the noise has the covariance ρᵢⱼ(1 − aᵢaⱼ).
    /// </summary>
    private static double[][] Simulate(double[,] correlation, double[] memory, int sampleCount, int seed)
    {
        int n = memory.Length;
        double[,] start = Power(correlation, 0.5);
        double[,] kick = Power(Dense.Create(n, n, (i, j) => correlation[i, j] * (1 - (memory[i] * memory[j]))), 0.5);
        Pcg64 random = new((uint)seed);
        double[][] chains = Array.ConvertAll(memory, _ => new double[sampleCount]);
        for (int t = 0; t < sampleCount; t++)
        {
            double[] gaussians = Array.ConvertAll(memory, _ => random.Gaussian());
            double[] noise = (t == 0 ? start : kick).Times(gaussians);
            for (int i = 0; i < n; i++)
            {
                chains[i][t] = noise[i] + (t == 0 ? 0 : memory[i] * chains[i][t - 1]);
            }
        }

        return chains;
    }

    private static double[,] Power(double[,] matrix, double exponent)
    {
        // Relative to the largest eigenvalue: how far rounding may push one below zero, and what counts as zero.
        const double NegativeByRounding = 1e-8;
        const double Vanishing = 1e-13;

        (double[] values, double[,] vectors) = Dense.SymmetricEigen(matrix);
        double largest = values[^1];
        if (!(values[0] >= -NegativeByRounding * largest))
        {
            throw Fault.Argument(
                "BadCovariance",
                $"Chains with such different autocorrelation times cannot be correlated so strongly."
            );
        }

        double[] powers = Array.ConvertAll(
            values,
            value => value > Vanishing * largest ? Math.Pow(value, exponent) : 0
        );
        return Dense.FromSpectrum(powers, vectors);
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.Benchmarks;

/// <summary>Seeded inputs.</summary>
internal static class Inputs
{
    /// <summary>
    /// An autoregressive chain with the given mean, relative width and integrated autocorrelation time.
    /// </summary>
    public static Obs Chain(
        int seed,
        int count,
        double tau,
        double mean = 2,
        double width = 0.05,
        int[]? configurations = null,
        string ensemble = "A"
    )
    {
        Pcg64 random = new((uint)seed);
        double memory = ((2 * tau) - 1) / ((2 * tau) + 1);
        double[] samples = new double[count];
        double x = random.Gaussian();
        for (int i = 0; i < count; i++)
        {
            x = (memory * x) + (Math.Sqrt(1 - (memory * memory)) * random.Gaussian());
            samples[i] = mean * (1 + (width * x));
        }

        return Obs.FromSamples(samples, ensemble, configurations);
    }

    public static ObsMatrix Matrix(int seed, int size, int count, double time = 0) =>
        ObsMatrix.Create(
            size,
            size,
            (i, j) =>
                Chain(
                    (seed * size * size) + (i * size) + j,
                    count,
                    2,
                    (i == j ? 1 : 0.02) * Math.Exp(-(0.1 + (0.05 * Math.Max(i, j))) * time)
                )
        );
}

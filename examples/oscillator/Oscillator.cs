using System;

/// <summary>
/// The harmonic oscillator on a periodic lattice, with the action S = Σ (x[t+1] − x[t])²/2 + ω² x[t]²/2, sampled by a
/// seeded Metropolis chain. Its levels are exactly n·E above the ground state, with cosh E = 1 + ω²/2.
/// </summary>
public sealed class Oscillator
{
    private readonly double[] x;
    private readonly double omega;
    private ulong state;

    public Oscillator(int extent, double omega, int seed)
    {
        (x, this.omega, state) = (new double[extent], omega, (ulong)seed);
        for (int sweep = 0; sweep < 2000; sweep++)
        {
            Sweep();
        }
    }

    /// <summary>
    /// Measures the operators O = x, x², x³, … on each configuration. Means[i] holds the samples of Oᵢ, and Products[i,
    /// j, t] those of Oᵢ(s + t)·Oⱼ(s), both averaged over the lattice.
    /// </summary>
    public (double[][] Means, double[,,][] Products) Measure(int operators, int slices, int configurations)
    {
        double[][] means = new double[operators][],
            powers = new double[operators][];
        double[,,][] products = new double[operators, operators, slices][];
        for (int n = 0; n < configurations; n++)
        {
            for (int sweep = 0; sweep < 3; sweep++)
            {
                Sweep();
            }

            for (int i = 0; i < operators; i++)
            {
                powers[i] ??= new double[2 * x.Length];
                means[i] ??= new double[configurations];
                for (int s = 0; s < x.Length; s++)
                {
                    powers[i][s] = powers[i][s + x.Length] = x[s] * (i == 0 ? 1 : powers[i - 1][s]);
                    means[i][n] += powers[i][s] / x.Length;
                }
            }

            for (int k = 0; k < products.Length; k++)
            {
                (int i, int j, int t) = (k / slices / operators, k / slices % operators, k % slices);
                double sum = 0;
                for (int s = 0; s < x.Length; s++)
                {
                    sum += powers[i][s + t] * powers[j][s];
                }

                (products[i, j, t] ??= new double[configurations])[n] = sum / x.Length;
            }
        }

        return (means, products);
    }

    /// <summary>
    /// Samples for the operator O = x³ and the current J = x², each averaged over the lattice: Current those of J,
    /// TwoPoint[t] those of O(t)·O(0), and ThreePoint[S, t] those of O(S)·J(t)·O(0), for t ≤ S &lt; slices.
    /// </summary>
    public (double[] Current, double[][] TwoPoint, double[,][] ThreePoint) MeasureCurrent(
        int slices,
        int configurations
    )
    {
        double[] current = new double[configurations];
        double[][] twoPoint = new double[slices][];
        double[,][] threePoint = new double[slices, slices][];
        for (int sink = 0; sink < slices; sink++)
        {
            twoPoint[sink] = new double[configurations];
            for (int t = 0; t <= sink; t++)
            {
                threePoint[sink, t] = new double[configurations];
            }
        }

        for (int n = 0; n < configurations; n++)
        {
            for (int sweep = 0; sweep < 3; sweep++)
            {
                Sweep();
            }

            double[] path = [.. x, .. x];
            double[] squares = Array.ConvertAll(path, value => value * value);
            double[] cubes = Array.ConvertAll(path, value => value * value * value);
            for (int source = 0; source < x.Length; source++)
            {
                current[n] += squares[source] / x.Length;
                for (int sink = 0; sink < slices; sink++)
                {
                    double ends = cubes[source + sink] * cubes[source] / x.Length;
                    twoPoint[sink][n] += ends;
                    for (int t = 0; t <= sink; t++)
                    {
                        threePoint[sink, t][n] += ends * squares[source + t];
                    }
                }
            }
        }

        return (current, twoPoint, threePoint);
    }

    /// <summary>
    /// SplitMix64. A seeded System.Random is a lagged Fibonacci generator, whose short-range correlations can bias a
    /// lattice simulation.
    /// </summary>
    private double Uniform()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return Math.ScaleB((z ^ (z >> 31)) >> 11, -53);
    }

    /// <summary>
    /// At each site, a reflection about the local minimum, which keeps the action, and then a Metropolis step.
    /// </summary>
    private void Sweep()
    {
        double stiffness = 2 + (omega * omega);
        for (int t = 0; t < x.Length; t++)
        {
            double centre = (x[(t + 1) % x.Length] + x[(t + x.Length - 1) % x.Length]) / stiffness;
            double old = centre - x[t],
                proposed = old + (1.5 * (Uniform() - 0.5));
            x[t] =
                centre + (Uniform() < Math.Exp(stiffness / 2 * ((old * old) - (proposed * proposed))) ? proposed : old);
        }
    }
}

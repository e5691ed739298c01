using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Jackknife and bootstrap samples, for exchange with other programs. Each list begins with the central value. They
/// describe one ensemble, whose replicas follow one another, and they do not account for autocorrelation.
/// </summary>
public static class Resampling
{
    /// <summary>The value, then the estimate without each configuration in turn.</summary>
    public static double[] ToJackknife(this Obs obs)
    {
        double[] deviations = Deviations(obs, "give jackknife samples");
        return [obs.Value, .. deviations.Select(deviation => obs.Value - (deviation / (deviations.Length - 1)))];
    }

    /// <summary>The inverse of <see cref="ToJackknife"/>, on one replica.</summary>
    /// <param name="jackknife">The value, then one sample for each configuration.</param>
    /// <param name="replica">The ensemble's name, or <c>ensemble|replica</c>.</param>
    /// <param name="configurations">1, 2, 3, … if empty.</param>
    public static Obs FromJackknife(
        ReadOnlySpan<double> jackknife,
        string replica,
        ReadOnlySpan<int> configurations = default
    )
    {
        Obs spread = Obs.FromSamples(jackknife.IsEmpty ? [] : jackknife[1..], replica, configurations);
        return Propagation.Derive(jackknife[0], [1 - spread.SampleCount], [spread]);
    }

    /// <summary>The value, then the mean over each draw.</summary>
    /// <param name="obs">The observable.</param>
    /// <param name="draws">For each bootstrap sample, as many positions from 0 as there are configurations.</param>
    public static double[] ToBootstrap(this Obs obs, IEnumerable<IReadOnlyList<int>> draws)
    {
        double[] deviations = Deviations(obs, "give bootstrap samples");
        return
        [
            obs.Value,
            .. draws.Select(draw => obs.Value + Vectors.Dot(Frequencies(draw, deviations.Length), deviations)),
        ];
    }

    /// <summary>
    /// Bootstrap samples with the draws of <see cref="Draws"/>, so that observables on the same configurations stay
    /// correlated.
    /// </summary>
    public static double[] ToBootstrap(this Obs obs, int count = 500) => obs.ToBootstrap(obs.DefaultDraws(count));

    /// <summary>The draws that pyerrors makes for this name.</summary>
    /// <param name="name">The replica's name, or the ensemble's where there are several replicas.</param>
    /// <param name="sampleCount">The number of configurations.</param>
    /// <param name="count">The number of bootstrap samples.</param>
    [SuppressMessage(
        "Security",
        "CA5351",
        Justification = "The hash is a seed, and must be the one that pyerrors uses."
    )]
    public static IEnumerable<int[]> Draws(string name, int sampleCount, int count = 500)
    {
        Pcg64 random = new(BinaryPrimitives.ReadUInt32BigEndian(MD5.HashData(Encoding.UTF8.GetBytes(name)).AsSpan(12)));
        for (int k = 0; k < count; k++)
        {
            yield return [.. Enumerable.Range(0, sampleCount).Select(_ => random.Below(sampleCount))];
        }
    }

    /// <summary>
    /// The inverse of <see cref="ToBootstrap(Obs, IEnumerable{IReadOnlyList{int}})"/>, by least squares. It needs at
    /// least as many draws as configurations.
    /// </summary>
    /// <param name="bootstrap">The value, then one sample for each draw.</param>
    /// <param name="draws">The draws that made them.</param>
    /// <param name="replica">The ensemble's name, or <c>ensemble|replica</c>.</param>
    /// <param name="configurations">1, 2, 3, … if empty.</param>
    public static Obs FromBootstrap(
        ReadOnlySpan<double> bootstrap,
        IEnumerable<IReadOnlyList<int>> draws,
        string replica,
        ReadOnlySpan<int> configurations = default
    )
    {
        double[][] rows = [.. draws.Select(draw => Frequencies(draw, draw.Count))];
        int length = rows.Length > 0 ? rows[0].Length : 0;
        if (
            rows.Length != bootstrap.Length - 1
            || rows.Length < Math.Max(1, length)
            || Array.Exists(rows, row => row.Length != length)
        )
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"There are {bootstrap.Length - 1} bootstrap samples after the value, and {rows.Length} draws of "
                    + $"{length} configurations. Each sample needs its draw, all of one length, and there must be at "
                    + $"least as many samples as configurations."
            );
        }

        // The frequencies are multiples of 1/length, so a pivot far below that is rounding.
        double smallestPivot = 1e-10 / length;
        Householder qr = new([.. Enumerable.Range(0, length).Select(i => Array.ConvertAll(rows, row => row[i]))]);
        if (!Enumerable.Range(0, length).All(i => Math.Abs(qr[i, i]) > smallestPivot))
        {
            throw Fault.Numerical(
                "Singular",
                $"These draws do not determine every configuration's sample. More bootstrap samples are needed."
            );
        }

        double value = bootstrap[0];
        double[] deviations = Array.ConvertAll(bootstrap[1..].ToArray(), sample => sample - value);
        return Obs.FromSamples(qr.Solve(deviations), replica, configurations).WithValue(value);
    }

    internal static IEnumerable<int[]> DefaultDraws(this Obs obs, int count)
    {
        Ensemble ensemble = obs.OnlyEnsemble("give bootstrap samples");
        string name = ensemble.Chains.Length == 1 ? ensemble.Chains[0].Name : ensemble.Name;
        return Draws(name, obs.SampleCount, count);
    }

    /// <summary>Each sample minus the value.</summary>
    private static double[] Deviations(Obs obs, string purpose)
    {
        Ensemble ensemble = Fault.NotNull(obs).OnlyEnsemble(purpose);
        double[] deviations = obs.Deltas(0).ToArray();
        for (int r = 0; r < ensemble.Chains.Length; r++)
        {
            foreach (ref double deviation in deviations.AsSpan(ensemble.StartOf(r), ensemble.Chains[r].Count))
            {
                deviation += obs.Offset(0, r);
            }
        }

        return deviations;
    }

    private static double[] Frequencies(IReadOnlyList<int> draw, int length)
    {
        if (draw.Count != length)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"A draw has {draw.Count} positions, but there are {length} configurations."
            );
        }

        double[] frequencies = new double[length];
        foreach (int position in draw)
        {
            if (position < 0 || position >= length)
            {
                throw Fault.Argument(
                    "OutOfRange",
                    $"A draw has the position {position}; positions run from 0 to {length - 1}."
                );
            }

            frequencies[position] += 1.0 / length;
        }

        return frequencies;
    }
}

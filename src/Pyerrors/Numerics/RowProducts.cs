using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Pyerrors.Numerics;

/// <summary>A small matrix of numbers times a list of long vectors.</summary>
internal static class RowProducts
{
    /// <summary>
    /// The targets that are formed together, each in two registers. Every load of a row then serves four sums, and the
    /// eight sums are enough to hide the latency of a multiply-add.
    /// </summary>
    private const int Together = 4;

    /// <summary>targets[i] += Σₖ weights[i, k]·rows[k]. No row may be a target.</summary>
    public static void Add(double[,] weights, double[][] rows, double[][] targets)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Rows(), targets.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Columns(), rows.Length);
        int length = targets[0].Length;
        CheckLengths(rows, length);
        CheckLengths(targets, length);

        int done = WideLanes.IsSupported
            ? AddBlocks<WideLanes, Vector512<double>>(weights, rows, targets)
            : AddBlocks<PortableLanes, Vector<double>>(weights, rows, targets);
        AddRest(weights, rows, targets, done);
    }

    /// <summary>Gives the number of entries that it has done: all but those that fill no pair of registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddBlocks<TLanes, TVector>(double[,] weights, double[][] rows, double[][] targets)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        int last = targets.Length - 1;
        int step = 2 * TLanes.Count;
        int end = targets[0].Length / step * step;
        for (int start = 0; start < end; start += step)
        {
            for (int i = 0; i <= last; i += Together)
            {
                // Beyond the last target a block repeats that one, and so stores the same sum several times.
                int i1 = Math.Min(i + 1, last);
                int i2 = Math.Min(i + 2, last);
                int i3 = Math.Min(i + 3, last);
                ref double w0 = ref weights[i, 0];
                ref double w1 = ref weights[i1, 0];
                ref double w2 = ref weights[i2, 0];
                ref double w3 = ref weights[i3, 0];
                Pair<TLanes, TVector> s0 = new(targets[i], start);
                Pair<TLanes, TVector> s1 = new(targets[i1], start);
                Pair<TLanes, TVector> s2 = new(targets[i2], start);
                Pair<TLanes, TVector> s3 = new(targets[i3], start);
                for (int k = 0; k < rows.Length; k++)
                {
                    Pair<TLanes, TVector> row = new(rows[k], start);
                    s0.AddScaled(Unsafe.Add(ref w0, k), row);
                    s1.AddScaled(Unsafe.Add(ref w1, k), row);
                    s2.AddScaled(Unsafe.Add(ref w2, k), row);
                    s3.AddScaled(Unsafe.Add(ref w3, k), row);
                }

                s0.Store(targets[i], start);
                s1.Store(targets[i1], start);
                s2.Store(targets[i2], start);
                s3.Store(targets[i3], start);
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRest(double[,] weights, double[][] rows, double[][] targets, int start)
    {
        for (int i = 0; i < targets.Length; i++)
        {
            Span<double> rest = targets[i].AsSpan(start);
            for (int k = 0; k < rows.Length; k++)
            {
                double weight = weights[i, k];
                double[] row = rows[k];
                for (int n = 0; n < rest.Length; n++)
                {
                    rest[n] += weight * row[start + n];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CheckLengths(double[][] vectors, int length)
    {
        foreach (double[] vector in vectors)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, length);
        }
    }

    /// <summary>Two registers of consecutive entries. The caller has checked that the vector holds them.</summary>
    private struct Pair<TLanes, TVector>
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        private TVector first;
        private TVector second;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Pair(double[] vector, nint start)
        {
            ref double origin = ref MemoryMarshal.GetArrayDataReference(vector);
            first = TLanes.Load(ref origin, start);
            second = TLanes.Load(ref origin, start + TLanes.Count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddScaled(double weight, Pair<TLanes, TVector> other)
        {
            TVector factor = TLanes.Broadcast(weight);
            first = TLanes.MultiplyAdd(factor, other.first, first);
            second = TLanes.MultiplyAdd(factor, other.second, second);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(double[] vector, nint start)
        {
            ref double origin = ref MemoryMarshal.GetArrayDataReference(vector);
            TLanes.Store(first, ref origin, start);
            TLanes.Store(second, ref origin, start + TLanes.Count);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Lag sums by direct multiplication, in O(N) for each lag.</summary>
internal static class DirectLagSums
{
    /// <summary>The samples that stay in the first-level cache while all lags pass over them.</summary>
    private const int Block = 2048;

    /// <summary>The samples that one thread takes at a time.</summary>
    private const int Piece = 32 * Block;

    /// <summary>sums[t] += Σᵢ x[i]·x[i + first + t].</summary>
    public static void Add(ArraySegment<double> x, int first, double[] sums)
    {
        if (x.Count <= Piece)
        {
            AddRange(x, 0, x.Count, first, sums);
            return;
        }

        AddInPieces(x, first, sums);
    }

    private static void AddInPieces(ArraySegment<double> x, int first, double[] sums)
    {
        double[][] parts = new double[(x.Count + Piece - 1) / Piece][];
        Work.For(
            parts.Length,
            (long)x.Count * sums.Length,
            piece =>
            {
                int start = piece * Piece;
                parts[piece] = new double[sums.Length];
                AddRange(x, start, Math.Min(Piece, x.Count - start), first, parts[piece]);
            }
        );
        foreach (double[] part in parts)
        {
            Vectors.AddScaled(1, part, sums);
        }
    }

    [SkipLocalsInit]
    private static void AddRange(ReadOnlySpan<double> x, int start, int length, int first, Span<double> sums)
    {
        // The kernel reads whole vectors and whole batches, so near the end it gets copies that are padded with zeros.
        int lags = LagSums.WholeBatches(sums.Length);
        Span<double> total = stackalloc double[lags];
        Span<double> left = stackalloc double[lags + (2 * LagSums.Batch)];
        Span<double> right = stackalloc double[2 * (lags + LagSums.Batch)];
        total.Clear();
        int end = Math.Min(start + length, x.Length - first);
        int safe = Math.Min(end, x.Length - first - lags);
        while (safe - start >= LagSums.Batch)
        {
            int count = Math.Min(Block, (safe - start) / LagSums.Batch * LagSums.Batch);
            Accumulate(x.Slice(start, count), x.Slice(start + first, count + lags), total);
            start += count;
        }

        if (start < end)
        {
            int count = LagSums.WholeBatches(end - start);
            Accumulate(Pad(x[start..end], left[..count]), Pad(x[(start + first)..], right[..(count + lags)]), total);
        }

        for (int t = 0; t < sums.Length; t++)
        {
            sums[t] += total[t];
        }
    }

    private static Span<double> Pad(ReadOnlySpan<double> source, Span<double> target)
    {
        int count = Math.Min(source.Length, target.Length);
        source[..count].CopyTo(target);
        target[count..].Clear();
        return target;
    }

    private static void Accumulate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> sums)
    {
        if (WideLanes.IsSupported)
        {
            Accumulate<WideLanes, Vector512<double>>(x, y, sums);
        }
        else
        {
            Accumulate<PortableLanes, Vector<double>>(x, y, sums);
        }
    }

    /// <summary>
    /// sums[t] += Σᵢ x[i]·y[i + t], for whole batches of both. Lags that lie one vector apart need the same loads one
    /// step later, so four of them share each load, and two such families run together to keep the multipliers busy.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate<TLanes, TVector>(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> sums)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        int v = TLanes.Count;
        ref double p = ref MemoryMarshal.GetReference(x);
        for (int batch = 0; batch < sums.Length; batch += 4 * v)
        {
            for (int t = batch; t < batch + v; t += 2)
            {
                ref double q = ref Unsafe.Add(ref MemoryMarshal.GetReference(y), t);
                TVector a0 = default;
                TVector a1 = default;
                TVector a2 = default;
                TVector a3 = default;
                TVector b0 = default;
                TVector b1 = default;
                TVector b2 = default;
                TVector b3 = default;
                TVector y0 = TLanes.Load(ref q, 0);
                TVector y1 = TLanes.Load(ref q, v);
                TVector y2 = TLanes.Load(ref q, 2 * v);
                TVector z0 = TLanes.Load(ref q, 1);
                TVector z1 = TLanes.Load(ref q, v + 1);
                TVector z2 = TLanes.Load(ref q, (2 * v) + 1);
                for (nint i = 0; i < x.Length; i += v)
                {
                    TVector factor = TLanes.Load(ref p, i);
                    TVector y3 = TLanes.Load(ref q, i + (3 * v));
                    TVector z3 = TLanes.Load(ref q, i + (3 * v) + 1);
                    a0 = TLanes.MultiplyAdd(factor, y0, a0);
                    a1 = TLanes.MultiplyAdd(factor, y1, a1);
                    a2 = TLanes.MultiplyAdd(factor, y2, a2);
                    a3 = TLanes.MultiplyAdd(factor, y3, a3);
                    b0 = TLanes.MultiplyAdd(factor, z0, b0);
                    b1 = TLanes.MultiplyAdd(factor, z1, b1);
                    b2 = TLanes.MultiplyAdd(factor, z2, b2);
                    b3 = TLanes.MultiplyAdd(factor, z3, b3);
                    y0 = y1;
                    y1 = y2;
                    y2 = y3;
                    z0 = z1;
                    z1 = z2;
                    z2 = z3;
                }

                sums[t] += TLanes.Sum(a0);
                sums[t + v] += TLanes.Sum(a1);
                sums[t + (2 * v)] += TLanes.Sum(a2);
                sums[t + (3 * v)] += TLanes.Sum(a3);
                sums[t + 1] += TLanes.Sum(b0);
                sums[t + v + 1] += TLanes.Sum(b1);
                sums[t + (2 * v) + 1] += TLanes.Sum(b2);
                sums[t + (3 * v) + 1] += TLanes.Sum(b3);
            }
        }
    }
}

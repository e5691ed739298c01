using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Pyerrors.Numerics;

/// <summary>Sums, dot products and linear combinations of long vectors.</summary>
internal static class Vectors
{
    /// <summary>An array that the caller fills completely.</summary>
    public static double[] Allocate(int length) => GC.AllocateUninitializedArray<double>(length);

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        return WideLanes.IsSupported
            ? Dot<WideLanes, Vector512<double>>(x, y)
            : Dot<PortableLanes, Vector<double>>(x, y);
    }

    /// <summary>The mean, corrected by a second pass, so that equal samples give exactly their value.</summary>
    public static double Mean(ReadOnlySpan<double> x)
    {
        double rough = Sum(x, 0) / x.Length;
        return rough + (Sum(x, rough) / x.Length);
    }

    /// <summary>target = a·x + b·y. The target may be one of the operands.</summary>
    public static void Combine(double a, ReadOnlySpan<double> x, double b, ReadOnlySpan<double> y, Span<double> target)
    {
        x = x[..target.Length];
        y = y[..target.Length];
        if (WideLanes.IsSupported)
        {
            Combine<WideLanes, Vector512<double>>(a, x, b, y, target);
        }
        else
        {
            Combine<PortableLanes, Vector<double>>(a, x, b, y, target);
        }
    }

    /// <summary>target = a·x.</summary>
    public static void Scale(double a, ReadOnlySpan<double> x, Span<double> target) => Combine(a, x, 0, x, target);

    /// <summary>x /= unit, also for a unit whose inverse is beyond a double.</summary>
    public static void Divide(Span<double> x, double unit)
    {
        double root = Math.Sqrt(unit);
        Scale(1 / root, x, x);
        Scale(1 / root, x, x);
    }

    /// <summary>x −= shift.</summary>
    public static void Subtract(Span<double> x, double shift)
    {
        foreach (ref double item in x)
        {
            item -= shift;
        }
    }

    /// <summary>target += a·x.</summary>
    public static void AddScaled(double a, ReadOnlySpan<double> x, Span<double> target) =>
        Combine(1, target, a, x, target);

    /// <summary>target = Σₖ weights[k]·rows[k][start..], reading each row once.</summary>
    public static void Combine(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double[]> rows,
        int start,
        Span<double> target
    )
    {
        foreach (double[] row in rows)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(row.Length - start, target.Length);
        }

        weights = weights[..rows.Length];
        if (WideLanes.IsSupported)
        {
            Combine<WideLanes, Vector512<double>>(weights, rows, start, target);
        }
        else
        {
            Combine<PortableLanes, Vector<double>>(weights, rows, start, target);
        }
    }

    /// <summary>Σ (x + y + c·z)² over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SquaredLength(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double c, ReadOnlySpan<double> z)
    {
        ReadOnlySpan<Vector<double>> xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        ReadOnlySpan<Vector<double>> ys = MemoryMarshal.Cast<double, Vector<double>>(y)[..xs.Length];
        ReadOnlySpan<Vector<double>> zs = MemoryMarshal.Cast<double, Vector<double>>(z)[..xs.Length];
        Vector<double> sums = Vector<double>.Zero;
        for (int i = 0; i < xs.Length; i++)
        {
            Vector<double> term = xs[i] + ys[i] + (c * zs[i]);
            sums += term * term;
        }

        double sum = Vector.Sum(sums);
        for (int i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            double term = x[i] + y[i] + (c * z[i]);
            sum += term * term;
        }

        return sum;
    }

    /// <summary>The largest absolute value; 0 for no entries, and NaN if one is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LargestMagnitude(ReadOnlySpan<double> x)
    {
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(x);
        Vector<double> lanes = Vector<double>.Zero;
        foreach (Vector<double> part in whole)
        {
            lanes = Vector.Max(lanes, Vector.Abs(part));
        }

        double largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        foreach (double item in x[(whole.Length * Vector<double>.Count)..])
        {
            largest = Math.Max(largest, Math.Abs(item));
        }

        return largest;
    }

    public static bool IsZero(ReadOnlySpan<double> x, double tolerance = 0)
    {
        foreach (double item in x)
        {
            if (!(Math.Abs(item) <= tolerance))
            {
                return false;
            }
        }

        return true;
    }

    private static double Sum(ReadOnlySpan<double> x, double shift)
    {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < x.Length; i += 4)
        {
            s0 += x[i] - shift;
            s1 += x[i + 1] - shift;
            s2 += x[i + 2] - shift;
            s3 += x[i + 3] - shift;
        }

        for (; i < x.Length; i++)
        {
            s0 += x[i] - shift;
        }

        return s0 + s1 + (s2 + s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot<TLanes, TVector>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        ref double p = ref MemoryMarshal.GetReference(x);
        ref double q = ref MemoryMarshal.GetReference(y);
        TVector s0 = default;
        TVector s1 = default;
        TVector s2 = default;
        TVector s3 = default;
        nint i = 0;
        nint step = TLanes.Count;
        for (; i + (4 * step) <= x.Length; i += 4 * step)
        {
            s0 = TLanes.MultiplyAdd(TLanes.Load(ref p, i), TLanes.Load(ref q, i), s0);
            s1 = TLanes.MultiplyAdd(TLanes.Load(ref p, i + step), TLanes.Load(ref q, i + step), s1);
            s2 = TLanes.MultiplyAdd(TLanes.Load(ref p, i + (2 * step)), TLanes.Load(ref q, i + (2 * step)), s2);
            s3 = TLanes.MultiplyAdd(TLanes.Load(ref p, i + (3 * step)), TLanes.Load(ref q, i + (3 * step)), s3);
        }

        double sum = TLanes.Sum(s0) + TLanes.Sum(s1) + (TLanes.Sum(s2) + TLanes.Sum(s3));
        for (; i < x.Length; i++)
        {
            sum += Unsafe.Add(ref p, i) * Unsafe.Add(ref q, i);
        }

        return sum;
    }

    // Both products are rounded before they are added, so that a·x − a·x is exactly zero.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine<TLanes, TVector>(
        double a,
        ReadOnlySpan<double> x,
        double b,
        ReadOnlySpan<double> y,
        Span<double> target
    )
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        ref double p = ref MemoryMarshal.GetReference(x);
        ref double q = ref MemoryMarshal.GetReference(y);
        ref double r = ref MemoryMarshal.GetReference(target);
        TVector va = TLanes.Broadcast(a);
        TVector vb = TLanes.Broadcast(b);
        TVector one = TLanes.Broadcast(1);
        nint i = 0;
        for (; i + TLanes.Count <= target.Length; i += TLanes.Count)
        {
            TVector first = TLanes.MultiplyAdd(va, TLanes.Load(ref p, i), default);
            TVector second = TLanes.MultiplyAdd(vb, TLanes.Load(ref q, i), default);
            TLanes.Store(TLanes.MultiplyAdd(one, first, second), ref r, i);
        }

        for (; i < target.Length; i++)
        {
            Unsafe.Add(ref r, i) = (a * Unsafe.Add(ref p, i)) + (b * Unsafe.Add(ref q, i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine<TLanes, TVector>(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double[]> rows,
        int start,
        Span<double> target
    )
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        ref double r = ref MemoryMarshal.GetReference(target);
        nint i = 0;
        nint step = TLanes.Count;
        for (; i + (4 * step) <= target.Length; i += 4 * step)
        {
            TVector s0 = default;
            TVector s1 = default;
            TVector s2 = default;
            TVector s3 = default;
            for (int k = 0; k < rows.Length; k++)
            {
                ref double p = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(rows[k]), start + i);
                TVector weight = TLanes.Broadcast(weights[k]);
                s0 = TLanes.MultiplyAdd(weight, TLanes.Load(ref p, 0), s0);
                s1 = TLanes.MultiplyAdd(weight, TLanes.Load(ref p, step), s1);
                s2 = TLanes.MultiplyAdd(weight, TLanes.Load(ref p, 2 * step), s2);
                s3 = TLanes.MultiplyAdd(weight, TLanes.Load(ref p, 3 * step), s3);
            }

            TLanes.Store(s0, ref r, i);
            TLanes.Store(s1, ref r, i + step);
            TLanes.Store(s2, ref r, i + (2 * step));
            TLanes.Store(s3, ref r, i + (3 * step));
        }

        Span<double> rest = target[(int)i..];
        rest.Clear();
        for (int k = 0; k < rows.Length; k++)
        {
            ReadOnlySpan<double> row = rows[k].AsSpan(start + (int)i, rest.Length);
            for (int j = 0; j < rest.Length; j++)
            {
                rest[j] += weights[k] * row[j];
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pyerrors.Formulas;

/// <summary>
/// Arithmetic on rows that hold one number for each point. They are short, so they are padded to whole vectors, which
/// spares every loop its remainder.
/// </summary>
internal static class Rows
{
    /// <summary>A field and not the intrinsic itself, which would cost every caller its precompiled code.</summary>
    private static readonly int Lanes = Vector<double>.Count;

    public static int PaddedLength(int count) => (count + Lanes - 1) / Lanes * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(double[] a, double[] b, double[] target)
    {
        Span<Vector<double>> x = Of(a);
        Span<Vector<double>> y = Of(b);
        Span<Vector<double>> result = Of(target);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = x[i] + y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(double[] a, double[] b, double[] target)
    {
        Span<Vector<double>> x = Of(a);
        Span<Vector<double>> y = Of(b);
        Span<Vector<double>> result = Of(target);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = x[i] - y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double[] a, double[] b, double[] target)
    {
        Span<Vector<double>> x = Of(a);
        Span<Vector<double>> y = Of(b);
        Span<Vector<double>> result = Of(target);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = x[i] * y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Divide(double[] a, double[] b, double[] target)
    {
        Span<Vector<double>> x = Of(a);
        Span<Vector<double>> y = Of(b);
        Span<Vector<double>> result = Of(target);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = x[i] / y[i];
        }
    }

    /// <summary>target += a·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(double[] a, double[] b, double[] target)
    {
        Span<Vector<double>> x = Of(a);
        Span<Vector<double>> y = Of(b);
        Span<Vector<double>> result = Of(target);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] += x[i] * y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(double[] a, double[] target)
    {
        Span<Vector<double>> x = Of(a);
        Span<Vector<double>> result = Of(target);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = Vector.Exp(x[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Of(double[] row) => MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan());
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FftFlat;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Lag sums in O(N log W) for W lags. The series is cut into blocks of at least W samples. With Xₖ the transform of
/// block k padded to twice its length, the sums are the inverse transform of Σₖ conj(Xₖ)·(Xₖ + (−1)ᶠ Xₖ₊₁).
/// </summary>
internal static class FourierLagSums
{
    /// <summary>The blocks that one thread takes at a time, at the price of one more transform.</summary>
    private const int Piece = 32;

    /// <summary>About the multiplications that the transforms spend on one sample.</summary>
    private const long CostOfASample = 32;

    public static int BlockLength(int lags) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(lags, 2));

    /// <summary>sums[t] += Σᵢ x[i]·x[i + first + t].</summary>
    public static void Add(ArraySegment<double> x, int first, double[] sums)
    {
        int lags = Math.Min(first + sums.Length, x.Count);
        int block = BlockLength(lags);
        int blocks = (x.Count + block - 1) / block;
        if (lags <= first)
        {
            return;
        }

        var spectra = new Complex[(blocks + Piece - 1) / Piece][];
        RealFourierTransform own = FourierPlans.For(2 * block);
        void TransformPiece(int piece)
        {
            RealFourierTransform transform = spectra.Length == 1 ? own : FourierPlans.For(2 * block);
            spectra[piece] = Spectrum(x, transform, piece * Piece, Math.Min(blocks, (piece + 1) * Piece));
        }

        Work.For(spectra.Length, CostOfASample * x.Count, TransformPiece);
        Span<double> total = MemoryMarshal.Cast<Complex, double>(spectra[0].AsSpan());
        foreach (Complex[] spectrum in spectra.AsSpan(1))
        {
            Vectors.AddScaled(1, MemoryMarshal.Cast<Complex, double>(spectrum), total);
        }

        Vectors.AddScaled(1, own.Inverse(spectra[0])[first..lags], sums.AsSpan(0, lags - first));
    }

    private static Complex[] Spectrum(
        ReadOnlySpan<double> x,
        RealFourierTransform transform,
        int firstBlock,
        int endBlock
    )
    {
        int block = transform.Length / 2;
        var spectrum = new Complex[block + 1];
        double[] current = Vectors.Allocate((2 * block) + 2);
        double[] next = Vectors.Allocate((2 * block) + 2);
        Transform(x, firstBlock, transform, current);
        for (int k = firstBlock; k < endBlock; k++)
        {
            Transform(x, k + 1, transform, next);
            Accumulate(current, next, MemoryMarshal.Cast<Complex, double>(spectrum.AsSpan()));
            (current, next) = (next, current);
        }

        return spectrum;
    }

    private static void Transform(
        ReadOnlySpan<double> x,
        int index,
        RealFourierTransform transform,
        Span<double> target
    )
    {
        int block = transform.Length / 2;
        ReadOnlySpan<double> rest = x[(int)Math.Min((long)index * block, x.Length)..];
        rest = rest[..Math.Min(block, rest.Length)];
        rest.CopyTo(target);
        target[rest.Length..].Clear();
        if (!rest.IsEmpty)
        {
            transform.Forward(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(ReadOnlySpan<double> current, ReadOnlySpan<double> next, Span<double> spectrum)
    {
        double sign = 1;
        for (int i = 0; i + 1 < spectrum.Length; i += 2, sign = -sign)
        {
            double a = current[i];
            double b = current[i + 1];
            double c = sign * next[i];
            double d = sign * next[i + 1];
            spectrum[i] += (a * (a + c)) + (b * (b + d));
            spectrum[i + 1] += (a * d) - (b * c);
        }
    }
}

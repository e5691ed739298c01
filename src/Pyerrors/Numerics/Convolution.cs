using System.Numerics;
using FftFlat;

namespace Pyerrors.Numerics;

/// <summary>
/// The linear convolution of two vectors by FFT. It keeps its transforms for the next call, so it is not thread-safe.
/// </summary>
internal sealed class Convolution
{
    private readonly Dictionary<int, RealFourierTransform> transforms = [];

    /// <summary>Entry k is Σ a[i]·b[k − i].</summary>
    public Span<double> Of(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        int length = a.Length + b.Length - 1;
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, length));
        if (!transforms.TryGetValue(size, out RealFourierTransform? transform))
        {
            transform = FourierPlans.For(size);
            transforms[size] = transform;
        }

        double[] x = new double[size + 2];
        double[] y = new double[size + 2];
        a.CopyTo(x);
        b.CopyTo(y);
        Span<Complex> product = transform.Forward(x);
        Span<Complex> other = transform.Forward(y);
        for (int k = 0; k < product.Length; k++)
        {
            product[k] *= other[k];
        }

        return transform.Inverse(product)[..length];
    }
}

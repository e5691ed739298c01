using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>Propagation where a derivative is beyond the range of a double, although the result is not.</summary>
internal static class ExtremeSizes
{
    /// <summary>A power of two that is a double with room to spare, as is its inverse.</summary>
    private const int LargestPower = 1000;

    /// <summary>
    /// Only a result below this, or above its inverse, can matter in <see cref="CheckGradients"/>, since an external
    /// input with an error beyond 1e±150 is held in a unit of its own size.
    /// </summary>
    private const double SmallResult = 1e-140;

    /// <summary>A double this small has only five digits left.</summary>
    private const double AlmostLost = 1e-318;

    /// <summary>An error below this share of the value is lost in its rounding anyway.</summary>
    private const double Rounding = 1e-16;

    /// <summary>Null where the value or a derivative is not finite.</summary>
    public static Obs? TryDerive(double value, ReadOnlySpan<Wide> gradient, ReadOnlySpan<Obs> inputs)
    {
        double[] slopes = new double[gradient.Length];
        Obs[]? scaled = null;
        for (int k = 0; k < slopes.Length; k++)
        {
            // Half of the power of two goes into the fluctuations first, which leaves both steps within range.
            int half = Math.Clamp(gradient[k].Exponent / 2, -LargestPower, LargestPower);
            slopes[k] = gradient[k].InUnitsOf(half);
            if (half != 0)
            {
                scaled ??= inputs.ToArray();
                scaled[k] = Propagation.Derive(0, [Math.ScaleB(1, half)], [inputs[k]]);
            }
        }

        return Propagation.TryDerive(value, slopes, scaled is null ? inputs : scaled);
    }

    /// <summary>The same, with an error in place of null.</summary>
    public static Obs Derive(double value, ReadOnlySpan<Wide> gradient, ReadOnlySpan<Obs> inputs) =>
        TryDerive(value, gradient, inputs) ?? throw Propagation.NotFinite(value);

    /// <summary>
    /// The derivative by an external input is itself what an observable stores. Where that is no double, as for
    /// 1/z² at z = 1e±140, the error would become zero or infinite with it.
    /// </summary>
    public static void CheckGradients(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs)
    {
        if (Math.Abs(value) is > SmallResult and < 1 / SmallResult)
        {
            return;
        }

        for (int k = 0; k < inputs.Length; k++)
        {
            for (int j = 0; j < inputs[k].Layout.Inputs.Length; j++)
            {
                Check(value, Math.Abs(gradient[k]), inputs[k].Layout.Inputs[j], inputs[k].GradientOf(j));
            }
        }
    }

    private static void Check(double value, double slope, ExternalInput input, ReadOnlySpan<double> gradient)
    {
        for (int i = 0; i < gradient.Length; i++)
        {
            double error = slope * (Math.Abs(gradient[i]) * input.Deviation(i));
            bool matters = double.IsNormal(error) && error > Rounding * Math.Abs(value);
            double stored = slope * Math.Abs(gradient[i]);
            if (matters && (stored < AlmostLost || double.IsInfinity(stored)))
            {
                throw Fault.Numerical(
                    "OutOfRange",
                    $"The derivative of the result {value:G6} by '{input.Name}' is beyond a floating-point "
                        + $"number, so its error would be lost. Give '{input.Name}' in a unit nearer to its size."
                );
            }
        }
    }
}

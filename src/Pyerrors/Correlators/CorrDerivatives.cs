namespace Pyerrors;

/// <summary>The finite difference that stands for a derivative in time.</summary>
public enum DerivativeVariant
{
    /// <summary>The nearest neighbours on both sides.</summary>
    Symmetric,

    /// <summary>C(t+1) − C(t). First order only.</summary>
    Forward,

    /// <summary>C(t) − C(t−1). First order only.</summary>
    Backward,

    /// <summary>Two neighbours on each side, with errors of fourth order.</summary>
    Improved,

    /// <summary>Through the symmetric derivatives of log C, which is exact for one exponential.</summary>
    Log,

    /// <summary>The symmetric first derivative applied twice. Second order only.</summary>
    BigSymmetric,
}

/// <summary>Derivatives of a correlator in time.</summary>
public static class CorrDerivatives
{
    /// <summary>The weights of the slices t − 2 to t + 2.</summary>
    private static readonly Dictionary<(int Order, DerivativeVariant Variant), double[]> Stencils = new()
    {
        [(1, DerivativeVariant.Symmetric)] = [0, -0.5, 0, 0.5, 0],
        [(1, DerivativeVariant.Forward)] = [0, 0, -1, 1, 0],
        [(1, DerivativeVariant.Backward)] = [0, -1, 1, 0, 0],
        [(1, DerivativeVariant.Improved)] = [1.0 / 12, -8.0 / 12, 0, 8.0 / 12, -1.0 / 12],
        [(2, DerivativeVariant.Symmetric)] = [0, 1, -2, 1, 0],
        [(2, DerivativeVariant.BigSymmetric)] = [0.25, 0, -0.5, 0, 0.25],
        [(2, DerivativeVariant.Improved)] = [-1.0 / 12, 16.0 / 12, -30.0 / 12, 16.0 / 12, -1.0 / 12],
    };

    /// <summary>
    /// The first or second derivative; undefined where it needs a slice that is undefined or beyond the ends.
    /// </summary>
    public static T Derivative<T>(this T corr, int order = 1, DerivativeVariant variant = DerivativeVariant.Symmetric)
        where T : Quantity, ICorrelator => (T)Derivative((ICorrelator)Fault.NotNull(corr), order, variant);

    internal static Quantity Derivative(ICorrelator corr, int order, DerivativeVariant variant)
    {
        if (variant == DerivativeVariant.Log && order is 1 or 2)
        {
            return LogDerivative(corr, order);
        }

        double[] stencil =
            Stencils.GetValueOrDefault((order, variant))
            ?? throw Fault.Argument(
                "UnknownVariant",
                $"There is no {variant} derivative of order {order}. "
                    + $"Order 1 has Symmetric, Forward, Backward, Improved and Log; "
                    + $"order 2 has Symmetric, BigSymmetric, Improved and Log."
            );
        int[] offsets = [.. Enumerable.Range(-2, 5).Where(offset => stencil[offset + 2] != 0)];
        double[] weights = Array.ConvertAll(offsets, offset => stencil[offset + 2]);
        Quantity?[] Around(int t) => Array.ConvertAll(offsets, offset => corr.Slices.ElementAtOrDefault(t + offset));
        return Correlator.Derive<Quantity>(
            "The derivative",
            corr.T,
            t => SliceArithmetic.Combination(weights, Around(t))
        );
    }

    /// <summary>With L = log C: C′ = C·L′, and C″ = C·(L″ + L′²).</summary>
    private static Corr LogDerivative(ICorrelator corr, int order)
    {
        if (corr is not Corr real)
        {
            throw Fault.Argument(
                "WrongInput",
                $"The Log derivative needs a real correlator, not {((Quantity)corr).Noun}."
            );
        }

        Corr log = real.Log();
        Corr factor = log.Derivative();
        if (order == 2)
        {
            Corr square = Apply(Operation.Multiply, factor, factor);
            factor = Apply(Operation.Add, log.Derivative(2), square);
        }

        return Apply(Operation.Multiply, real, factor);
    }

    private static Corr Apply(Operation operation, Corr left, Corr right) =>
        (Corr)
            SliceArithmetic.Zip(left, right, (a, b) => ObsArithmetic.TryApply(operation, (Obs)a, (Obs)b), "The result");
}

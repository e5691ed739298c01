using System.Globalization;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>Applies the functions of plain numbers to observables.</summary>
internal static class FunctionsOfObs
{
    /// <summary>Null where there is no finite value or derivative.</summary>
    public static Obs? TryApply(this MathFunction function, params ReadOnlySpan<Obs> arguments)
    {
        Span<double> x = stackalloc double[function.Arity];
        for (int k = 0; k < x.Length; k++)
        {
            x[k] = Fault.NotNull(arguments[k]).Value;
            if (!function.IsDifferentiable(k) && arguments[k].Data.Length > 0)
            {
                throw function.NotDifferentiable(k);
            }
        }

        double value = function.Value(x);
        Span<Wide> gradient = stackalloc Wide[function.Arity];
        function.WideGradient(x, value, gradient);
        return ExtremeSizes.TryDerive(value, gradient, arguments);
    }

    public static Obs Apply(this MathFunction function, params ReadOnlySpan<Obs> arguments) =>
        function.TryApply(arguments) ?? throw NotFinite(function, arguments.ToArray());

    private static PyerrorsException NotFinite(MathFunction function, Obs[] arguments)
    {
        string values = string.Join(", ", arguments.Select(x => x.Value.ToString("G6", CultureInfo.InvariantCulture)));
        return Fault.Numerical("NotFinite", $"{function.Name}({values}) has no finite value and derivative.");
    }
}

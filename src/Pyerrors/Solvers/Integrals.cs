using Pyerrors.Formulas;
using Pyerrors.Solvers;

namespace Pyerrors;

/// <summary>Integrals with uncertain parameters and bounds.</summary>
public static class Integrals
{
    /// <summary>The relative error to reach: a few digits above the rounding of a long sum.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The same where derivatives are numerical, and so have fewer digits.</summary>
    private const double NumericalTolerance = 1e-7;

    /// <summary>
    /// The integral of the formula over its variable, to about ten digits. Derivatives are taken under the integral.
    /// </summary>
    /// <param name="formula">Its variable is the one that it declares, the only name without a value, or x.</param>
    /// <param name="from">The lower bound; null for −∞.</param>
    /// <param name="to">The upper bound; null for +∞.</param>
    /// <param name="variables">Values for the other names.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Obs Integrate(
        this Formula formula,
        Obs? from,
        Obs? to,
        IReadOnlyDictionary<string, Obs>? variables = null,
        CancellationToken cancellation = default
    )
    {
        Univariate f = new(formula, variables, needsSlope: false);
        double a = from?.Value ?? double.NegativeInfinity;
        double b = to?.Value ?? double.PositiveInfinity;
        double[] units = Array.ConvertAll(f.Inputs, UnitOf);
        var gradient = new Wide[units.Length];
        void Integrand(double x, Span<double> result)
        {
            result[0] = f.Gradient(x, gradient);
            for (int k = 0; k < units.Length; k++)
            {
                result[k + 1] = (gradient[k] * units[k]).ToDouble();
            }
        }

        double tolerance = formula.IsNumerical ? NumericalTolerance : Tolerance;
        Quadrature quadrature = new(units.Length + 1, Integrand, tolerance, cancellation);
        double[] integrals =
            quadrature.Integrate(Math.Min(a, b), Math.Max(a, b))
            ?? throw Fault.Numerical(
                "IntegralNotConverged",
                $"The integral of '{formula.Text}' from {a} to {b} does not converge near {f.Name} = "
                    + $"{quadrature.Trouble:G6}. It may diverge, be undefined there, or oscillate without end."
            );
        double sign = a <= b ? 1 : -1;
        IEnumerable<Wide> byInputs = units.Select((unit, k) => (Wide)(sign * integrals[k + 1]) / unit);
        double Edge(Obs? bound) => bound is { Data.Length: > 0 } ? f.Value(bound.Value) : 0;
        return ExtremeSizes.Derive(
            sign * integrals[0],
            [.. byInputs, -Edge(from), Edge(to)],
            [.. f.Inputs, from ?? 0, to ?? 0]
        );
    }

    /// <summary>
    /// A power of two of about an input's size. A derivative times this has the size of the integrand, and so is a
    /// double whenever that is.
    /// </summary>
    private static double UnitOf(Obs input)
    {
        double size = input.Data.Select(Math.Abs).Append(Math.Abs(input.Value)).Max();
        return size > 0 ? Math.ScaleB(1, Math.ILogB(size)) : 1;
    }
}

namespace Pyerrors.Formulas;

/// <summary>
/// Derivatives of a function that can only be called: central differences extrapolated to zero step (Ridders), typically
/// good to ten digits. The step adapts to the function, which MathNet's fixed stencils do not.
/// </summary>
internal sealed class NumericalEvaluator(Func<double[], double> function, bool[] active) : Evaluator
{
    private const double Shrink = 2;

    public override double Value(ReadOnlySpan<double> x) => function(x.ToArray());

    public override double Gradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        double[] point = x.ToArray();
        double value = Value(x);
        for (int i = 0; i < point.Length; i++)
        {
            double step = active[i] ? FirstStep(point, i, value) : 0;
            gradient[i] = active[i]
                ? Extrapolate(h => (At(point, i, h * step) - At(point, i, -h * step)) / (2 * h * step))
                : 0;
        }

        return value;
    }

    public override void Hessian(ReadOnlySpan<double> x, Span<double> hessian)
    {
        double[] point = x.ToArray();
        double value = Value(x);
        double[] steps = [.. point.Select((_, i) => active[i] ? FirstStep(point, i, value) : 0)];
        hessian.Clear();
        for (int i = 0; i < point.Length; i++)
        {
            for (int j = 0; j <= i && active[i]; j++)
            {
                double Corner(double a, double b) => At(point, i, a * steps[i], j, b * steps[j]);
                hessian[(i * point.Length) + j] = hessian[(j * point.Length) + i] = active[j]
                    ? Extrapolate(h =>
                        (Corner(h, h) - Corner(h, -h) - Corner(-h, h) + Corner(-h, -h))
                        / (4 * h * h * steps[i] * steps[j])
                    )
                    : 0;
            }
        }
    }

    /// <summary>The limit of a difference quotient, even in h, from h = 1 down.</summary>
    private static double Extrapolate(Func<double, double> quotient)
    {
        double[] previous = [quotient(1)];
        double best = previous[0],
            leastError = double.PositiveInfinity;
        for (int level = 1; level < 10 && leastError > 1e-11 * Math.Abs(best); level++)
        {
            double[] row = new double[level + 1];
            row[0] = quotient(Math.Pow(Shrink, -level));
            for (int k = 1; k <= level; k++)
            {
                row[k] = row[k - 1] + ((row[k - 1] - previous[k - 1]) / (Math.Pow(Shrink, 2 * k) - 1));
                double error = Math.Abs(row[k] - row[k - 1]) + Math.Abs(row[k] - previous[k - 1]);
                (best, leastError) = error < leastError ? (row[k], error) : (best, leastError);
            }

            // Rounding has taken over.
            if (level > 2 && Math.Abs(row[level] - previous[level - 1]) > 2 * leastError)
            {
                break;
            }

            previous = row;
        }

        return best;
    }

    /// <summary>A step inside the function's domain, over which it changes well above rounding and is still nearly straight.</summary>
    private double FirstStep(double[] point, int i, double value)
    {
        double step = point[i] == 0 ? 1e-3 : 1e-2 * Math.Abs(point[i]);
        while (step < 1e-3 && Math.Abs(At(point, i, step) - value) < 1e-5 * Math.Abs(value))
        {
            step *= 10;
        }

        for (int tries = 0; tries < 8; tries++, step /= 4)
        {
            double up = At(point, i, 2 * step),
                down = At(point, i, -2 * step);
            if (
                Math.Abs(up + down - (2 * value)) <= (0.1 * Math.Abs(up - down)) + (1e-3 * Math.Abs(value))
                && double.IsFinite(up - down)
            )
            {
                break;
            }
        }

        return step;
    }

    private double At(double[] point, int i, double shift, int j = 0, double secondShift = 0)
    {
        double[] moved = [.. point];
        moved[i] += shift;
        moved[j] += secondShift;
        return function(moved);
    }
}

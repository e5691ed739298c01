namespace Pyerrors.Formulas;

/// <summary>
/// Derivatives of a function that can only be called: central differences extrapolated to zero step (Ridders),
/// typically good to ten digits. The step adapts to the function, which MathNet's fixed stencils do not.
/// </summary>
internal sealed class NumericalEvaluator(Func<double[], double> function, bool[] active) : Evaluator
{
    /// <summary>The ratio of one step to the next.</summary>
    private const double Shrink = 2;

    /// <summary>After this many steps, rounding outweighs what a smaller one would gain.</summary>
    private const int MaxLevels = 10;

    /// <summary>The relative error at which the extrapolation stops.</summary>
    private const double GoodEnough = 1e-11;

    /// <summary>The first step as a share of the argument. Extrapolation works best from a generous one.</summary>
    private const double RelativeStep = 1e-2;

    /// <summary>The first step at an argument of 0, and the most that a step is raised to.</summary>
    private const double StepAtZero = 1e-3;

    /// <summary>A step must change the function by this share, which leaves eleven digits in the difference.</summary>
    private const double VisibleChange = 1e-5;

    /// <summary>The factor by which a step is raised.</summary>
    private const double Growth = 10;

    /// <summary>A change below this share of the function has too few digits to tell whether it is straight.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A function counts as straight if it bends by at most this share of its change…</summary>
    private const double BendPerChange = 0.1;

    /// <summary>…plus this share of its value, which is what decides at an extremum.</summary>
    private const double BendPerValue = 1e-3;

    /// <summary>How often a step is quartered in search of a straight stretch.</summary>
    private const int MaxReductions = 8;

    public override double Value(ReadOnlySpan<double> x) => function(x.ToArray());

    public override double Gradient(ReadOnlySpan<double> x, Span<Wide> gradient)
    {
        double[] point = x.ToArray();
        double value = Value(x);
        for (int i = 0; i < point.Length; i++)
        {
            gradient[i] = active[i] ? First(point, i, FirstStep(point, i, value)) : 0;
        }

        return value;
    }

    public override void Hessian(ReadOnlySpan<double> x, Span<double> hessian)
    {
        double[] point = x.ToArray();
        double value = Value(x);
        double[] steps = [.. point.Select((_, i) => active[i] ? FirstStep(point, i, value) : 0)];
        for (int i = 0; i < point.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double second = active[i] && active[j] ? Second(point, i, j, steps) : 0;
                hessian[(i * point.Length) + j] = second;
                hessian[(j * point.Length) + i] = second;
            }
        }
    }

    /// <summary>The limit of a difference quotient, even in h, from h = 1 down.</summary>
    private static double Extrapolate(Func<double, double> quotient)
    {
        double[] previous = [quotient(1)];
        double best = previous[0];
        double leastError = double.PositiveInfinity;
        for (int level = 1; level < MaxLevels && leastError > GoodEnough * Math.Abs(best); level++)
        {
            double[] row = new double[level + 1];
            row[0] = quotient(Math.Pow(Shrink, -level));
            for (int k = 1; k <= level; k++)
            {
                row[k] = row[k - 1] + ((row[k - 1] - previous[k - 1]) / (Math.Pow(Shrink, 2 * k) - 1));
                double error = Math.Abs(row[k] - row[k - 1]) + Math.Abs(row[k] - previous[k - 1]);
                if (error < leastError)
                {
                    best = row[k];
                    leastError = error;
                }
            }

            bool roundingHasTakenOver = level > 2 && Math.Abs(row[level] - previous[level - 1]) > 2 * leastError;
            if (roundingHasTakenOver)
            {
                break;
            }

            previous = row;
        }

        return best;
    }

    private Wide First(double[] point, int i, double step)
    {
        Wide changePerStep = Extrapolate(h => (At(point, i, h * step) - At(point, i, -h * step)) / (2 * h));
        return changePerStep / step;
    }

    private double Second(double[] point, int i, int j, double[] steps)
    {
        double Corner(double a, double b) => At(point, i, a * steps[i], j, b * steps[j]);
        double Twist(double h) => Corner(h, h) - Corner(h, -h) - Corner(-h, h) + Corner(-h, -h);
        return Extrapolate(h => Twist(h) / (4 * h * h)) / steps[i] / steps[j];
    }

    /// <summary>
    /// A step inside the function's domain, over which it changes well above rounding and is still nearly straight.
    /// </summary>
    private double FirstStep(double[] point, int i, double value)
    {
        double step = point[i] == 0 ? StepAtZero : RelativeStep * Math.Abs(point[i]);
        while (step < StepAtZero && NeedsLongerStep(point, i, value, step))
        {
            step *= Growth;
        }

        for (int tries = 0; tries < MaxReductions && !IsStraight(point, i, value, step); tries++)
        {
            step /= 4;
        }

        return step;
    }

    /// <summary>Whether the change is too small to see well, and would grow in proportion to the step.</summary>
    private bool NeedsLongerStep(double[] point, int i, double value, double step)
    {
        double change = At(point, i, step) - value;
        if (!(Math.Abs(change) < VisibleChange * Math.Abs(value)))
        {
            return false;
        }

        // A function that varies on the scale of a tiny argument must not be stepped over.
        double longer = At(point, i, Growth * step) - value;
        bool isOnlyRounding = Math.Abs(change) <= Rounding * Math.Abs(value);
        return isOnlyRounding || Math.Abs(longer - (Growth * change)) <= BendPerChange * Math.Abs(longer);
    }

    private bool IsStraight(double[] point, int i, double value, double step)
    {
        double up = At(point, i, 2 * step);
        double down = At(point, i, -2 * step);
        double change = Math.Abs(up - down);
        double bend = Math.Abs(up + down - (2 * value));
        return double.IsFinite(change) && bend <= (BendPerChange * change) + (BendPerValue * Math.Abs(value));
    }

    private double At(double[] point, int i, double shift, int j = 0, double secondShift = 0)
    {
        double[] moved = [.. point];
        moved[i] += shift;
        moved[j] += secondShift;
        return function(moved);
    }
}

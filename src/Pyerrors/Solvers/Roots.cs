using Pyerrors.Numerics;
using Pyerrors.Solvers;

namespace Pyerrors;

/// <summary>Roots of equations with uncertain parameters.</summary>
public static class Roots
{
    /// <summary>The x near the guess where the formula is zero. Its error follows from δx = −Σ (∂f/∂a) δa / (∂f/∂x).</summary>
    /// <param name="formula">Its variable is the one that it declares, the only name without a value, or x.</param>
    /// <param name="variables">Values for the other names.</param>
    /// <param name="guess">Where to begin.</param>
    public static Obs FindRoot(
        this Formula formula,
        IReadOnlyDictionary<string, Obs>? variables = null,
        double guess = 1
    )
    {
        Univariate f = new(formula, variables, needsSlope: true);
        if (f.Index < 0)
        {
            throw Fault.Argument(
                "UnknownName",
                $"'{formula.Text}' has no root to find: it does not depend on '{f.Name}'."
            );
        }

        double root =
            Newton(f, guess)
            ?? Brackets(f, guess).Select(start => Newton(f, start)).FirstOrDefault(found => found is not null)
            ?? throw Fault.Numerical(
                "NoRoot",
                $"No root of '{formula.Text}' was found from the guess {f.Name} = {guess}: the search did not converge. Try another -Guess."
            );
        double[] gradient = new double[f.Inputs.Length];
        f.Gradient(root, gradient);
        Vectors.Scale(-1 / gradient[f.Index], gradient, gradient);
        return Propagation.Derive(root, gradient, f.Inputs);
    }

    /// <summary>Newton's method with halved steps. Only a vanishing step counts as a root: a small value may be a tail or a near miss.</summary>
    private static double? Newton(Univariate f, double x)
    {
        double[] gradient = new double[f.Inputs.Length];
        double lastSize = 0;
        for (int iteration = 0; iteration < 500; iteration++)
        {
            double value = f.Gradient(x, gradient),
                step = -value / gradient[f.Index],
                fraction = 1;
            if (!double.IsFinite(step) || !double.IsFinite(gradient[f.Index]))
            {
                return null;
            }

            while (fraction > 1e-9 && !(Math.Abs(f.Value(x + (fraction * step))) < Math.Abs(value)))
            {
                fraction /= 2;
            }

            if (fraction <= 1e-9)
            {
                // Rounding has ended the descent; at a root the sign changes within a few steps.
                double reach = Math.Max(1e-10 * Math.Max(Math.Abs(x), lastSize), 4 * Math.Abs(step));
                return
                    value == 0
                    || (
                        reach <= 1e-6 * Math.Max(Math.Abs(x), lastSize)
                        && Math.Sign(gradient[f.Index]) * f.Value(x + reach) > 0
                        && Math.Sign(gradient[f.Index]) * f.Value(x - reach) < 0
                    )
                    ? x
                    : null;
            }

            lastSize = Math.Max(Math.Abs(x), 1e-3 * lastSize);
            x += fraction * step;
        }

        return null;
    }

    /// <summary>The places where the sign changes, outwards from the guess. Some may be poles.</summary>
    private static IEnumerable<double> Brackets(Univariate f, double guess)
    {
        double unit = guess == 0 ? 1 : Math.Abs(guess);
        for (double near = 0, far = unit / 64; far < 1e12 * unit; near = far, far *= Math.Sqrt(2))
        {
            foreach (int side in (int[])[1, -1])
            {
                (double a, double b) = (guess + (side * near), guess + (side * far));
                (double atA, double atB) = (f.Value(a), f.Value(b));
                if ((atA <= 0 && atB > 0) || (atA >= 0 && atB < 0))
                {
                    for (int halving = 0; halving < 50; halving++)
                    {
                        double middle = (a + b) / 2;
                        (a, b) = f.Value(middle) > 0 == atB > 0 ? (a, middle) : (middle, b);
                    }

                    yield return a;
                }
            }
        }
    }
}

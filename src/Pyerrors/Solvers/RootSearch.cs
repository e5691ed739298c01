using Pyerrors.Formulas;

namespace Pyerrors.Solvers;

/// <summary>Finds where a function of one variable passes through zero. Not thread-safe.</summary>
internal sealed class RootSearch(Univariate f)
{
    /// <summary>Enough to walk down an exponential, at one e-fold a step, from near the largest double.</summary>
    private const int MaxIterations = 500;

    /// <summary>If no share of Newton's step above this lowers the function, the descent has ended.</summary>
    private const double SmallestShare = 1e-9;

    /// <summary>The change of sign is tested at least this far from a root, relative to it: above rounding.</summary>
    private const double NearestTest = 1e-10;

    /// <summary>
    /// A change of sign that is farther away than this, relative to the point, does not make it a root.
    /// </summary>
    private const double FarthestTest = 1e-6;

    /// <summary>A root at 0 has no size, so the earlier points give one, which fades by this factor a step.</summary>
    private const double Fading = 1e-3;

    /// <summary>The search for a change of sign begins this far from the guess, relative to it…</summary>
    private const double NearestBracket = 1.0 / 64;

    /// <summary>…and ends this far.</summary>
    private const double FarthestBracket = 1e12;

    /// <summary>Halving a bracket this often leaves about the last digit.</summary>
    private const int Halvings = 50;

    private readonly Wide[] gradient = new Wide[f.Inputs.Length];

    /// <summary>Null if there is none to be found from this guess.</summary>
    public double? Find(double guess) =>
        Newton(guess) ?? SignChanges(guess).Select(Newton).FirstOrDefault(root => root is not null);

    /// <summary>
    /// Newton's method with halved steps. Only a vanishing step counts as a root: a small value may be a tail or a near
    /// miss.
    /// </summary>
    private double? Newton(double x)
    {
        double earlierSize = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double value = f.Gradient(x, gradient);
            Wide slope = gradient[f.Index];
            double step = (-value / slope).ToDouble();
            if (!double.IsFinite(step) || !slope.IsFinite)
            {
                return null;
            }

            double share = DescendingShare(x, step, value);
            if (share == 0)
            {
                double size = Math.Max(Math.Abs(x), earlierSize);
                return value == 0 || ChangesSign(x, step, Math.Sign(slope.Mantissa), size) ? x : null;
            }

            earlierSize = Math.Max(Math.Abs(x), Fading * earlierSize);
            x += share * step;
        }

        return null;
    }

    /// <summary>The first of 1, ½, ¼, … of the step that brings the function nearer to zero; 0 if none does.</summary>
    private double DescendingShare(double x, double step, double value)
    {
        for (double share = 1; share > SmallestShare; share /= 2)
        {
            if (Math.Abs(f.Value(x + (share * step))) < Math.Abs(value))
            {
                return share;
            }
        }

        return 0;
    }

    /// <summary>Where rounding has ended the descent at a root, the sign changes within a few steps.</summary>
    private bool ChangesSign(double x, double step, int direction, double size)
    {
        double reach = Math.Max(NearestTest * size, 4 * Math.Abs(step));
        return reach <= FarthestTest * size && direction * f.Value(x + reach) > 0 && direction * f.Value(x - reach) < 0;
    }

    /// <summary>The places where the sign changes, outwards from the guess. Some may be poles.</summary>
    private IEnumerable<double> SignChanges(double guess)
    {
        double unit = guess == 0 ? 1 : Math.Abs(guess);
        double near = 0;
        for (double far = NearestBracket * unit; far < FarthestBracket * unit; far *= Math.Sqrt(2))
        {
            foreach (int side in (int[])[1, -1])
            {
                if (Bisect(guess + (side * near), guess + (side * far)) is { } place)
                {
                    yield return place;
                }
            }

            near = far;
        }
    }

    /// <summary>Where the sign changes between two points; null if it is the same at both.</summary>
    private double? Bisect(double a, double b)
    {
        double atA = f.Value(a);
        double atB = f.Value(b);
        bool rises = atA <= 0 && atB > 0;
        bool falls = atA >= 0 && atB < 0;
        if (!rises && !falls)
        {
            return null;
        }

        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (a + b) / 2;
            bool isPositive = f.Value(middle) > 0;
            if (isPositive == rises)
            {
                b = middle;
            }
            else
            {
                a = middle;
            }
        }

        return a;
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>The parameters that only scale a term of the model. Given the others, they are a linear fit.</summary>
internal sealed class Amplitudes(FitProblem problem, Whitening whitening)
{
    /// <summary>Ratios of slopes that agree this well are the same; numerical derivatives reach that too.</summary>
    private const double SameRatio = 1e-6;

    /// <summary>A slope that halves when p doubles, to within this, belongs to log p and not to a power.</summary>
    private const double LikeLogarithm = 1e-3;

    /// <summary>The decimals of a power. Rounding to them makes a first power exactly 1.</summary>
    private const int PowerDecimals = 4;

    /// <summary>A term far larger than the data hides them in its rounding, so a pass shrinks it this much.</summary>
    private const double LargestShrink = 1e-15;

    /// <summary>So many passes cover the whole range of a double.</summary>
    private const int MaxPasses = 20;

    /// <summary>A factor above this still has enough digits for a start.</summary>
    private const double SettledFactor = 1e-6;

    /// <summary>Keeps the linear fit solvable where two terms are the same.</summary>
    private const double Regulator = 1e-10;

    private readonly List<Amplitude> all = [];

    /// <summary>Adds a parameter if it scales a term that no earlier amplitude scales.</summary>
    /// <param name="parameter">Its place among the unknowns.</param>
    /// <param name="probe">A point without special values.</param>
    /// <param name="slopes">The Jacobian there.</param>
    public bool TryAdd(int parameter, double[] probe, double[][] slopes)
    {
        double[][] doubled = SlopesWith(probe, parameter, factor: 2);
        double[][] quadrupled = SlopesWith(probe, parameter, factor: 4);

        // Doubling p multiplies the slope of pᵏ by the same factor each time, and that of exp(kp) by its square.
        double first = Math.Log(Ratio(doubled[parameter], slopes[parameter]));
        double second = Math.Log(Ratio(quadrupled[parameter], doubled[parameter]));
        bool isPower = Math.Abs(second - first) < SameRatio && Math.Abs(first + Math.Log(2)) > LikeLogarithm;
        bool isExponent = !isPower && Math.Abs(second - (2 * first)) < SameRatio;
        bool LeavesAlone(Amplitude other) => Math.Abs(Ratio(doubled[other.Index], slopes[other.Index]) - 1) < SameRatio;
        if (!(isPower || isExponent) || !all.TrueForAll(LeavesAlone))
        {
            return false;
        }

        double power = isPower ? 1 + (first / Math.Log(2)) : first / probe[parameter];
        all.Add(new(parameter, Math.Round(power, PowerDecimals), isExponent));
        return true;
    }

    /// <summary>Whether every amplitude whose sign may be arbitrary, such as Z in Z², is positive.</summary>
    public bool HaveUsualSigns(double[] unknowns) =>
        all.TrueForAll(amplitude => amplitude.IsExponent || amplitude.Power == 1 || unknowns[amplitude.Index] > 0);

    /// <summary>Overwrites the amplitudes with those that suit the data best.</summary>
    public void Solve(double[] unknowns)
    {
        foreach (Amplitude amplitude in all)
        {
            unknowns[amplitude.Index] = amplitude.IsExponent ? 0 : 1;
        }

        bool isSettled = all.Count == 0;
        for (int pass = 0; pass < MaxPasses && !isSettled; pass++)
        {
            double[] factors = Array.ConvertAll(BestFactors(unknowns), Usable);
            isSettled = Array.TrueForAll(factors, factor => Math.Abs(factor) > SettledFactor);
            for (int k = 0; k < factors.Length; k++)
            {
                unknowns[all[k].Index] = all[k].Rescale(unknowns[all[k].Index], factors[k]);
            }
        }
    }

    private static double Usable(double factor)
    {
        if (factor == 0)
        {
            return LargestShrink;
        }

        return double.IsFinite(factor) ? factor : 1;
    }

    /// <summary>The factor for each term that brings the model closest to the data.</summary>
    private double[] BestFactors(double[] unknowns)
    {
        double[][] jacobian = problem.SlopesAt(unknowns).ByParameter;
        double[] withoutTerms = whitening.Apply(problem.Residuals(unknowns));
        double[][] terms = new double[all.Count][];
        double[] damping = new double[all.Count];
        for (int k = 0; k < terms.Length; k++)
        {
            Amplitude amplitude = all[k];
            double[] term = whitening.Apply(jacobian[amplitude.Index]);
            Vectors.Scale(amplitude.TermOverSlope(unknowns[amplitude.Index]), term, term);
            Vectors.AddScaled(1, term, withoutTerms);
            damping[k] = Regulator * Householder.Norm(term);
            terms[k] = term;
        }

        Householder qr = new(terms);
        return qr.Damped(damping).Solve(qr.Rotate(withoutTerms).AsSpan(0, terms.Length));
    }

    private double[][] SlopesWith(double[] probe, int parameter, double factor)
    {
        double[] moved = [.. probe];
        moved[parameter] *= factor;
        return problem.SlopesAt(moved).ByParameter;
    }

    /// <summary>The common ratio of two columns at the points, or NaN if they are not proportional.</summary>
    private double Ratio(double[] a, double[] b)
    {
        double common = double.NaN;
        for (int i = 0; i < problem.PointCount; i++)
        {
            if (a[i] == 0 && b[i] == 0)
            {
                continue;
            }

            double ratio = a[i] / b[i];
            if (double.IsNaN(common))
            {
                common = ratio;
            }

            if (!(Math.Abs((ratio / common) - 1) < SameRatio))
            {
                return double.NaN;
            }
        }

        return common;
    }

    /// <summary>A parameter p whose term is proportional to p^Power, or to exp(Power·p).</summary>
    private sealed record Amplitude(int Index, double Power, bool IsExponent)
    {
        public double TermOverSlope(double p) => (IsExponent ? 1 : p) / Power;

        /// <summary>The value that multiplies the term by a factor, or by its size if the sign is fixed.</summary>
        public double Rescale(double p, double factor)
        {
            if (IsExponent)
            {
                return p + (Math.Log(Math.Abs(factor)) / Power);
            }

            return Power == 1 ? p * factor : p * Math.Pow(Math.Abs(factor), 1 / Power);
        }
    }
}

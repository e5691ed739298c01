using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Finds starting values from the data. Amplitudes, which only scale a term of the model, are solved for. The other parameters
/// are tried as ladders of decay rates about the one that the data show, as other natural scales, and at seeded random sizes.
/// </summary>
internal sealed class StartingValues
{
    private readonly FitProblem problem;
    private readonly Whitening whitening;
    private readonly double[] known;
    private readonly List<Amplitude> amplitudes = [];
    private readonly List<(int Index, int Rung, Scales Scales)> others = [];

    /// <param name="problem">The fit.</param>
    /// <param name="whitening">Its weights, without correlations.</param>
    /// <param name="known">The unknowns, with NaN for those to find.</param>
    public StartingValues(FitProblem problem, Whitening whitening, double[] known)
    {
        (this.problem, this.whitening, this.known) = (problem, whitening, known);
        int[] open = [.. Enumerable.Range(0, known.Length).Where(p => double.IsNaN(known[p]))];
        Scales[] all = [.. problem.Sets.Select(Scales.Of)];
        Scales ScalesOf(int p) => all.Where((_, k) => problem.Sets[k].Model.Names.Contains(problem.Names[p])).First();
        double[] probe = [.. known];
        foreach (int p in open)
        {
            probe[p] = (1 + (0.37 * p / known.Length)) / Math.Max(1, ScalesOf(p).Reach);
        }

        double[][] slopes = problem.Jacobian(probe);
        foreach (int p in open)
        {
            double[][] Scaled(double factor) => problem.Jacobian([.. probe.Select((x, q) => q == p ? factor * x : x)]);
            double[][] doubled = Scaled(2);

            // Doubling p multiplies the slope of pᵏ by the same factor each time, and that of exp(kp) by its square the second time.
            double first = Math.Log(Ratio(doubled[p], slopes[p])),
                second = Math.Log(Ratio(Scaled(4)[p], doubled[p]));
            bool isPower = Math.Abs(second - first) < 1e-6 && Math.Abs(first + Math.Log(2)) > 1e-3,
                isExponent = !isPower && Math.Abs(second - (2 * first)) < 1e-6;
            if (
                (isPower || isExponent)
                && amplitudes.TrueForAll(a => Math.Abs(Ratio(doubled[a.Index], slopes[a.Index]) - 1) < 1e-6)
            )
            {
                amplitudes.Add(
                    new(p, Math.Round(isPower ? 1 + (first / Math.Log(2)) : first / probe[p], 4), isExponent)
                );
            }
            else
            {
                others.Add((p, others.Count(other => other.Scales == ScalesOf(p)), ScalesOf(p)));
            }
        }
    }

    /// <summary>Starting points, the most promising first.</summary>
    public IEnumerable<double[]> Candidates()
    {
        if (others.Count == 0)
        {
            return [Complete((_, _) => 0)];
        }

        List<Func<int, Scales, double>> natural = [];
        foreach (double factor in (double[])[1, 0.6, 0.3])
        {
            foreach (double spacing in others.Exists(other => other.Rung > 0) ? (double[])[0.5, 1.5, 4] : [0])
            {
                natural.Add((rung, scales) => factor * scales.Rate * (1 + (rung * spacing)));
            }
        }

        natural.Add((rung, scales) => scales.Rate + (0.5 * rung));
        natural.Add((rung, scales) => (1 + rung) / scales.Rate);
        natural.Add((rung, scales) => scales.Peak / (1 + (3 * rung)));
        natural.Add((rung, _) => 1 + (0.1 * rung));
        natural.Add((rung, _) => 0.1 * (1 + rung));
        Random random = new(1);

        // Growth comes after the best decays: a periodic model fits as well with its rates negative, but nobody means that.
        List<double[]> ranked = [.. Ranked(natural)];
        ranked.Insert(2, Complete((rung, scales) => -scales.Rate * (1 + rung)));
        return ranked.Concat(
            Ranked(
                    Enumerable.Repeat<Func<int, Scales, double>>(
                        (_, _) => Math.Pow(10, (5 * random.NextDouble()) - 3),
                        60
                    )
                )
                .Take(12)
        );
    }

    /// <summary>
    /// The start that users would expect beside a minimum: its rates positive and rising in order of appearance. Where the model
    /// has the symmetries, that is the same minimum. Null if the point is of that form already.
    /// </summary>
    public double[]? Conventional(double[] point)
    {
        double Rate(int rung, Scales scales) =>
            others
                .Where(other => other.Scales == scales)
                .Select(other => Math.Abs(point[other.Index]))
                .Order()
                .ElementAt(rung);
        return
            others.TrueForAll(other => point[other.Index] == Rate(other.Rung, other.Scales))
            && amplitudes.TrueForAll(a => a.IsExponent || a.Power == 1 || point[a.Index] > 0)
            ? null
            : Complete(Rate);
    }

    /// <summary>The common ratio of two columns at the points, or NaN if they are not proportional.</summary>
    private double Ratio(double[] a, double[] b)
    {
        double ratio = double.NaN;
        for (int i = 0; i < problem.PointCount; i++)
        {
            if (a[i] != 0 || b[i] != 0)
            {
                ratio = double.IsNaN(ratio) ? a[i] / b[i] : ratio;
                if (!(Math.Abs((a[i] / b[i] / ratio) - 1) < 1e-6))
                {
                    return double.NaN;
                }
            }
        }

        return ratio;
    }

    private IEnumerable<double[]> Ranked(IEnumerable<Func<int, Scales, double>> rules) =>
        rules
            .Select(Complete)
            .OrderBy(x =>
                Householder.Norm(whitening.Apply(problem.Residuals(x))) is var misfit && double.IsFinite(misfit)
                    ? (float)misfit
                    : float.PositiveInfinity
            );

    private double[] Complete(Func<int, Scales, double> rule)
    {
        double[] x = [.. known];
        others.ForEach(other => x[other.Index] = rule(other.Rung, other.Scales));
        amplitudes.ForEach(amplitude => x[amplitude.Index] = amplitude.IsExponent ? 0 : 1);

        // A term that is far larger than the data hides them in its rounding, so a pass shrinks it by 15 digits at most.
        bool isSettled = amplitudes.Count == 0;
        for (int pass = 0; pass < 20 && !isSettled; pass++)
        {
            isSettled = true;
            double[][] jacobian = problem.Jacobian(x),
                terms = new double[amplitudes.Count][];
            double[] rest = whitening.Apply(problem.Residuals(x)),
                damping = new double[terms.Length];
            for (int k = 0; k < terms.Length; k++)
            {
                terms[k] = whitening.Apply(jacobian[amplitudes[k].Index]);
                Vectors.Scale(
                    (amplitudes[k].IsExponent ? 1 : x[amplitudes[k].Index]) / amplitudes[k].Power,
                    terms[k],
                    terms[k]
                );
                Vectors.AddScaled(1, terms[k], rest);
                damping[k] = 1e-10 * Householder.Norm(terms[k]);
            }

            Householder qr = new(terms);
            double[] factors = qr.Damped(damping).Solve(qr.Rotate(rest).AsSpan(0, terms.Length));
            for (int k = 0; k < terms.Length; k++)
            {
                double factor =
                    factors[k] == 0 ? 1e-15
                    : double.IsFinite(factors[k]) ? factors[k]
                    : 1;
                isSettled &= Math.Abs(factor) > 1e-6;
                x[amplitudes[k].Index] = amplitudes[k].Rescale(x[amplitudes[k].Index], factor);
            }
        }

        return x;
    }

    /// <summary>A parameter p whose term is proportional to p^Power, or to exp(Power·p).</summary>
    private sealed record Amplitude(int Index, double Power, bool IsExponent)
    {
        /// <summary>The value that multiplies the term by a factor, or by its size where the sign cannot change.</summary>
        public double Rescale(double p, double factor) =>
            IsExponent
                ? p + (Math.Log(Math.Abs(factor)) / Power)
                : p * (Power == 1 ? factor : Math.Pow(Math.Abs(factor), 1 / Power));
    }

    /// <summary>What a data set says about the size of its parameters.</summary>
    /// <param name="Rate">The decay rate towards its smallest clear point.</param>
    /// <param name="Reach">The largest size of the variable.</param>
    /// <param name="Peak">The variable at the largest point.</param>
    private sealed record Scales(double Rate, double Reach, double Peak)
    {
        public static Scales Of(FitData set)
        {
            IReadOnlyList<Obs>? variable = set.X.Values.FirstOrDefault();
            var all = set.Y.Select((y, i) => (X: variable?[i].Value ?? i, Size: Math.Abs(y.Value), y.Error)).ToList();
            var clear = all.Where(point => point.Size > 3 * point.Error)
                .DefaultIfEmpty(all.Count > 0 ? all[0] : default)
                .ToList();
            var (low, high) = (clear.MinBy(point => point.Size), clear.MaxBy(point => point.Size));

            // The second half of the fall has the least of the excited states.
            var middle = clear
                .Where(point => point.X != low.X)
                .DefaultIfEmpty(high)
                .MinBy(point => Math.Abs(point.X - ((low.X + high.X) / 2)));
            double rate = Math.Abs(Math.Log(middle.Size / low.Size) / (middle.X - low.X)),
                reach = all.Select(point => Math.Abs(point.X)).DefaultIfEmpty().Max();
            return new(rate > 0 && double.IsFinite(rate) ? rate : 1 / Math.Max(reach, 1e-300), reach, high.X);
        }
    }
}

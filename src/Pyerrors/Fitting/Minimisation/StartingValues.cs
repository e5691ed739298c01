using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Finds starting values from the data. The <see cref="Amplitudes"/> are solved for. The other parameters are tried as
/// ladders of decay rates about the one that the data show, as other natural scales, and at seeded random sizes.
/// </summary>
internal sealed class StartingValues
{
    /// <summary>The parameters of the probe differ by up to this fraction, so that no two terms coincide.</summary>
    private const double ProbeSpread = 0.37;

    /// <summary>So many random starts are ranked, which is cheap.</summary>
    private const int RandomStarts = 60;

    /// <summary>So many of the best random starts are offered for a descent, which is not.</summary>
    private const int BestRandomStarts = 12;

    /// <summary>Random sizes run over five decades from 10⁻³, which covers quantities in lattice units.</summary>
    private const double LowestDecade = -3;

    private const double Decades = 5;

    /// <summary>The ground state over the rate that the data show, which excited states make too large.</summary>
    private static readonly double[] GroundFactors = [1, 0.6, 0.3];

    /// <summary>The gap between states over the ground state: a dense, a usual and a wide spectrum.</summary>
    private static readonly double[] Gaps = [0.5, 1.5, 4];

    /// <summary>Starts for parameters that are no ladder of rates.</summary>
    private static readonly Rule[] OtherRules =
    [
        // Gaps of a usual size in lattice units.
        (rung, scales) => scales.Rate + (0.5 * rung),
        // Decay lengths.
        (rung, scales) => (1 + rung) / scales.Rate,
        // The place of a peak, and then its width.
        (rung, scales) => scales.Peak / (1 + (3 * rung)),
        // Numbers near 1, and small ones.
        (rung, _) => 1 + (0.1 * rung),
        (rung, _) => 0.1 * (1 + rung),
    ];

    private readonly FitProblem problem;
    private readonly Whitening whitening;
    private readonly double[] known;
    private readonly Amplitudes amplitudes;
    private readonly List<Rate> rates = [];

    /// <param name="problem">The fit.</param>
    /// <param name="whitening">Its weights, without correlations.</param>
    /// <param name="known">The unknowns, with NaN for those to find.</param>
    public StartingValues(FitProblem problem, Whitening whitening, double[] known)
    {
        this.problem = problem;
        this.whitening = whitening;
        this.known = known;
        amplitudes = new(problem, whitening);
        int[] open = [.. Enumerable.Range(0, known.Length).Where(p => double.IsNaN(known[p]))];
        DataScales[] scalesOfSets = [.. problem.Sets.Select(DataScales.Of)];
        double[] probe = [.. known];
        foreach (int p in open)
        {
            double reach = scalesOfSets[FirstSetWith(p)].Reach;
            probe[p] = (1 + (ProbeSpread * p / known.Length)) / Math.Max(1, reach);
        }

        double[][] slopes = problem.Jacobian(probe);
        foreach (int p in open)
        {
            if (!amplitudes.TryAdd(p, probe, slopes))
            {
                DataScales scales = scalesOfSets[FirstSetWith(p)];
                int rung = rates.Count(rate => rate.Scales == scales);
                rates.Add(new(p, rung, scales));
            }
        }
    }

    /// <summary>A starting value for the parameter that stands at this rung among those of its data set.</summary>
    private delegate double Rule(int rung, DataScales scales);

    /// <summary>Starting points, the most promising first.</summary>
    public IEnumerable<double[]> Candidates()
    {
        if (rates.Count == 0)
        {
            return [Complete((_, _) => 0)];
        }

        // Growth comes after the two best decays: a periodic model fits as well with it, but nobody means that.
        List<double[]> natural = [.. Ranked([.. Ladders(), .. OtherRules])];
        natural.Insert(2, Complete((rung, scales) => -scales.Rate * (1 + rung)));

        Random random = new(1);
        Rule anySize = (_, _) => Math.Pow(10, (Decades * random.NextDouble()) + LowestDecade);
        return natural.Concat(Ranked(Enumerable.Repeat(anySize, RandomStarts)).Take(BestRandomStarts));
    }

    /// <summary>
    /// The start that users would expect beside a minimum: its rates positive and rising in order of appearance. Where
    /// the model has the symmetries, that is the same minimum. Null if the point is of that form already.
    /// </summary>
    public double[]? Conventional(double[] point)
    {
        double Sorted(int rung, DataScales scales)
        {
            IEnumerable<Rate> ladder = rates.Where(rate => rate.Scales == scales);
            return ladder.Select(rate => Math.Abs(point[rate.Index])).Order().ElementAt(rung);
        }

        bool isSorted = rates.TrueForAll(rate => point[rate.Index] == Sorted(rate.Rung, rate.Scales));
        return isSorted && amplitudes.HaveUsualSigns(point) ? null : Complete(Sorted);
    }

    private int FirstSetWith(int parameter) =>
        problem.Sets.Index().First(set => set.Item.Model.Names.Contains(problem.Names[parameter])).Index;

    private IEnumerable<Rule> Ladders()
    {
        double[] gaps = rates.Exists(rate => rate.Rung > 0) ? Gaps : [0];
        foreach (double factor in GroundFactors)
        {
            foreach (double gap in gaps)
            {
                yield return (rung, scales) => factor * scales.Rate * (1 + (rung * gap));
            }
        }
    }

    private IEnumerable<double[]> Ranked(IEnumerable<Rule> rules) => rules.Select(Complete).OrderBy(Misfit);

    /// <summary>In single precision, so that equivalent starts tie and keep their order.</summary>
    private float Misfit(double[] start)
    {
        double misfit = Householder.Norm(whitening.Apply(problem.Residuals(start)));
        return double.IsFinite(misfit) ? (float)misfit : float.PositiveInfinity;
    }

    private double[] Complete(Rule rule)
    {
        double[] start = [.. known];
        foreach (Rate rate in rates)
        {
            start[rate.Index] = rule(rate.Rung, rate.Scales);
        }

        amplitudes.Solve(start);
        return start;
    }

    /// <summary>A parameter that is no amplitude, its rank among those of its data set, and the set's scales.</summary>
    private sealed record Rate(int Index, int Rung, DataScales Scales);
}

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

    /// <summary>Oscillating states start this far up the ladder, since they are mostly heavier than the ground state.</summary>
    private const int OscillatingRung = 1;

    /// <summary>So many of the best frequencies are offered for a descent.</summary>
    private const int BestFrequencies = 3;

    private readonly FitProblem problem;
    private readonly StateTowers? towers;
    private readonly Whitening whitening;
    private readonly double[] known;
    private readonly Amplitudes amplitudes;
    private readonly List<Rate> rates = [];

    /// <param name="problem">The fit.</param>
    /// <param name="whitening">Its weights, without correlations.</param>
    /// <param name="known">The unknowns, with NaN for those to find.</param>
    /// <param name="towers">The states of its built-in models.</param>
    public StartingValues(FitProblem problem, Whitening whitening, double[] known, StateTowers? towers)
    {
        this.problem = problem;
        this.whitening = whitening;
        this.known = known;
        this.towers = towers;
        amplitudes = new(problem, whitening);
        int[] open = [.. Enumerable.Range(0, known.Length).Where(p => double.IsNaN(known[p]))];
        DataScales[] scalesOfSets = [.. problem.Sets.Select(DataScales.Of)];
        double[] probe = [.. known];
        foreach (int p in open)
        {
            double reach = scalesOfSets[FirstSetWith(p)].Reach;
            probe[p] = (1 + (ProbeSpread * p / known.Length)) / Math.Max(1, reach);
        }

        double[][] slopes = problem.SlopesAt(probe).ByParameter;
        foreach (int p in open)
        {
            int? stateRung = RungOfState(p);
            if (stateRung is not null || !amplitudes.TryAdd(p, probe, slopes))
            {
                DataScales scales = scalesOfSets[FirstSetWith(p)];
                int rung = stateRung ?? rates.Count(rate => rate.Scales == scales);
                rates.Add(new(p, rung, scales));
            }
        }
    }

    /// <summary>A starting value for the parameter that stands at this rung among those of its data set.</summary>
    private delegate double Rule(int rung, DataScales scales);

    /// <summary>Starting points for a matrix with a built-in model, the most promising first.</summary>
    public static IEnumerable<double[]> ForMatrix(
        FitProblem problem,
        Whitening whitening,
        double[] known,
        StateTowers towers
    )
    {
        List<double[]> starts = [];
        foreach (Dictionary<int, double> fromGevp in new GevpStarts(problem, towers).All())
        {
            double[] partial = [.. known];
            foreach ((int p, double value) in fromGevp.Where(entry => double.IsNaN(known[entry.Key])))
            {
                partial[p] = problem.Parameters.UnknownFor(p, value);
            }

            new StateOrder(problem.Parameters, towers).Interleave(partial);
            problem.Parameters.MoveInside(partial);
            bool isComplete = !Array.Exists(partial, double.IsNaN);
            starts.Add(
                isComplete ? partial : new StartingValues(problem, whitening, partial, towers).Candidates().First()
            );
        }

        return starts.OrderBy(start => Misfit(problem, whitening, start));
    }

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
        if (towers is not null)
        {
            // Built-in states are put in order as they are found.
            return null;
        }

        double Sorted(int rung, DataScales scales)
        {
            IEnumerable<Rate> ladder = rates.Where(rate => rate.Scales == scales);
            return ladder
                .Select(rate => Math.Abs(problem.Parameters.ValueOf(rate.Index, point)))
                .Order()
                .ElementAt(rung);
        }

        bool isSorted = rates.TrueForAll(rate =>
            problem.Parameters.ValueOf(rate.Index, point) == Sorted(rate.Rung, rate.Scales)
        );
        return isSorted && amplitudes.HaveUsualSigns(point) ? null : Complete(Sorted);
    }

    /// <summary>Starts beside a point, with one parameter as a frequency that suits the data better.</summary>
    public IEnumerable<double[]> BetterFrequencies(double[] point)
    {
        List<double[]> starts = [];
        foreach (Rate rate in rates.Where(rate => FrequencyScan.Suits(problem.Sets[FirstSetWith(rate.Index)])))
        {
            foreach (double frequency in FrequencyScan.Frequencies(problem.Sets[FirstSetWith(rate.Index)]))
            {
                problem.Options.Cancellation.ThrowIfCancellationRequested();
                double[] start = [.. point];
                start[rate.Index] = problem.Parameters.UnknownFor(rate.Index, frequency);
                starts.Add(Finish(start));
            }
        }

        return starts.OrderBy(Misfit).Take(BestFrequencies);
    }

    /// <summary>In single precision, so that equivalent starts tie and keep their order.</summary>
    private static float Misfit(FitProblem problem, Whitening whitening, double[] start)
    {
        double misfit = Householder.Norm(whitening.Apply(problem.Residuals(start)));
        return double.IsFinite(misfit) ? (float)misfit : float.PositiveInfinity;
    }

    private int? RungOfState(int parameter)
    {
        bool isOscillating = towers?.Oscillating.Any(state => state.Energy == parameter) ?? false;
        return towers?.RankOf(parameter) + (isOscillating ? OscillatingRung : 0);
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

    private float Misfit(double[] start) => Misfit(problem, whitening, start);

    private double[] Complete(Rule rule)
    {
        double[] start = [.. known];
        foreach (Rate rate in rates)
        {
            start[rate.Index] = problem.Parameters.UnknownFor(rate.Index, rule(rate.Rung, rate.Scales));
        }

        if (towers is not null)
        {
            new StateOrder(problem.Parameters, towers).Interleave(start);
        }

        return Finish(start);
    }

    private double[] Finish(double[] start)
    {
        problem.Parameters.MoveInside(start);
        amplitudes.Solve(start);
        problem.Parameters.MoveInside(start);
        return start;
    }

    /// <summary>A parameter that is no amplitude, its rank among those of its data set, and the set's scales.</summary>
    private sealed record Rate(int Index, int Rung, DataScales Scales);
}

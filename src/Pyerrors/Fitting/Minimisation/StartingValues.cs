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

    /// <summary>
    /// Oscillating states start this far up the ladder, since they are mostly heavier than the ground state.
    /// </summary>
    private const int OscillatingRung = 1;

    /// <summary>So many of the best frequencies are offered for a descent.</summary>
    private const int BestFrequencies = 3;

    /// <summary>An equivalent minimum has its frequencies to many digits, and an alias differs by far more.</summary>
    private const double SameAngle = 0.01;

    /// <summary>Far beyond the highest frequency that is scanned.</summary>
    private const double LargestAngle = 1e4;

    private readonly FitProblem problem;
    private readonly StateTowers? towers;
    private readonly Whitening whitening;
    private readonly double[] known;
    private readonly Amplitudes amplitudes;
    private readonly List<Rate> rates = [];

    /// <summary>The rates that may be a frequency or a phase.</summary>
    private readonly int[] inAngles;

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
        double[] probe = Probe(open, scalesOfSets, reachPower: -1);
        double[][] slopes = problem.SlopesAt(probe).ByParameter;
        if (Array.TrueForAll(open, p => Vectors.IsZero(slopes[p].AsSpan(0, problem.PointCount))))
        {
            // Small parameters make a model with a decay length vanish.
            probe = Probe(open, scalesOfSets, reachPower: 1);
            slopes = problem.SlopesAt(probe).ByParameter;
        }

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

        HashSet<string> angles = [.. problem.Sets.SelectMany(set => FrequencyScan.NamesInAngles(set.Model))];
        inAngles = [.. rates.Select(rate => rate.Index).Where(p => angles.Contains(problem.Names[p]))];
    }

    /// <summary>A starting value for the parameter that stands at this rung among those of its data set.</summary>
    private delegate double Rule(int rung, DataScales scales);

    public bool HasFrequencies => inAngles.Length > 0;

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
        foreach (int p in inAngles)
        {
            // Any other may be the phase, and with one that is a quarter turn off the right frequency does not show.
            double[][] phases = [point, .. inAngles.Where(other => other != p).Select(other => Turned(point, other))];
            foreach (double frequency in FrequencyScan.Frequencies(problem.Sets[FirstSetWith(p)]))
            {
                problem.Options.Cancellation.ThrowIfCancellationRequested();
                foreach (double[] phase in phases)
                {
                    double[] start = [.. phase];
                    start[p] = problem.Parameters.UnknownFor(p, frequency);
                    starts.Add(Finish(start));
                }
            }
        }

        return starts.OrderBy(Misfit).Take(BestFrequencies);
    }

    /// <summary>
    /// The best start with every frequency and phase at 1, since decay rates say nothing about those.
    /// </summary>
    public double[] WithPlainAngles()
    {
        double[] start = Candidates().First();
        foreach (int p in inAngles)
        {
            start[p] = problem.Parameters.UnknownFor(p, 1);
        }

        return start;
    }

    /// <summary>False for a start whose angles are so large that their rounding would decide χ².</summary>
    public bool HasResolvableAngles(double[] start) =>
        Array.TrueForAll(inAngles, p => Math.Abs(start[p]) < LargestAngle * ScaleOfAngle(p));

    /// <summary>Whether a descent has left the frequencies and phases alone, and not jumped to an alias.</summary>
    public bool HaveSameAngles(double[] start, double[] end) =>
        Array.TrueForAll(inAngles, p => Math.Abs(end[p] - start[p]) <= SameAngle * Math.Abs(start[p]));

    /// <summary>In single precision, so that equivalent starts tie and keep their order.</summary>
    private static float Misfit(FitProblem problem, Whitening whitening, double[] start)
    {
        double misfit = Householder.Norm(whitening.Apply(problem.Residuals(start)));
        return double.IsFinite(misfit) ? (float)misfit : float.PositiveInfinity;
    }

    /// <summary>A point without special values, with the open parameters near a power of their variable's reach.</summary>
    private double[] Probe(int[] open, DataScales[] scalesOfSets, int reachPower)
    {
        double[] probe = [.. known];
        foreach (int p in open)
        {
            double reach = Math.Max(1, scalesOfSets[FirstSetWith(p)].Reach);
            probe[p] = (1 + (ProbeSpread * p / known.Length)) * Math.Pow(reach, reachPower);
        }

        return probe;
    }

    /// <summary>The largest natural size of a phase, a frequency and a period.</summary>
    private double ScaleOfAngle(int p)
    {
        double reach = rates.Find(rate => rate.Index == p)!.Scales.Reach;
        return Math.Max(reach, 1 / reach);
    }

    private double[] Turned(double[] point, int p)
    {
        double[] turned = [.. point];
        turned[p] = problem.Parameters.UnknownFor(p, problem.Parameters.ValueOf(p, point) + (Math.PI / 2));
        return turned;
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

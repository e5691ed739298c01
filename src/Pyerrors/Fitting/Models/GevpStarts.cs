using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Starting values for a built-in model of a matrix, from generalised eigenvalue problems on its first slices. For more
/// states than operators, the matrix is enlarged by its own later slices (a block Hankel matrix).
/// </summary>
internal sealed class GevpStarts
{
    /// <summary>
    /// So many of the first slices serve as t₀: later ones have fewer excited states, but more noise.
    /// </summary>
    private const int ReferenceTimes = 3;

    /// <summary>A mode of C(t₀) below this fraction of the largest is rounding.</summary>
    private const double SmallestMode = 1e-12;

    /// <summary>A state that the GEVP does not show starts this factor above the one before.</summary>
    private const double MissingGap = 1.6;

    /// <summary>And with this fraction of that one's overlaps at t₀, so that it hardly disturbs the others.</summary>
    private const double MissingOverlap = 0.3;

    private readonly FitProblem problem;
    private readonly StateTowers towers;
    private readonly int size;
    private readonly SortedDictionary<double, double[,]> slices = [];

    public GevpStarts(FitProblem problem, StateTowers towers)
    {
        this.problem = problem;
        this.towers = towers;
        size = towers.Steady[0].Overlaps.Length;
        foreach (FitData set in problem.Sets.Where(set => set.Model.States is not null && set.Entry is not null))
        {
            (int row, int column) = set.Entry!.Value;
            foreach ((Obs t, Obs y) in set.X["t"].Zip(set.Y))
            {
                slices.TryAdd(t.Value, new double[size, size]);
                slices[t.Value][row, column] = y.Value;
                slices[t.Value][column, row] = y.Value;
            }
        }
    }

    /// <summary>For each start, the parameters that it knows, as places and values.</summary>
    public IEnumerable<Dictionary<int, double>> All()
    {
        int states = towers.Steady.Length;
        int leastDepth = (states + size - 1) / size;

        // Over two slices an oscillating state looks like any other, and cannot make an eigenvalue negative.
        int[] steps = towers.Oscillating.Length > 0 ? [2] : [1, 2];
        var choices =
            from t0 in slices.Keys.Take(ReferenceTimes)
            from step in steps
            from depth in Enumerable.Range(1, leastDepth + 1)
            from modes in new[] { Math.Min(states, depth * size), depth * size }.Distinct()
            select Solve(t0, step, depth, modes);
        IEnumerable<List<Level>> found = choices.Where(levels => levels.Count > 0);
        return found.DefaultIfEmpty([FromDiagonal()]).Select(Assign);
    }

    /// <summary>
    /// The states of one GEVP, the lowest first. Empty if the slices are missing or the matrix is unfit.
    /// </summary>
    private List<Level> Solve(double t0, int step, int depth, int modes)
    {
        if (!Enumerable.Range(0, 2 * depth).All(k => slices.ContainsKey(t0 + (k * step))))
        {
            return [];
        }

        int n = depth * size;
        double Entry(int i, int j, int later) =>
            slices[t0 + (((i / size) + (j / size) + later) * step)][i % size, j % size];
        double[] norms = [.. Enumerable.Range(0, n).Select(i => Math.Sqrt(Entry(i, i, 0)))];
        if (!Array.TrueForAll(norms, norm => norm > 0))
        {
            return [];
        }

        double[,] Hankel(int later) => Dense.Create(n, n, (i, j) => Entry(i, j, later) / norms[i] / norms[j]);
        (double[] values, double[,] vectors) = Dense.SymmetricEigen(Hankel(0));
        int kept = Math.Min(modes, values.Count(value => value > SmallestMode * values[^1]));
        double[,] Modes(double power) =>
            Dense.Create(n, kept, (i, k) => vectors[i, n - 1 - k] * Math.Pow(values[n - 1 - k], power));
        double[,] inverseRoot = Modes(-0.5);
        (double[] decays, double[,] rotation) = Dense.SymmetricEigen(
            inverseRoot.Transpose().Times(Hankel(1)).Times(inverseRoot)
        );
        double[,] overlaps = Modes(0.5).Times(rotation);
        List<Level> levels = [];
        for (int k = kept - 1; k >= 0; k--)
        {
            if (decays[k] is > 0 and < 1)
            {
                double[] atReference = [.. Enumerable.Range(0, size).Select(i => overlaps[i, k] * norms[i])];
                levels.Add(new(-Math.Log(decays[k]) / step, t0, atReference));
            }
        }

        return levels;
    }

    /// <summary>One state from the diagonal of the first slice, for slices on which no GEVP can be solved.</summary>
    private Level FromDiagonal()
    {
        (double t0, double[,] first) = slices.First();
        double[] overlaps = [.. Enumerable.Range(0, size).Select(i => Math.Sqrt(Math.Abs(first[i, i])))];
        return new(DataScales.Of(Array.Find(problem.Sets, set => set.Entry is not null)!).Rate, t0, overlaps);
    }

    private Dictionary<int, double> Assign(List<Level> levels)
    {
        while (levels.Count < towers.Steady.Length)
        {
            Level last = levels[^1];
            double[] overlaps = [.. last.Overlaps.Select((z, i) => MissingOverlap * (i % 2 == 0 ? z : -z))];
            levels.Add(new(MissingGap * last.Energy, last.Time, overlaps));
        }

        Dictionary<int, double> start = [];
        foreach ((State state, Level level) in towers.Steady.Zip(levels))
        {
            double decay = StateModels.Decay(towers.Shape, level.Energy, level.Time, towers.Extent);
            double factor = double.CopySign(1 / Math.Sqrt(Math.Abs(decay)), level.Overlaps[0]);
            start[state.Energy] = level.Energy;
            foreach ((int p, double overlap) in state.Overlaps.Zip(level.Overlaps))
            {
                start[p] = factor * overlap;
            }
        }

        start.Remove(-1);
        return start;
    }

    /// <summary>A state with its overlaps times the root of its decay up to a time.</summary>
    private sealed record Level(double Energy, double Time, double[] Overlaps);
}

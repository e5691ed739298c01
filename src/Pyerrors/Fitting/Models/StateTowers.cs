using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>One state of a built-in model, as places among the parameters; −1 stands for a constant.</summary>
/// <param name="Energy">Its energy.</param>
/// <param name="FixedEnergy">The value of the energy where that is a constant.</param>
/// <param name="Amplitudes">The parameters that its terms are proportional to.</param>
/// <param name="Overlaps">Z[0,n], Z[1,n], … in a matrix.</param>
internal sealed record State(int Energy, double FixedEnergy, int[] Amplitudes, int[] Overlaps)
{
    public int[] Places { get; } = [Energy, .. Amplitudes, .. Overlaps];

    /// <summary>Whether all its numbers are fitted, so that it can change places with another.</summary>
    public bool IsFree => !Places.Contains(-1);
}

/// <summary>Finds the states of the built-in models among the parameters and constants of a fit.</summary>
internal sealed class StateTowers
{
    private readonly FitProblem problem;

    /// <summary>The names of the built-in models, each with a data set that uses it.</summary>
    private readonly OrderedDictionary<string, FitData> users = [];

    private StateTowers(FitProblem problem, FitData[] builtIn)
    {
        this.problem = problem;
        foreach (FitData set in builtIn)
        {
            foreach (string name in set.Model.Names)
            {
                users.TryAdd(name, set);
            }
        }

        FitData largest = builtIn.MaxBy(set => set.Model.States!.Value.Count)!;
        Shape = largest.Model.States!.Value.Shape;
        Extent = problem.Scope.Find(largest, FitData.Extent)?.Value ?? double.NaN;
        int oscillating = builtIn.Max(set => StateModels.CountOscillating(set.Model));
        Steady = [.. Enumerable.Range(0, largest.Model.States.Value.Count).Select(n => Find(n, 'E', 'A'))];
        Oscillating = [.. Enumerable.Range(0, oscillating).Select(n => Find(n, 'F', 'B'))];
    }

    public StateShape Shape { get; }

    /// <summary>NaN where the models have none.</summary>
    public double Extent { get; }

    public State[] Steady { get; }

    public State[] Oscillating { get; }

    public State[][] Both => [Steady, Oscillating];

    /// <summary>Null if no data set has a built-in model.</summary>
    public static StateTowers? Of(FitProblem problem)
    {
        FitData[] builtIn = Array.FindAll(problem.Sets, set => set.Model.States is not null);
        return builtIn.Length == 0 ? null : new(problem, builtIn);
    }

    /// <summary>The number of the state whose energy a parameter is; null for any other parameter.</summary>
    public int? RankOf(int parameter)
    {
        int rank = Both.Max(tower => Array.FindIndex(tower, state => state.Energy == parameter));
        return rank >= 0 ? rank : null;
    }

    private State Find(int n, char energyLetter, char amplitudeLetter)
    {
        string energy = Sentence.Of($"{energyLetter}{n}");
        string amplitude = Sentence.Of($"{amplitudeLetter}{n}");
        string overlapEnd = Sentence.Of($",{n}]");
        bool IsOverlap(string name) =>
            energyLetter == 'E' && name.StartsWith('Z') && name.EndsWith(overlapEnd, StringComparison.Ordinal);
        return new(
            PlaceOf(energy),
            problem.Scope.Find(users[energy], energy)?.Value ?? double.NaN,
            [.. users.Keys.Where(name => NameMatching.Family(name) == amplitude).Select(PlaceOf)],
            [.. users.Keys.Where(IsOverlap).Select(PlaceOf)]
        );
    }

    private int PlaceOf(string name) => problem.Parameters.IndexOf(name);
}

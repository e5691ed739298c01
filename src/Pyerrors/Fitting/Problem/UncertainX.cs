namespace Pyerrors.Fitting;

/// <summary>The X that have an error. The true value of each is an unknown, however many points use it.</summary>
/// <param name="joinRepeats">False makes an unknown of each use.</param>
internal sealed class UncertainX(bool joinRepeats)
{
    private readonly Dictionary<double, List<int>> placesByValue = [];

    public List<Obs> Observables { get; } = [];

    /// <summary>For each of them, the points that use it.</summary>
    public List<List<int>> Users { get; } = [];

    /// <summary>Records that a point uses an observable.</summary>
    public Use Add(Obs x, int point)
    {
        placesByValue.TryAdd(x.Value, []);
        List<int> candidates = placesByValue[x.Value];
        int place = joinRepeats ? candidates.FirstOrDefault(known => AreSame(Observables[known], x), -1) : -1;
        if (place < 0)
        {
            place = Observables.Count;
            candidates.Add(place);
            Observables.Add(x);
            Users.Add([]);
        }

        Users[place].Add(point);
        return new(point, place, Users[place].Count - 1);
    }

    /// <summary>A script may well compute or read the same observable once for each point.</summary>
    private static bool AreSame(Obs a, Obs b) =>
        ReferenceEquals(a, b) || (a.Layout.SameShape(b.Layout) && a.Data.AsSpan().SequenceEqual(b.Data));

    /// <summary>A point among all Y, the place of the X that it uses, and its rank among that X's users.</summary>
    internal readonly record struct Use(int Point, int Place, int Rank);
}

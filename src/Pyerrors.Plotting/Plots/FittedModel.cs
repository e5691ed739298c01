namespace Pyerrors.Plotting;

/// <summary>One data set of a fit with its model, along one variable.</summary>
internal sealed class FittedModel
{
    private readonly FitResult fit;
    private readonly int index;
    private readonly FitData set;

    public FittedModel(FitResult fit, int index, string? variable = null)
    {
        (this.fit, this.index, set) = (fit, index, fit.DataSets[index]);
        Variable = variable is null
            ? set.X.Keys.First()
            : Formulas.NameMatching.Find(variable, [.. set.X.Keys])
                ?? throw Fault.Argument(
                    "UnknownName",
                    $"The fit has no variable '{variable}'. It has: {Fault.List(set.X.Keys)}."
                );
    }

    public string Variable { get; }

    public bool HasOneVariable => set.X.Count == 1;

    public Datum[] Data() => [.. set.X[Variable].Zip(set.Y, (x, y) => Datum.Of(x.Value, y) with { XError = x.Error })];

    /// <summary>The model with its error, broken where it is not defined.</summary>
    public Curve Band(double from, double to) => Curve.Sampled(from, to, x => Evaluate(x, new() { [Variable] = x }));

    /// <summary>The band over the points of the data set.</summary>
    public Curve Band() => Band(set.X[Variable].Min(x => x.Value), set.X[Variable].Max(x => x.Value));

    public Datum[] AtPoints() =>
        [.. set.X[Variable].Select((x, k) => Evaluate(x.Value, Point(k))).Where(point => double.IsFinite(point.Y))];

    /// <summary>
    /// Each point's distance from the model in units of its error. An error in x counts through the model's slope.
    /// </summary>
    public IEnumerable<double> Pulls() =>
        set.Y.Select(
            (y, k) =>
            {
                double At(string name, double shift) =>
                    TryEvaluate(new(Point(k)) { [name] = set.X[name][k].Value + shift })?.Value ?? double.NaN;
                double error = set
                    .X.Select(column => (Name: column.Key, Step: 1e-3 * column.Value[k].Error))
                    .Where(x => x.Step > 0)
                    .Aggregate(
                        y.Error,
                        (sum, x) => double.Hypot(sum, (At(x.Name, x.Step) - At(x.Name, -x.Step)) / 2e-3)
                    );
                return (y.Value - At(Variable, 0)) / error;
            }
        );

    private Dictionary<string, Obs> Point(int k) =>
        set.X.ToDictionary(column => column.Key, column => Obs.FromNumber(column.Value[k].Value));

    private Datum Evaluate(double x, Dictionary<string, Obs> variables) =>
        TryEvaluate(variables) is { } y ? Datum.Of(x, y) : new(x, double.NaN);

    private Obs? TryEvaluate(Dictionary<string, Obs> variables)
    {
        try
        {
            return fit.Evaluate(variables, index);
        }
        catch (PyerrorsException fault) when (fault.Kind is FaultKind.Numerical or FaultKind.Data)
        {
            return null;
        }
    }
}

using Pyerrors.Formulas;

namespace Pyerrors.Plotting;

/// <summary>One data set of a fit with its model, along one variable.</summary>
internal sealed class FittedModel
{
    /// <summary>
    /// The step for the slope of the model, as a part of the error of x. The model is straight on it.
    /// </summary>
    private const double SlopeStep = 1e-3;

    private readonly int index;
    private readonly FitData set;

    /// <summary>The values at which the other variables are held.</summary>
    private readonly Dictionary<string, Obs> others;

    /// <param name="fit">The fit.</param>
    /// <param name="index">Its data set.</param>
    /// <param name="variable">If null, the first that has no value.</param>
    /// <param name="at">Values of variables; those that this data set lacks are ignored.</param>
    public FittedModel(FitResult fit, int index, string? variable = null, IReadOnlyDictionary<string, Obs>? at = null)
    {
        Fit = fit;
        this.index = index;
        set = fit.DataSets[index];
        others = NameMatching.Resolve(at, [.. set.X.Keys]);
        variable ??= set.X.Keys.FirstOrDefault(name => !others.ContainsKey(name), set.X.Keys.First());
        Variable = NameMatching.Find(variable, set.X.Keys) ?? throw NoSuchVariable(variable, set.X.Keys);
    }

    public FitResult Fit { get; }

    public string Variable { get; }

    /// <summary>The name of the data set, if it has one.</summary>
    public string? Name => set.Name;

    public bool HasOneVariable => set.X.Count == 1;

    /// <summary>The least x of the data.</summary>
    public double First => set.X[Variable].Min(x => x.Value);

    /// <summary>The greatest x of the data.</summary>
    public double Last => set.X[Variable].Max(x => x.Value);

    /// <summary>
    /// The places of a fit's data sets: the chosen one, or else all. Of a matrix they are the diagonal, as for the
    /// correlator that it is drawn beside.
    /// </summary>
    public static IEnumerable<int> DataSets(FitResult fit, int? chosen)
    {
        int count = Fault.NotNull(fit, "The fit").DataSets.Count;
        if (chosen < 0 || chosen >= count)
        {
            throw Fault.Argument("OutOfRange", $"The fit has the data sets 0 to {count - 1}, not {chosen}.");
        }

        bool IsOnDiagonal(int set) => fit.DataSets[set].Entry is not { } entry || entry.Row == entry.Column;

        return chosen is null ? Enumerable.Range(0, count).Where(IsOnDiagonal) : [chosen.Value];
    }

    /// <summary>The models of fits as functions of one variable, with a value for every other.</summary>
    public static FittedModel[] Sections(
        IReadOnlyList<FitResult> fits,
        int? dataSet,
        string? variable,
        IReadOnlyDictionary<string, Obs>? at
    )
    {
        FittedModel[] models =
        [
            .. fits.SelectMany(fit => DataSets(fit, dataSet).Select(set => new FittedModel(fit, set, variable, at))),
        ];
        string[] known = [.. models.SelectMany(model => model.set.X.Keys).Distinct()];
        if (at?.Keys.FirstOrDefault(key => NameMatching.Find(key, known) is null) is { } unknown)
        {
            throw NoSuchVariable(unknown, known);
        }

        Array.ForEach(models, model => model.CheckIsFunctionOfOne());
        return models;
    }

    public Datum[] Data() => Datum.Pairs(set.X[Variable], set.Y);

    /// <summary>The model at a value of the variable.</summary>
    public Obs At(double x) => Fit.Evaluate(new Dictionary<string, Obs>(others) { [Variable] = x }, index);

    /// <summary>The model at the points of the data, with all their variables.</summary>
    public Datum[] AtPoints() =>
        [.. set.Y.Select((_, k) => AtPoint(k, Variable, shift: 0)).Where(point => double.IsFinite(point.Y))];

    /// <summary>
    /// Each point's distance from the model in units of its error. An error in x counts through the model's slope.
    /// </summary>
    public Datum[] Pulls() => [.. set.Y.Select((_, k) => Pull(k)).Where(point => double.IsFinite(point.Y))];

    private static PyerrorsException NoSuchVariable(string name, IEnumerable<string> known) =>
        Fault.Argument("UnknownName", $"The fit has no variable '{name}'. It has: {Fault.List(known)}.");

    private void CheckIsFunctionOfOne()
    {
        if (others.ContainsKey(Variable))
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"A band runs along one variable, so At must not have a value for '{Variable}'."
            );
        }

        string[] free = [.. set.X.Keys.Except(others.Keys)];
        if (free.Length > 1)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"The model has the free variables {Fault.List(free)}. Give all but one of them a value in At."
            );
        }
    }

    private Datum Pull(int k)
    {
        double error = set.Y[k].Error;
        foreach ((string name, IReadOnlyList<Obs> column) in set.X.Where(entry => entry.Value[k].Error > 0))
        {
            double step = SlopeStep * column[k].Error;
            double rise = AtPoint(k, name, step).Y - AtPoint(k, name, -step).Y;
            error = double.Hypot(error, rise / (2 * SlopeStep));
        }

        Datum model = AtPoint(k, Variable, shift: 0);
        return new(model.X, (set.Y[k].Value - model.Y) / error);
    }

    /// <summary>The model at a point of the data, with one variable shifted.</summary>
    private Datum AtPoint(int k, string name, double shift)
    {
        Dictionary<string, Obs> point = set.X.ToDictionary(column => column.Key, column => (Obs)column.Value[k].Value);
        Obs Along(double x) => Fit.Evaluate(new Dictionary<string, Obs>(point) { [name] = x }, index);
        return ModelCurve.At(Along, point[name].Value + shift);
    }
}

using Pyerrors.Fitting;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>A fit that converged: its parameters as observables, and its quality.</summary>
public sealed partial class FitResult : Quantity
{
    private readonly Lazy<Obs[]> list;
    private readonly ParameterResponse? response;

    /// <param name="parameters">Tagged with their names.</param>
    /// <param name="summary">The rest.</param>
    /// <param name="tag">A description.</param>
    internal FitResult(IReadOnlyList<Obs> parameters, FitSummary summary, string? tag = null)
        : this(new Lazy<Obs[]>(parameters.ToArray()), null, summary, tag)
    {
        // Stored names that repeat must fail here, and not in a property.
        _ = Table;
    }

    /// <param name="list">The parameters, tagged with their names. Forming them must not fail.</param>
    /// <param name="response">A cheaper way to functions of them, if there is one.</param>
    /// <param name="summary">The rest.</param>
    /// <param name="tag">A description.</param>
    internal FitResult(Lazy<Obs[]> list, ParameterResponse? response, FitSummary summary, string? tag)
        : base(tag)
    {
        this.list = list;
        this.response = response;
        Summary = summary;
    }

    /// <summary>The parameters in order of first appearance, each tagged with its name.</summary>
    public IReadOnlyDictionary<string, Obs> Parameters => new NamedListing(Table);

    /// <summary>χ² at the minimum, priors included.</summary>
    public double ChiSquare => Summary.ChiSquare;

    /// <summary>The number of points and priors, less the number of parameters that are not held on a bound.</summary>
    public int Dof => Summary.Dof;

    /// <summary>
    /// The mean of χ² if the model is right, given the weights and the correlations of the data. It equals
    /// <see cref="Dof"/> for a plain correlated fit and for a Bayesian one.
    /// </summary>
    public double ExpectedChiSquare => Summary.Quality.ExpectedChiSquare;

    /// <summary>
    /// The probability of a larger χ² if the model is right, for any weights. NaN without a degree of freedom.
    /// </summary>
    public double PValue => Summary.Quality.PValue;

    /// <summary>
    /// The p-value of Hotelling's t², which allows for a covariance estimated from few samples. Null for an
    /// uncorrelated fit, or without enough samples.
    /// </summary>
    public double? HotellingPValue
    {
        get
        {
            int samples = DataSets.SelectMany(set => set.Y).Min(y => y.SampleCount);
            if (!IsCorrelated || Dof <= 0 || samples <= Dof || !(ChiSquare >= 0))
            {
                return null;
            }

            double x = (samples - 1) / (samples - 1 + ChiSquare);
            return MathNet.Numerics.SpecialFunctions.BetaRegularized((samples - Dof) / 2.0, Dof / 2.0, x);
        }
    }

    /// <summary>
    /// The logarithm of the probability of the data given the model and its priors, lsqfit's logGBF. Of fits to the
    /// same data, the one with the larger is favoured. Null unless the fit is weighted by the covariance, every
    /// parameter has a prior, and none is held on a bound.
    /// </summary>
    public double? LogEvidence => Summary.LogEvidence;

    /// <summary>
    /// For each data set, the χ² of its own points, weighted as if the others were not there. Empty for a fit that
    /// version 0.1.0 stored.
    /// </summary>
    public IReadOnlyList<double> DataSetChiSquares => new Listing<double>(Summary.Quality.Parts?.DataSets ?? []);

    /// <summary>
    /// The doubts that the fit raised, such as too few samples for its weights, each with its remedy.
    /// </summary>
    public IReadOnlyList<string> Warnings => new Listing<string>(Summary.Warnings.Select(warning => warning.Message));

    /// <summary>Whether χ² was weighted by a full matrix.</summary>
    public bool IsCorrelated => Summary.IsCorrelated;

    /// <summary>The first and last slice of a correlator fit; null for any other.</summary>
    public SliceRange? Range => Summary.Range;

    /// <summary>The points and their models.</summary>
    public IReadOnlyList<FitData> DataSets => new Listing<FitData>(Summary.DataSets);

    internal FitSummary Summary { get; }

    internal override IEnumerable<Obs> Observables => Table.Values;

    internal override string Noun => "a fit";

    internal override bool RemembersData => true;

    private OrderedDictionary<string, Obs> Table => field ??= ByName(list.Value);

    /// <summary>A parameter by name, such as <c>V[0,1]</c>; case is ignored where that is unambiguous.</summary>
    public Obs this[string name] =>
        Table.GetValueOrDefault(name.Replace(" ", "", StringComparison.Ordinal))
        ?? Table.GetValueOrDefault(name)
        ?? throw Fault.Argument("UnknownName", $"The fit has no parameter '{name}'. It has: {Fault.List(Table.Keys)}.");

    /// <summary>A parameter by position, from 0.</summary>
    public Obs this[int index] =>
        (uint)index < Table.Count
            ? Table.GetAt(index).Value
            : throw Fault.Argument("OutOfRange", $"The fit has the parameters 0 to {Table.Count - 1}, not {index}.");

    /// <summary>The fitted model at a point, with the error that makes the error band.</summary>
    /// <param name="x">The one independent variable: a number or an observable.</param>
    /// <param name="dataSet">Whose model to use, from 0.</param>
    public Obs Evaluate(Obs x, int dataSet = 0)
    {
        string[] variables = [.. DataSet(dataSet).X.Keys];
        if (variables.Length != 1)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"The model has the variables {Fault.List(variables)}. Give a table with a value for each."
            );
        }

        return EvaluateAt(new() { [variables[0]] = Fault.NotNull(x, $"The variable '{variables[0]}'") }, dataSet);
    }

    /// <summary>The fitted model at several points: an error band.</summary>
    /// <param name="x">Values of the one independent variable.</param>
    /// <param name="dataSet">Whose model to use, from 0.</param>
    public Obs[] Evaluate(Obs[] x, int dataSet = 0) =>
        Array.ConvertAll(Fault.NotNull(x), point => Evaluate(point, dataSet));

    /// <summary>The same fit with another description.</summary>
    public FitResult WithTag(string? tag) => new(list, response, Summary, tag);

    /// <summary>The parameters and χ², on one line.</summary>
    public override string ToString()
    {
        string values = string.Join(", ", Table.Select(entry => $"{entry.Key} = {entry.Value}"));
        return Sentence.Of($"{values}, chi2/dof = {ChiSquare:G3}/{Dof}");
    }

    /// <summary>The parameters, and the constants on which all data sets that have them agree, by name.</summary>
    internal Dictionary<string, Obs> Scope()
    {
        Dictionary<string, Obs> scope = new(Table.AsEnumerable());
        foreach (
            var values in Summary.DataSets.SelectMany(ConstantsOf).GroupBy(entry => entry.Key, entry => entry.Value)
        )
        {
            if (values.DistinctBy(value => (value.Value, value.Error)).Count() == 1)
            {
                scope.TryAdd(values.Key, values.First());
            }
        }

        return scope;
    }

    internal override Quantity Select(Func<Obs, Obs> replace) =>
        new FitResult([.. Table.Values.Select(parameter => (Obs)parameter.Select(replace))], Summary, Tag);

    internal override Quantity SelectThroughout(Func<Obs, Obs> replace)
    {
        Obs Replace(Obs obs) => (Obs)obs.Select(replace);
        return new FitResult([.. Table.Values.Select(Replace)], Summary.Select(Replace), Tag);
    }

    /// <summary>Scripts expect $fit.Parameters.e0 to work; a model with both 'a' and 'A' cannot have that.</summary>
    private static OrderedDictionary<string, Obs> ByName(Obs[] parameters)
    {
        int distinct = parameters.DistinctBy(parameter => parameter.Tag, StringComparer.OrdinalIgnoreCase).Count();
        StringComparer comparer =
            distinct < parameters.Length ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return new(parameters.Select(parameter => KeyValuePair.Create(parameter.Tag!, parameter)), comparer);
    }

    private Obs EvaluateAt(Dictionary<string, Obs> variables, int dataSet)
    {
        FitData set = DataSet(dataSet);

        // One point serves fits of several forms, so beside all variables it may have others that this model lacks.
        string[] names = [.. set.X.Keys];
        Dictionary<string, Obs> values = NameMatching.Resolve(variables, names);
        bool MayBeSpare(string key) =>
            values.Count == names.Length && NameMatching.Covered(key, set.Model.Names).Length == 0;
        string? unknown = variables.Keys.FirstOrDefault(key =>
            NameMatching.Find(key, names) is null && !MayBeSpare(key)
        );
        if (unknown is not null)
        {
            throw NameMatching.Unknown(unknown, names, "a value");
        }

        if (set.X.Keys.Except(values.Keys).FirstOrDefault() is { } missing)
        {
            throw Fault.Argument("UnknownName", $"The variable '{missing}' has no value.");
        }

        Obs ModelWith(IEnumerable<KeyValuePair<string, Obs>> parameters)
        {
            Dictionary<string, Obs> all = new(values);
            foreach ((string name, Obs value) in ConstantsOf(set).Concat(parameters))
            {
                all.TryAdd(name, value);
            }

            return set.Model.Evaluate(all);
        }

        return response?.TryDerive(ModelWith) ?? ModelWith(Table);
    }

    private IEnumerable<KeyValuePair<string, Obs>> ConstantsOf(FitData set)
    {
        IEnumerable<KeyValuePair<string, Obs>> own = set.Constants?.AsEnumerable() ?? [];
        return own.Concat(Summary.Constants).Concat(set.Supplied).DistinctBy(entry => entry.Key);
    }

    private FitData DataSet(int index)
    {
        int count = Summary.DataSets.Count;
        return (uint)index < count
            ? Summary.DataSets[index]
            : throw Fault.Argument("OutOfRange", $"The fit has the data sets 0 to {count - 1}, not {index}.");
    }
}

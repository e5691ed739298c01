using System.Globalization;
using Pyerrors.Fitting;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>All that a fit found besides its parameters.</summary>
internal sealed record FitSummary(
    IReadOnlyList<FitData> DataSets,
    IReadOnlyDictionary<string, Obs> Constants,
    IReadOnlyDictionary<string, Obs> Priors,
    double ChiSquare,
    int Dof,
    bool IsCorrelated,
    FitQuality Quality
)
{
    public SliceRange? Range { get; init; }
}

/// <summary>A fit that converged: its parameters as observables, and its quality.</summary>
public sealed partial class FitResult : Quantity
{
    private readonly OrderedDictionary<string, Obs> parameters;

    /// <param name="parameters">Tagged with their names.</param>
    /// <param name="summary">The rest.</param>
    /// <param name="tag">A description.</param>
    internal FitResult(IReadOnlyList<Obs> parameters, FitSummary summary, string? tag = null)
        : base(tag)
    {
        // Scripts expect $fit.Parameters.e0 to work; a model with both 'a' and 'A' cannot have that.
        bool caseMatters =
            parameters.DistinctBy(parameter => parameter.Tag, StringComparer.OrdinalIgnoreCase).Count()
            < parameters.Count;
        this.parameters = new(
            parameters.Select(parameter => KeyValuePair.Create(parameter.Tag!, parameter)),
            caseMatters ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );
        Summary = summary;
    }

    /// <summary>The parameters in order of first appearance, each tagged with its name.</summary>
    public IReadOnlyDictionary<string, Obs> Parameters => new NamedListing(parameters);

    /// <summary>χ² at the minimum, priors included.</summary>
    public double ChiSquare => Summary.ChiSquare;

    /// <summary>The number of points and priors, less the number of parameters.</summary>
    public int Dof => Summary.Dof;

    /// <summary>The mean of χ² if the model is right, given the weights and the true correlations. It equals <see cref="Dof"/> for a plain correlated fit.</summary>
    public double ExpectedChiSquare => Summary.Quality.ExpectedChiSquare;

    /// <summary>The probability of a larger χ² if the model is right, valid for any weights. NaN without a degree of freedom.</summary>
    public double PValue => Summary.Quality.PValue;

    /// <summary>The p-value of Hotelling's t², which allows for a covariance estimated from few samples. Null for an uncorrelated fit, or without enough samples.</summary>
    public double? HotellingPValue
    {
        get
        {
            int samples = DataSets.SelectMany(set => set.Y).Min(y => y.SampleCount);
            if (!IsCorrelated || Dof <= 0 || samples <= Dof)
            {
                return null;
            }

            double x = (samples - 1) / (samples - 1 + ChiSquare);
            return MathNet.Numerics.SpecialFunctions.BetaRegularized((samples - Dof) / 2.0, Dof / 2.0, x);
        }
    }

    /// <summary>Whether χ² was weighted by a full matrix.</summary>
    public bool IsCorrelated => Summary.IsCorrelated;

    /// <summary>The first and last slice of a correlator fit; null for any other.</summary>
    public SliceRange? Range => Summary.Range;

    /// <summary>The points and their models.</summary>
    public IReadOnlyList<FitData> DataSets => new Listing<FitData>(Summary.DataSets);

    internal FitSummary Summary { get; }

    internal override IEnumerable<Obs> Observables => parameters.Values;

    internal override string Noun => "a fit";

    /// <summary>A parameter by name; case is ignored where that is unambiguous.</summary>
    public Obs this[string name] =>
        parameters.TryGetValue(name, out Obs? parameter)
            ? parameter
            : throw Fault.Argument(
                "UnknownName",
                $"The fit has no parameter '{name}'. It has: {Fault.List(parameters.Keys)}."
            );

    /// <summary>A parameter by position, from 0.</summary>
    public Obs this[int index] =>
        (uint)index < parameters.Count
            ? parameters.GetAt(index).Value
            : throw Fault.Argument(
                "OutOfRange",
                $"The fit has the parameters 0 to {parameters.Count - 1}, not {index}."
            );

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

    private Obs EvaluateAt(Dictionary<string, Obs> variables, int dataSet)
    {
        FitData set = DataSet(dataSet);
        Dictionary<string, Obs> values = NameMatching.Resolve(variables, [.. set.X.Keys], "a value");
        if (set.X.Keys.Except(values.Keys).FirstOrDefault() is { } missing)
        {
            throw Fault.Argument("UnknownName", $"The variable '{missing}' has no value.");
        }

        foreach ((string name, Obs value) in parameters.Concat(Summary.Constants))
        {
            values.TryAdd(name, value);
        }

        return set.Model.Evaluate(values);
    }

    /// <summary>The same fit with another description.</summary>
    public FitResult WithTag(string? tag) => new([.. parameters.Values], Summary, tag);

    /// <summary>The parameters and χ², on one line.</summary>
    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{string.Join(", ", parameters.Select(entry => $"{entry.Key} = {entry.Value}"))}, chi2/dof = {ChiSquare:G3}/{Dof}"
        );

    /// <summary>The parameters and the constants by name, for a formula that is applied to the fit.</summary>
    internal Dictionary<string, Obs> Scope() => new(parameters.Concat(Summary.Constants));

    internal override Quantity Select(Func<Obs, Obs> replace) =>
        new FitResult([.. parameters.Values.Select(parameter => (Obs)parameter.Select(replace))], Summary, Tag);

    private FitData DataSet(int index) =>
        (uint)index < DataSets.Count
            ? DataSets[index]
            : throw Fault.Argument("OutOfRange", $"The fit has the data sets 0 to {DataSets.Count - 1}, not {index}.");
}

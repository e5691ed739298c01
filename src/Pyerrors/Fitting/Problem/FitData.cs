using System.Collections.ObjectModel;
using Pyerrors.Fitting;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>Points and the model for them. The data sets of one fit share the parameters of the same name.</summary>
public sealed partial class FitData
{
    /// <summary>Points with one variable: the one that the model declares, else <c>x</c>, else <c>t</c>.</summary>
    /// <param name="model">The model.</param>
    /// <param name="x">Plain numbers, or observables for a total least-squares fit.</param>
    /// <param name="y">The observables to describe.</param>
    public FitData(Formula model, IEnumerable<Obs> x, IEnumerable<Obs> y)
        : this(model, OneColumn(VariableOf(Fault.NotNull(model, "The model"), "x", "t"), x), y) { }

    /// <summary>Points with named independent variables.</summary>
    /// <param name="model">The model.</param>
    /// <param name="x">For each variable, a plain number or an observable for each point.</param>
    /// <param name="y">The observables to describe.</param>
    public FitData(Formula model, IReadOnlyDictionary<string, IReadOnlyList<Obs>> x, IEnumerable<Obs> y)
    {
        Model = Fault.NotNull(model, "The model");
        Y = Array.AsReadOnly([.. y.Select(point => Fault.NotNull(point, "A point of Y"))]);
        OrderedDictionary<string, IReadOnlyList<Obs>> variables = [];
        foreach ((string key, IReadOnlyList<Obs> column) in x)
        {
            // One variable may be absent from the model, which is then a constant. Among several, that is a slip.
            bool mayBeAbsent = x.Count == 1 && key is "x" or "t";
            string name = mayBeAbsent ? key : FindVariable(model, key);
            if (column.Count != Y.Count)
            {
                throw Fault.Argument(
                    "ShapeMismatch",
                    $"There are {Y.Count} values of Y, but {column.Count} of '{key}'."
                );
            }

            variables[name] = Array.AsReadOnly([.. column.Select(point => Fault.NotNull(point, "A point of X"))]);
        }

        X = new ReadOnlyDictionary<string, IReadOnlyList<Obs>>(variables);
    }

    private FitData(FitData original, Formula model, IReadOnlyDictionary<string, Obs>? constants)
    {
        Model = model;
        Constants = constants;
        X = original.X;
        Y = original.Y;
        Name = original.Name;
        Range = original.Range;
        Supplied = original.Supplied;
    }

    /// <summary>The model.</summary>
    public Formula Model { get; }

    /// <summary>The values of each independent variable.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Obs>> X { get; }

    /// <summary>The observables to describe.</summary>
    public IReadOnlyList<Obs> Y { get; }

    /// <summary>What views, messages and legends call this data set; null for none.</summary>
    public string? Name { get; init; }

    /// <summary>Constants for this data set alone. They come before those of the fit.</summary>
    public IReadOnlyDictionary<string, Obs>? Constants { get; init; }

    /// <summary>The first and last slice, for points from a correlator; null for any others.</summary>
    public SliceRange? Range { get; internal init; }

    /// <summary>The constants that a correlator supplies unless the user does: T, and row and column.</summary>
    internal IReadOnlyDictionary<string, Obs> Supplied { get; init; } = ReadOnlyDictionary<string, Obs>.Empty;

    /// <summary>The place of the points in a matrix; null for any others.</summary>
    internal (int Row, int Column)? Entry =>
        Supplied.TryGetValue(Row, out Obs? row) ? ((int)row.Value, (int)Supplied[Column].Value) : null;

    /// <summary>The model and the number of points.</summary>
    public override string ToString()
    {
        string label = Name is null ? "" : $"{ControlCharacters.Show(Name)}: ";
        return FormattableString.Invariant($"{label}{Model} on {Y.Count} points");
    }

    /// <summary>What to call it in a message, given its place in the fit.</summary>
    internal string Label(int index) => Name is null ? Sentence.Of($"data set {index + 1}") : $"'{Name}'";

    internal FitData With(Formula model, IReadOnlyDictionary<string, Obs>? constants) => new(this, model, constants);

    /// <summary>The same with every observable replaced, also those that the model has captured.</summary>
    internal FitData Select(Func<Obs, Obs> replace)
    {
        Formula model = Model.With(Model.Variable, Model.Captured.SelectValues(replace), Model.States);
        return new(model, X.SelectValues(column => [.. column.Select(replace)]), Y.Select(replace))
        {
            Name = Name,
            Constants = Constants?.SelectValues(replace),
            Range = Range,
            Supplied = Supplied,
        };
    }

    /// <summary>The declared variable, or the usual name, unless the model has only the other one.</summary>
    internal static string VariableOf(Formula model, string usual, string other)
    {
        bool hasOnlyOther = !model.Names.Contains(usual) && model.Names.Contains(other) && model.Names.Count > 1;
        return model.Variable ?? (hasOnlyOther ? other : usual);
    }

    private static Dictionary<string, IReadOnlyList<Obs>> OneColumn(string variable, IEnumerable<Obs> values) =>
        new() { [variable] = [.. values] };

    private static string FindVariable(Formula model, string key) =>
        NameMatching.Find(key, model.FreeNames)
        ?? throw Fault.Argument(
            "UnknownName",
            $"X has the variable '{key}', which the model does not have. It has: {Fault.List(model.FreeNames)}. "
                + $"If this form is meant to do without it, leave it out of X, or add 0*{key} to the model."
        );
}

using System.Collections.ObjectModel;
using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>Points and the model for them. Several data sets in one fit share the parameters that have the same name.</summary>
public sealed class FitData
{
    /// <summary>Points with one independent variable: the one that the model declares, or else <c>x</c>, or else <c>t</c>.</summary>
    /// <param name="model">The model.</param>
    /// <param name="x">Plain numbers, or observables for a total least-squares fit.</param>
    /// <param name="y">The observables to describe.</param>
    public FitData(Formula model, IEnumerable<Obs> x, IEnumerable<Obs> y)
        : this(
            model,
            new Dictionary<string, IReadOnlyList<Obs>>
            {
                [VariableOf(Fault.NotNull(model, "The model"), "x", "t")] = [.. x],
            },
            y
        ) { }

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
            string name =
                x.Count == 1 && key is "x" or "t"
                    ? key
                    : NameMatching.Find(key, model.FreeNames)
                        ?? throw Fault.Argument(
                            "UnknownName",
                            $"X has the variable '{key}', which the model does not have. It has: {Fault.List(model.FreeNames)}."
                        );
            variables[name] =
                column.Count == Y.Count
                    ? Array.AsReadOnly([.. column.Select(point => Fault.NotNull(point, "A point of X"))])
                    : throw Fault.Argument(
                        "ShapeMismatch",
                        $"There are {Y.Count} values of Y, but {column.Count} of '{key}'."
                    );
        }

        X = new ReadOnlyDictionary<string, IReadOnlyList<Obs>>(variables);
    }

    /// <summary>The model.</summary>
    public Formula Model { get; }

    /// <summary>The values of each independent variable.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Obs>> X { get; }

    /// <summary>The observables to describe.</summary>
    public IReadOnlyList<Obs> Y { get; }

    /// <summary>The model and the number of points.</summary>
    public override string ToString() => FormattableString.Invariant($"{Model} on {Y.Count} points");

    /// <summary>The declared variable, or the usual name, unless the model has only the other one beside its parameters.</summary>
    internal static string VariableOf(Formula model, string usual, string other) =>
        model.Variable
        ?? (!model.Names.Contains(usual) && model.Names.Contains(other) && model.Names.Count > 1 ? other : usual);
}

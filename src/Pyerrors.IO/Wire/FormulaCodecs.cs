using Pyerrors.Formulas;
using static Pyerrors.IO.Wire.Codecs;
using static Pyerrors.IO.Wire.WireReader;

namespace Pyerrors.IO.Wire;

/// <summary>Formulas. The first codec writes; the second, which has only a tape, reads earlier data.</summary>
internal static class FormulaCodecs
{
    public static Codec[] All { get; } =
    [Of<Formula>(50, WriteFormula, ReadFormula), Of<Formula>(14, WriteTape, ReadTape)];

    /// <summary>A formula that was read from text travels as that text, which is far shorter than its tape.</summary>
    private static WireWriter WriteFormula(WireWriter w, Formula formula)
    {
        w.List(formula.Definitions, w.Text).Flag(formula.Source is not null);
        if (formula.Source is null)
        {
            return WriteTape(w, formula);
        }

        w.Text(formula.Text).List(formula.IndexValues, entry => w.Text(entry.Key).Number(entry.Value));
        return WriteRoles(w, formula);
    }

    private static Formula ReadFormula(WireReader r)
    {
        string[] definitions = r.List(r.Name);
        bool isText = r.Flag();
        if (!isText)
        {
            return ReadTape(r).Define(definitions);
        }

        Formula formula = Formula.Parse(r.Name(), definitions);
        Dictionary<string, Obs> constants = [];
        foreach ((string name, double value) in r.List(() => (r.Name(), r.Number())))
        {
            constants[name] = value;
        }

        return ReadRoles(r, constants.Count == 0 ? formula : formula.Expand(constants));
    }

    /// <summary>
    /// Code does not travel: a function has no nodes here, and refuses to be evaluated when it arrives.
    /// </summary>
    private static WireWriter WriteTape(WireWriter w, Formula formula)
    {
        WireWriter WriteNode(Node node) =>
            w.Text(node.Function?.Name).Values<int>(node.Arguments).Int(node.Variable).Number(node.Number);

        w.Text(formula.Text).List(formula.Names, w.Text).List(formula.Nodes ?? [], WriteNode);
        return WriteRoles(w, formula);
    }

    private static Formula ReadTape(WireReader r)
    {
        string text = r.Name();
        string[] names = r.List(r.Name);
        Node[] nodes = r.List(() => new Node(FindFunction(r.Text()), r.Values<int>(), r.Int(), r.Number()));
        foreach ((int place, Node node) in nodes.Index())
        {
            bool hasItsArguments = node.Arguments.Length == (node.Function?.Arity ?? 0);
            bool looksBack = Array.TrueForAll(node.Arguments, argument => (uint)argument < place);
            bool hasKnownName = node.Variable >= -1 && node.Variable < names.Length;
            Require(hasItsArguments && looksBack && hasKnownName, "a formula is malformed");
        }

        Formula formula =
            nodes.Length > 0 ? new(text, names, nodes, null) : new(text, names, null, _ => throw LeftBehind(text));
        return ReadRoles(r, formula);
    }

    /// <summary>Which names are the variable, captured observables and the states of a built-in model.</summary>
    private static WireWriter WriteRoles(WireWriter w, Formula formula)
    {
        w.Text(formula.Variable).Named(formula.Captured);
        return formula.States is { } states ? w.Flag(true).Int((int)states.Shape).Int(states.Count) : w.Flag(false);
    }

    private static Formula ReadRoles(WireReader r, Formula formula) =>
        formula.With(r.Text(), r.Named(), r.Flag() ? ((StateShape)r.Int(), r.Int()) : null);

    private static MathFunction? FindFunction(string? name)
    {
        if (name is null)
        {
            return null;
        }

        return FunctionTable.Find(name)
            ?? throw Fault.Data(
                "UnknownVersion",
                $"The serialized formula uses the function '{name}', which this version does not know. "
                    + $"Update the module."
            );
    }

    private static PyerrorsException LeftBehind(string text) =>
        Fault.Argument(
            "ModelLeftBehind",
            $"The model {text} is code with numerical derivatives, which does not cross a job, a session or CLIXML. "
                + $"Evaluate it where it was made, or fit without -NumericalDerivative."
        );
}

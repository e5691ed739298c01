using Pyerrors.Formulas;
using static Pyerrors.IO.Wire.Codecs;
using static Pyerrors.IO.Wire.WireReader;

namespace Pyerrors.IO.Wire;

/// <summary>Formulas.</summary>
internal static class FormulaCodecs
{
    public static Codec[] All { get; } = [Of<Formula>(14, WriteFormula, ReadFormula)];

    /// <summary>Code does not travel: a formula that is a function has no nodes here, and refuses to be evaluated when it arrives.</summary>
    private static WireWriter WriteFormula(WireWriter w, Formula formula)
    {
        w.Text(formula.Text)
            .List(formula.Names, w.Text)
            .List(
                formula.Nodes ?? [],
                node => w.Text(node.Function?.Name).Values<int>(node.Arguments).Int(node.Variable).Number(node.Number)
            )
            .Text(formula.Variable)
            .Named(formula.Captured);
        return formula.States is var (shape, count) ? w.Flag(true).Int((int)shape).Int(count) : w.Flag(false);
    }

    private static Formula ReadFormula(WireReader r)
    {
        (string text, string[] names) = (r.Name(), r.List(r.Name));
        Node[] nodes = r.List(() =>
            new Node(r.Text() is { } name ? FindFunction(name) : null, r.Values<int>(), r.Int(), r.Number())
        );
        foreach ((int place, Node node) in nodes.Index())
        {
            bool fits =
                node.Arguments.Length == (node.Function?.Arity ?? 0)
                && node.Variable >= -1
                && node.Variable < names.Length;
            Require(
                fits && Array.TrueForAll(node.Arguments, argument => (uint)argument < place),
                "a formula is malformed"
            );
        }

        Formula formula =
            nodes.Length > 0
                ? new(text, names, nodes, null)
                : new(
                    text,
                    names,
                    null,
                    _ =>
                        throw Fault.Argument(
                            "ModelLeftBehind",
                            $"The model {text} is code with numerical derivatives, which does not cross a job, a session or CLIXML. Evaluate it where it was made, or fit without -NumericalDerivative."
                        )
                );
        return formula.With(r.Text(), r.Named(), r.Flag() ? ((StateShape)r.Int(), r.Int()) : null);
    }

    private static MathFunction FindFunction(string name) =>
        FunctionTable.Find(name)
        ?? throw Fault.Data(
            "UnknownVersion",
            $"The serialized formula uses the function '{name}', which this version does not know. Update the module."
        );
}

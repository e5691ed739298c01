namespace Pyerrors.Formulas;

/// <summary>One node of a formula's tree.</summary>
/// <param name="Function">Null for a leaf.</param>
/// <param name="Arguments">The positions of its arguments on the tape, all before its own.</param>
/// <param name="Variable">For a leaf that is a name, the name's index; otherwise −1.</param>
/// <param name="Number">For a leaf that is a number, the number.</param>
internal readonly record struct Node(MathFunction? Function, int[] Arguments, int Variable, double Number);

/// <summary>
/// Builds a formula's tree as a list with every argument before its use and the result last, so that nothing
/// that walks it needs recursion. The parser and the translator of script blocks both write to it.
/// </summary>
internal sealed class Tape
{
    private readonly List<Node> nodes = [];
    private readonly OrderedDictionary<string, int> names = [];

    public int Number(double value) => Add(new(null, [], -1, value));

    public int Name(string name) =>
        names.TryGetValue(name, out int known) ? known : names[name] = Add(new(null, [], names.Count, 0));

    public int Call(MathFunction function, params int[] arguments) => Add(new(function, arguments, -1, 0));

    /// <summary>A call by name, which <see cref="FunctionTable.CheckCall"/> has accepted.</summary>
    public int Call(string name, IReadOnlyList<int> arguments)
    {
        (MathFunction? function, int? order) = FunctionTable.Resolve(name);
        if (FunctionTable.TakesAnyNumber(function!))
        {
            return arguments.Aggregate((result, next) => Call(function!, result, next));
        }

        return order is null ? Call(function!, [.. arguments]) : Call(function!, [Number(order.Value), .. arguments]);
    }

    /// <param name="text">What the user wrote.</param>
    /// <param name="result">The node that is the formula's value.</param>
    public Formula Finish(string text, int result)
    {
        // A script block may return an earlier value than the last one it computed.
        if (result != nodes.Count - 1)
        {
            Call(Elementary.Add, result, Number(0));
        }

        return new(text, [.. names.Keys], [.. nodes], null);
    }

    private int Add(Node node)
    {
        nodes.Add(node);
        return nodes.Count - 1;
    }
}

namespace Pyerrors.Formulas;

/// <summary>One node of a formula.</summary>
/// <param name="Function">Null for a leaf.</param>
/// <param name="Arguments">The positions of its arguments on the tape, all before its own.</param>
/// <param name="Variable">For a leaf that is a name, the name's index; otherwise −1.</param>
/// <param name="Number">For a leaf that is a number, the number.</param>
internal readonly record struct Node(MathFunction? Function, int[] Arguments, int Variable, double Number);

/// <summary>
/// Builds a formula as a list with every argument before its use and the result last, so that nothing that walks it
/// needs recursion. Equal subexpressions are stored once, and those of numbers alone are computed at once. Text and
/// script blocks are both written to it.
/// </summary>
internal sealed class Tape
{
    /// <summary>The most terms of a formula when it is written out, which takes a fraction of a second.</summary>
    public const int MaxSize = 1_000_000;

    private readonly List<Node> nodes = [];
    private readonly OrderedDictionary<string, int> names = [];

    /// <summary>By their bits, which keep 0 and −0 apart.</summary>
    private readonly Dictionary<long, int> numbers = [];

    private readonly Dictionary<Key, int> calls = [];
    private int size;

    /// <summary>In order of first appearance.</summary>
    public IEnumerable<string> Names => names.Keys;

    /// <summary>Counts one term towards <see cref="MaxSize"/>, whether or not it is new.</summary>
    public void Spend()
    {
        CheckRoomFor(1);
        size++;
    }

    public void CheckRoomFor(long terms)
    {
        if (size + terms > MaxSize)
        {
            throw Fault.Limit(
                "FormulaTooLarge",
                $"With its sums and definitions written out, the formula has more than the limit of {MaxSize} terms."
            );
        }
    }

    public int Number(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        if (!numbers.TryGetValue(bits, out int node))
        {
            node = Add(new(null, [], -1, value));
            numbers[bits] = node;
        }

        return node;
    }

    public int Name(string name)
    {
        if (!names.TryGetValue(name, out int node))
        {
            node = Add(new(null, [], names.Count, 0));
            names[name] = node;
        }

        return node;
    }

    /// <summary>Null for a node that depends on a name.</summary>
    public double? NumberAt(int node) => nodes[node] is { Function: null, Variable: < 0 } leaf ? leaf.Number : null;

    public int Call(MathFunction function, params ReadOnlySpan<int> arguments)
    {
        if (Compute(function, arguments) is { } value)
        {
            return Number(value);
        }

        // The same number as the power, many times faster.
        if (function == Elementary.Power && NumberAt(arguments[1]) == 2)
        {
            return Call(Elementary.Multiply, arguments[0], arguments[0]);
        }

        Key key = Key.Of(function, arguments);
        if (!calls.TryGetValue(key, out int node))
        {
            node = Add(new(function, arguments.ToArray(), -1, 0));
            calls[key] = node;
        }

        return node;
    }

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
    public Formula Finish(string text, int result) => new(text, [.. Names], NodesOf(result), null);

    /// <summary>The nodes that a result needs, with itself last. Indices and unused assignments leave others.</summary>
    public Node[] NodesOf(int result)
    {
        bool[] isNeeded = new bool[result + 1];
        isNeeded[result] = true;
        for (int n = result; n >= 0; n--)
        {
            foreach (int argument in nodes[n].Arguments)
            {
                isNeeded[argument] |= isNeeded[n];
            }
        }

        List<Node> kept = [];
        int[] places = new int[result + 1];
        Converter<int, int> newPlace = argument => places[argument];
        for (int n = 0; n <= result; n++)
        {
            if (isNeeded[n])
            {
                places[n] = kept.Count;
                kept.Add(nodes[n] with { Arguments = Array.ConvertAll(nodes[n].Arguments, newPlace) });
            }
        }

        return [.. kept];
    }

    /// <summary>The value of a call whose arguments are all numbers; otherwise null.</summary>
    private double? Compute(MathFunction function, ReadOnlySpan<int> arguments)
    {
        Span<double> values = stackalloc double[MathFunction.MaxArity];
        for (int k = 0; k < arguments.Length; k++)
        {
            if (NumberAt(arguments[k]) is not { } value)
            {
                return null;
            }

            values[k] = value;
        }

        return function.Value(values[..arguments.Length]);
    }

    private int Add(Node node)
    {
        nodes.Add(node);
        return nodes.Count - 1;
    }

    /// <summary>What makes two calls equal. The order of a sum or a product does not count.</summary>
    private sealed record Key(MathFunction Function, int First, int Second, int Third)
    {
        public static Key Of(MathFunction function, ReadOnlySpan<int> arguments)
        {
            int first = arguments[0];
            int second = arguments.Length > 1 ? arguments[1] : -1;
            int third = arguments.Length > 2 ? arguments[2] : -1;
            bool commutes = function == Elementary.Add || function == Elementary.Multiply;
            return commutes && first > second
                ? new(function, second, first, third)
                : new(function, first, second, third);
        }
    }
}

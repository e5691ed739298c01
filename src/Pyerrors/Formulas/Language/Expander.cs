using System.Runtime.CompilerServices;

namespace Pyerrors.Formulas;

/// <summary>
/// Writes a formula out on a tape: every term of each sum, each index as a number, each definition in place.
/// </summary>
/// <param name="definitions">Those that the formula was read with.</param>
/// <param name="constant">
/// The value of a name that stands in an index or a bound. Null where it is not known yet.
/// </param>
internal sealed class Expander(DefinitionSet definitions, Func<string, double?> constant)
{
    /// <summary>Each level of a formula's text makes at most four of its syntax; the rest is for definitions.</summary>
    private const int MaxDepth = 5 * FormulaParser.MaxDepth;

    private int depth;

    /// <summary>Set within an index or a bound, where a name stands for its constant value.</summary>
    private bool needsNumber;

    public Tape Tape { get; } = new();

    /// <summary>The constants that indices and bounds have used.</summary>
    public OrderedDictionary<string, double> IndexValues { get; } = [];

    /// <summary>Whether a constant was not known. The tape then only tells the names that have no index.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Returns the node of the result.</summary>
    public int Write(Syntax formula) => Write(formula, null);

    private static Local? Find(string word, Local? scope)
    {
        while (scope is not null && scope.Name != word)
        {
            scope = scope.Outer;
        }

        return scope;
    }

    /// <summary>The name that a word with an index means. An argument of a definition passes on the caller's.</summary>
    private static string FamilyOf(Syntax.Name name, Local? scope)
    {
        string word = name.Word;
        for (Local? local = Find(word, scope); local is not null; local = Find(word, local.Caller))
        {
            if (local.Meaning is not Syntax.Name { Indices: [] } passed)
            {
                throw Fault.Argument(
                    "BadIndex",
                    $"In '{name.Text}', '{name.Word}' stands for a value, which cannot take an index. "
                        + $"Only a name can, also when it is passed to a definition."
                );
            }

            word = passed.Word;
        }

        return word;
    }

    private int Write(Syntax syntax, Local? scope)
    {
        Tape.Spend();
        depth++;
        if (depth > MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Fault.Limit(
                "FormulaTooDeep",
                $"With its definitions written out, the formula is nested deeper than the limit of {MaxDepth} levels."
            );
        }

        int node = syntax switch
        {
            Syntax.Number number => Tape.Number(number.Value),
            Syntax.Name name => WriteName(name, scope),
            Syntax.Negation negation => Tape.Call(Elementary.Negate, Write(negation.Operand, scope)),
            Syntax.Chain chain => WriteChain(chain, scope),
            Syntax.Call call => WriteCall(call, scope),
            Syntax.Use use => WriteUse(use, scope),
            _ => WriteSum((Syntax.Sum)syntax, scope),
        };
        depth--;
        return node;
    }

    private int WriteName(Syntax.Name name, Local? scope)
    {
        if (name.Indices.Length == 0)
        {
            Local? local = Find(name.Word, scope);
            return local is null ? WriteOuterName(name.Word) : WriteLocal(local);
        }

        int[] indices = new int[name.Indices.Length];
        for (int k = 0; k < indices.Length; k++)
        {
            indices[k] = WholeNumber(name.Indices[k], scope, "An index", name.Text);
        }

        return WriteOuterName(NameMatching.Indexed(FamilyOf(name, scope), indices));
    }

    private int WriteOuterName(string name)
    {
        if (!needsNumber)
        {
            return Tape.Name(name);
        }

        double? value = IndexValues.TryGetValue(name, out double known) ? known : constant(name);
        if (value is null)
        {
            IsOpen = true;
            return Tape.Name(name);
        }

        IndexValues[name] = value.Value;
        return Tape.Number(value.Value);
    }

    /// <summary>
    /// An argument is written when it is first needed, since only then is it known whether as a number.
    /// </summary>
    private int WriteLocal(Local local)
    {
        if (needsNumber)
        {
            local.NumberNode ??= Write(local.Meaning, local.Caller);
            return local.NumberNode.Value;
        }

        local.Node ??= Write(local.Meaning, local.Caller);
        return local.Node.Value;
    }

    private int WriteChain(Syntax.Chain chain, Local? scope)
    {
        int result = Write(chain.First, scope);
        foreach ((MathFunction function, Syntax operand) in chain.Rest)
        {
            result = Tape.Call(function, result, Write(operand, scope));
        }

        return result;
    }

    private int WriteCall(Syntax.Call call, Local? scope) =>
        Tape.Call(call.Function, Array.ConvertAll(call.Arguments, argument => Write(argument, scope)));

    /// <summary>
    /// A definition sees its own arguments and the formula's names, but not the caller's sum variables.
    /// </summary>
    private int WriteUse(Syntax.Use use, Local? scope)
    {
        (string[] names, Syntax body) = definitions.Find(use.Definition);
        Local? arguments = null;
        for (int k = 0; k < names.Length; k++)
        {
            arguments = new(names[k], use.Arguments[k], scope, arguments);
        }

        return Write(body, arguments);
    }

    private int WriteSum(Syntax.Sum sum, Local? scope)
    {
        int first = WholeNumber(sum.First, scope, "The first bound", sum.Text);
        int last = WholeNumber(sum.Last, scope, "The last bound", sum.Text);
        if (IsOpen)
        {
            // One term shows the names.
            last = first;
        }

        Tape.CheckRoomFor((long)last - first + 1);
        int? total = null;
        for (long n = first; n <= last; n++)
        {
            int term = Write(sum.Term, new(sum.Variable, new Syntax.Number(n), null, scope));
            total = total is null ? term : Tape.Call(Elementary.Add, total.Value, term);
        }

        return total ?? Tape.Number(0);
    }

    private int WholeNumber(Syntax syntax, Local? scope, string role, string place)
    {
        bool neededNumber = needsNumber;
        needsNumber = true;
        int node = Write(syntax, scope);
        needsNumber = neededNumber;
        if (IsOpen)
        {
            return 0;
        }

        double number = Tape.NumberAt(node)!.Value;
        return double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw Fault.Argument(
                "BadIndex",
                $"{role} in '{place}' must be a whole number within the limit of ±{int.MaxValue}, but is {number}."
            );
    }

    /// <summary>A sum variable or an argument of a definition, in a chain of all that are in sight.</summary>
    /// <param name="Name">What it is called.</param>
    /// <param name="Meaning">What it stands for.</param>
    /// <param name="Caller">What was in sight where the meaning was written.</param>
    /// <param name="Outer">The next in the chain.</param>
    private sealed record Local(string Name, Syntax Meaning, Local? Caller, Local? Outer)
    {
        public int? Node { get; set; }

        public int? NumberNode { get; set; }
    }
}

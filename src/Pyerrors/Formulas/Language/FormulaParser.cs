namespace Pyerrors.Formulas;

/// <summary>
/// Reads the formula language: + − * /, ^ or ** (right-associative, tighter than a unary minus), numbers, pi, names
/// with or without indices, functions, sums and the user's definitions.
/// </summary>
/// <param name="scanner">Stands at the start of the formula, or after the = of a definition.</param>
/// <param name="definitions">The arguments of each definition that may be used.</param>
/// <param name="arguments">The arguments of the definition that is being read.</param>
internal sealed class FormulaParser(
    FormulaScanner scanner,
    IReadOnlyDictionary<string, string[]> definitions,
    IEnumerable<string> arguments
)
{
    public const int MaxDepth = 200;

    private const string SumForm = "a sum is written sum(n, first, last, term)";

    private readonly List<string> locals = [.. arguments];
    private readonly HashSet<string> words = [];
    private readonly HashSet<string> uses = [];
    private int depth;

    public static bool IsPi(string word) => word is "pi" or "π";

    public SyntaxTree Parse()
    {
        Syntax root = Terms();
        if (scanner.IsAtEnd)
        {
            return new(root, words, uses);
        }

        throw scanner.Error(
            scanner.Next switch
            {
                ',' => "a comma is not expected; decimals take a point",
                '=' or ';' => $"'{scanner.Next}' is not expected; give each definition by itself, with -Define",
                _ => $"an operator is expected before '{scanner.Next}'",
            }
        );
    }

    private Syntax Terms() => Chain(Factors, ('+', Elementary.Add), ('-', Elementary.Subtract));

    private Syntax Factors() => Chain(Signed, ('*', Elementary.Multiply), ('/', Elementary.Divide));

    private Syntax Chain(
        Func<Syntax> operand,
        (char Sign, MathFunction Function) one,
        (char Sign, MathFunction Function) other
    )
    {
        Syntax first = operand();
        List<(MathFunction, Syntax)> rest = [];
        while (scanner.Next == one.Sign || scanner.Next == other.Sign)
        {
            MathFunction function = scanner.Next == one.Sign ? one.Function : other.Function;
            scanner.Take(scanner.Next);
            rest.Add((function, operand()));
        }

        return rest.Count == 0 ? first : new Syntax.Chain(first, rest);
    }

    private Syntax Signed()
    {
        depth++;
        if (depth > MaxDepth)
        {
            throw Fault.Limit("FormulaTooDeep", $"The formula is nested deeper than the limit of {MaxDepth} levels.");
        }

        Syntax result;
        if (scanner.TryTake('-'))
        {
            result = new Syntax.Negation(Signed());
        }
        else
        {
            result = scanner.TryTake('+') ? Signed() : Power();
        }

        depth--;
        return result;
    }

    private Syntax Power()
    {
        Syntax left = Atom();
        bool isPower = scanner.TryTake('^') || scanner.TryTake("**");
        return isPower ? new Syntax.Chain(left, [(Elementary.Power, Signed())]) : left;
    }

    private Syntax Atom()
    {
        if (scanner.TryTake('('))
        {
            Syntax inner = Terms();
            scanner.Take(')');
            return inner;
        }

        if (scanner.IsAtNumber)
        {
            return new Syntax.Number(scanner.TakeNumber());
        }

        if (scanner.IsAtWord)
        {
            int start = scanner.Position;
            string word = scanner.TakeWord();
            return scanner.TryTake('(') ? Call(word, start) : Name(word, start);
        }

        throw scanner.Error(
            scanner.IsAtEnd
                ? "it ends where a number, a name or '(' is expected"
                : $"a number, a name or '(' is expected, not '{scanner.Next}'"
        );
    }

    private Syntax Name(string word, int start)
    {
        Syntax[] indices = scanner.TryTake('[') ? List(']') : [];
        if (scanner.Next == '[')
        {
            throw scanner.Error($"several indices share their brackets, as in {word}[i, j]");
        }

        if (indices.Length == 0 && IsPi(word))
        {
            return new Syntax.Number(Math.PI);
        }

        if (!locals.Contains(word))
        {
            if (indices.Length == 0 && definitions.ContainsKey(word))
            {
                return Use(word, [], start);
            }

            words.Add(word);
        }

        return new Syntax.Name(word, indices, scanner.Since(start).TrimEnd());
    }

    private Syntax Call(string word, int start)
    {
        if (word == "sum")
        {
            return Sum(start);
        }

        Syntax[] given = scanner.TryTake(')') ? [] : List(')');
        if (definitions.ContainsKey(word))
        {
            return Use(word, given, start);
        }

        string? problem = FunctionTable.CheckCall(word, given.Length);
        return problem is null ? new Syntax.Call(word, given) : throw scanner.Error(problem, start);
    }

    private Syntax.Use Use(string word, Syntax[] given, int start)
    {
        int needed = definitions[word].Length;
        if (given.Length != needed)
        {
            throw scanner.Error(FunctionTable.WrongCount(word, needed, given.Length), start);
        }

        uses.Add(word);
        return new(word, given);
    }

    private Syntax.Sum Sum(int start)
    {
        string? variable = scanner.IsAtWord ? scanner.TakeWord() : null;
        if (variable is null || IsPi(variable))
        {
            throw scanner.Error(SumForm, start);
        }

        Syntax first = NextPartOfSum();
        Syntax last = NextPartOfSum();
        locals.Add(variable);
        Syntax term = NextPartOfSum();
        locals.RemoveAt(locals.Count - 1);
        return scanner.TryTake(')')
            ? new(variable, first, last, term, scanner.Since(start))
            : throw scanner.Error($"')' is expected; {SumForm}");
    }

    private Syntax NextPartOfSum() => scanner.TryTake(',') ? Terms() : throw scanner.Error(SumForm);

    /// <summary>One or more expressions between commas, and the sign that closes them.</summary>
    private Syntax[] List(char closing)
    {
        List<Syntax> items = [Terms()];
        while (scanner.TryTake(','))
        {
            items.Add(Terms());
        }

        scanner.Take(closing);
        return [.. items];
    }
}

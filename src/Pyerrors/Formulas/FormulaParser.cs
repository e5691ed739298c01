using System.Globalization;

namespace Pyerrors.Formulas;

/// <summary>Reads the formula language: + − * /, ^ or ** (right-associative, tighter than a unary minus), numbers, names, pi and functions.</summary>
internal sealed class FormulaParser(string text)
{
    public const int MaxLength = 100_000;
    public const int MaxDepth = 200;

    private readonly Tape tape = new();
    private int position;
    private int depth;

    private char Next
    {
        get
        {
            while (position < text.Length && char.IsWhiteSpace(text[position]))
            {
                position++;
            }

            // Text pasted from a paper has the typographic minus.
            return position == text.Length ? '\0'
                : text[position] == '\u2212' ? '-'
                : text[position];
        }
    }

    public Formula Parse()
    {
        if (text.Length > MaxLength)
        {
            throw Fault.Limit(
                "FormulaTooLong",
                $"The formula is {text.Length} characters long; the limit is {MaxLength}."
            );
        }

        int result = Sum();
        return Next == '\0' && position == text.Length
            ? tape.Finish(text, result)
            : throw Syntax(
                Next == ','
                    ? "a comma is not expected; decimals take a point"
                    : $"an operator is expected before '{Next}'"
            );
    }

    private int Sum()
    {
        int left = Product();
        while (Next is '+' or '-')
        {
            left = tape.Call(Take() == '+' ? Elementary.Add : Elementary.Subtract, left, Product());
        }

        return left;
    }

    private int Product()
    {
        int left = Signed();
        while (Next is '*' or '/')
        {
            left = tape.Call(Take() == '*' ? Elementary.Multiply : Elementary.Divide, left, Signed());
        }

        return left;
    }

    private int Signed()
    {
        if (++depth > MaxDepth)
        {
            throw Fault.Limit("FormulaTooDeep", $"The formula is nested deeper than the limit of {MaxDepth} levels.");
        }

        int result =
            Next is not ('+' or '-') ? Power()
            : Take() == '+' ? Signed()
            : tape.Call(Elementary.Negate, Signed());
        depth--;
        return result;
    }

    private int Power()
    {
        int left = Atom();
        int length =
            Next == '^' ? 1
            : text.AsSpan(position).StartsWith("**") ? 2
            : 0;
        position += length;
        return length == 0 ? left : tape.Call(Elementary.Power, left, Signed());
    }

    private int Atom()
    {
        if (Next == '(')
        {
            Take();
            int inner = Sum();
            Close();
            return inner;
        }

        return char.IsAsciiDigit(Next) || Next == '.' ? Number()
            : char.IsLetter(Next) || Next == '_' ? NameOrCall()
            : throw Syntax(
                Next == '\0'
                    ? "it ends where a number, a name or '(' is expected"
                    : $"a number, a name or '(' is expected, not '{Next}'"
            );
    }

    private int Number()
    {
        int start = position;
        Skip(c => char.IsAsciiDigit(c) || c == '.');
        if (
            text.AsSpan(position)
            is ['e' or 'E', >= '0' and <= '9', ..]
                or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..]
        )
        {
            position += 2;
            Skip(char.IsAsciiDigit);
        }

        return
            double.TryParse(
                text.AsSpan(start..position),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            ) && double.IsFinite(value)
            ? tape.Number(value)
            : throw Syntax($"'{text[start..position]}' is not a finite number", start);
    }

    private int NameOrCall()
    {
        int start = position;
        Skip(c => char.IsLetterOrDigit(c) || c == '_');
        string name = text[start..position];
        if (Next != '(')
        {
            return name is "pi" or "π" ? tape.Number(Math.PI) : tape.Name(name);
        }

        List<int> arguments = [];
        do
        {
            Take();
            arguments.Add(Sum());
        } while (Next == ',');
        Close();
        string? problem = FunctionTable.CheckCall(name, arguments.Count);
        return problem is null ? tape.Call(name, arguments) : throw Syntax(problem, start);
    }

    private void Close()
    {
        if (Next != ')')
        {
            throw Syntax("')' is expected");
        }

        Take();
    }

    private char Take()
    {
        char taken = Next;
        position++;
        return taken;
    }

    private void Skip(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }

    private PyerrorsException Syntax(string problem, int? place = null)
    {
        int at = place ?? position,
            from = Math.Max(0, at - 60),
            to = Math.Min(text.Length, at + 60);
        return Fault.Argument(
            "BadFormula",
            $"In the formula '{(from > 0 ? "…" : "")}{text[from..to]}{(to < text.Length ? "…" : "")}', at character {at + 1}: {problem}."
        );
    }
}

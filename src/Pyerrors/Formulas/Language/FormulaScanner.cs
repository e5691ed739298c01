using System.Globalization;

namespace Pyerrors.Formulas;

/// <summary>
/// Takes the signs, numbers and words of a formula from its text, and makes errors that name the place.
/// </summary>
internal sealed class FormulaScanner
{
    public const int MaxLength = 100_000;

    /// <summary>What <see cref="Next"/> is after the last character.</summary>
    public const char End = '\0';

    /// <summary>A message quotes this many characters on either side of the fault.</summary>
    private const int Context = 60;

    private readonly string text;
    private readonly string noun;
    private int position;

    /// <param name="text">The text to read.</param>
    /// <param name="noun">What messages call it: a formula or a definition.</param>
    public FormulaScanner(string text, string noun)
    {
        if (text.Length > MaxLength)
        {
            throw Fault.Limit(
                "FormulaTooLong",
                $"The {noun} is {text.Length} characters long; the limit is {MaxLength}."
            );
        }

        this.text = text;
        this.noun = noun;
    }

    /// <summary>Where the next character that is not blank stands.</summary>
    public int Position
    {
        get
        {
            Skip(char.IsWhiteSpace);
            return position;
        }
    }

    public bool IsAtEnd => Position == text.Length;

    /// <summary>The next character that is not blank. Text pasted from a paper has the typographic minus.</summary>
    public char Next
    {
        get
        {
            char next = IsAtEnd ? End : text[position];
            return next == '\u2212' ? '-' : next;
        }
    }

    public bool IsAtNumber => char.IsAsciiDigit(Next) || Next == '.';

    public bool IsAtWord => char.IsLetter(Next) || Next == '_';

    public bool TryTake(char sign)
    {
        if (Next != sign)
        {
            return false;
        }

        position++;
        return true;
    }

    public bool TryTake(string sign)
    {
        if (!text.AsSpan(Position).StartsWith(sign))
        {
            return false;
        }

        position += sign.Length;
        return true;
    }

    public void Take(char sign)
    {
        if (!TryTake(sign))
        {
            throw Error($"'{sign}' is expected");
        }
    }

    public string TakeWord()
    {
        int start = Position;
        Skip(c => char.IsLetterOrDigit(c) || c == '_');
        return Since(start);
    }

    public double TakeNumber()
    {
        int start = Position;
        Skip(c => char.IsAsciiDigit(c) || c == '.');
        ReadOnlySpan<char> rest = text.AsSpan(position);
        if (rest is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            position += 2;
            Skip(char.IsAsciiDigit);
        }

        string digits = Since(start);
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : throw Error($"'{digits}' is not a finite number", start);
    }

    /// <summary>The text from an earlier position to the present one.</summary>
    public string Since(int start) => text[start..position];

    /// <param name="problem">Ends the message.</param>
    /// <param name="place">Where it is; at the next character if null.</param>
    public PyerrorsException Error(string problem, int? place = null)
    {
        int at = place ?? Position;
        int from = Math.Max(0, at - Context);
        int to = Math.Min(text.Length, at + Context);
        string excerpt = (from > 0 ? "…" : "") + text[from..to] + (to < text.Length ? "…" : "");
        return Fault.Argument("BadFormula", $"In the {noun} '{excerpt}', at character {at + 1}: {problem}.");
    }

    private void Skip(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }
}

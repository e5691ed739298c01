using System.Text.RegularExpressions;

namespace Pyerrors;

// Reads results as papers print them, whether typed, pasted from a PDF, or copied from LaTeX. The text is first brought
// to one spelling, without blanks, and then has one of two forms: errors in parentheses, or errors after ±.
internal static partial class Notation
{
    /// <summary>Far more than any printed result has. It bounds the work of the patterns.</summary>
    private const int LongestResult = 1000;

    private const string Digits = @"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)";
    private const string Exponent = "[+-]?[0-9]{1,3}";

    /// <summary>What an error is called: _stat, _{stat}, (stat), or one of the usual words by itself.</summary>
    private const string Label =
        @"(?:_(?<label>\p{L}+)|_\{+(?<label>[\p{L}\\][^{}]*)\}+|\((?<label>\p{L}[\p{L}.]*)\)|(?:stat|syst?)\.?)?";

    /// <summary>Text from a PDF has lost the ^, so 10-5 is taken for a power; 105 is not.</summary>
    private const string Power =
        $@"(?:[eE](?<power>{Exponent})|×10(?:\^(?<power>{Exponent})|\^\{{(?<power>{Exponent})\}}"
        + @"|(?<power>-[0-9]{1,3})))";

    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private const string OnTheLine = "0123456789+-";

    private static readonly (string Written, string Meant)[] Spellings =
    [
        ("\u2212", "-"),
        ("\u2013", "-"),
        ("+/-", "±"),
        ("+-", "±"),
        (@"\pm", "±"),
        (@"\times", "×"),
        (@"\cdot", "×"),
        ("·", "×"),
        ("\u22c5", "×"),
        ("**", "^"),
        ("*10", "×10"),
        ("x10", "×10"),
    ];

    /// <summary>The value and its error. Several errors are added in quadrature.</summary>
    public static (double Value, double Error) Parse(string text)
    {
        if (text.Length > LongestResult)
        {
            throw Fault.Limit("BadNotation", $"A value with its error has a limit of {LongestResult} characters.");
        }

        string plain = Normalise(text);
        Match match = Parenthesised().Match(plain);
        bool countsFromLastDigit = match.Success;
        match = match.Success ? match : PlusMinus().Match(plain);
        if (!match.Success)
        {
            throw Unreadable(text, Advice(plain));
        }

        CaptureCollection errors = match.Groups["error"].Captures;
        if (errors.Count > 1 && match.Groups["label"].Captures.Any(IsTotal))
        {
            throw Unreadable(text, "Give either the total error or its parts, which are added in quadrature.");
        }

        string value = match.Groups["value"].Value;
        int power = match.Groups["power"].Success ? int.Parse(match.Groups["power"].Value, Invariant) : 0;
        int decimals = countsFromLastDigit && value.Contains('.') ? value.Length - value.IndexOf('.') - 1 : 0;
        double total = 0;
        foreach (string error in errors.Select(capture => capture.Value))
        {
            total = double.Hypot(total, Read(error, error.Contains('.') ? power : power - decimals, text));
        }

        return (Read(value, power, text), total);
    }

    private static bool IsTotal(Capture label) => label.Value.StartsWith("tot", StringComparison.OrdinalIgnoreCase);

    private static string Normalise(string text)
    {
        string plain = Typesetting().Replace(text, " ");
        plain = DigitGroup().Replace(plain, "");
        plain = NeedlessBlank().Replace(plain, "");
        plain = RaisedPower().Replace(plain, raised => "^" + string.Concat(raised.Value.Select(Lower)));
        foreach ((string written, string meant) in Spellings)
        {
            plain = plain.Replace(written, meant, StringComparison.Ordinal);
        }

        return plain;
    }

    private static char Lower(char raised) => OnTheLine[Superscripts.IndexOf(raised)];

    /// <summary>A number, which may have an exponent of its own, times a power of ten.</summary>
    private static double Read(string number, int power, string text)
    {
        string[] parts = number.Split('e', 'E');
        int own = parts.Length > 1 ? int.Parse(parts[1], Invariant) : 0;
        double result = Number(parts[0], own + power);
        bool hasVanished = result == 0 && parts[0].AsSpan().ContainsAnyInRange('1', '9');
        return double.IsFinite(result) && !hasVanished
            ? result
            : throw Unreadable(text, "Its size is beyond that of a floating-point number, about 1e-308 to 1e308.");
    }

    private static string Advice(string plain)
    {
        if (Asymmetric().IsMatch(plain))
        {
            return "An error is the same upwards and downwards here; choose one, such as the larger.";
        }

        if (plain.Contains('['))
        {
            return "Give either the total error or its parts, in round parentheses.";
        }

        return plain.Contains('±') && plain.Contains('×')
            ? "Put parentheses around what the power of ten multiplies, as in (1.23 ± 0.04) × 10^-5."
            : "Write it as 0.0877(19), 1.2(3)(4), 1.234(56)e-20, 0.5 ± 0.2 or (1.23 +/- 0.04)e-5, without a unit.";
    }

    private static PyerrorsException Unreadable(string text, string advice) =>
        Fault.Argument("BadNotation", $"'{text}' is not a value with an error. {advice}");

    [GeneratedRegex(
        $@"^(?<value>[+-]?{Digits})(?:(?:\((?<error>{Digits})\){Label})+{Power}?"
            + $@"|[eE](?<power>{Exponent})(?:\((?<error>[0-9]+)\){Label})+)$"
    )]
    private static partial Regex Parenthesised();

    /// <summary>A common power needs parentheses around the rest.</summary>
    [GeneratedRegex(
        $@"^(?<open>\()?(?<value>[+-]?{Digits}(?:[eE]{Exponent})?)(?:±(?<error>{Digits}(?:[eE]{Exponent})?){Label})+"
            + $@"(?(open)\){Power}?)$"
    )]
    private static partial Regex PlusMinus();

    /// <summary>LaTeX that only changes the look, and the invisible characters of pasted text.</summary>
    [GeneratedRegex(@"[$~\uFEFF\u200B]|\\[,;:! ]|\\(?:left|right|mathrm|textrm|text|rm)(?![a-z])")]
    private static partial Regex Typesetting();

    /// <summary>The blank after each three decimals, as in 6.674 30(15).</summary>
    [GeneratedRegex(@"(?<=\.(?:[0-9]{3}\s*)*[0-9]{3})\s+(?=[0-9])")]
    private static partial Regex DigitGroup();

    /// <summary>Any blank but one between two numbers, which must not join them.</summary>
    [GeneratedRegex(@"(?<![0-9.\s])\s+|\s+(?![0-9.\s])")]
    private static partial Regex NeedlessBlank();

    [GeneratedRegex($"[{Superscripts}]+")]
    private static partial Regex RaisedPower();

    [GeneratedRegex(@".\+[0-9.]+[^0-9.]{0,4}-[0-9.]|.-[0-9.]+[^0-9.]{0,4}\+[0-9.]")]
    private static partial Regex Asymmetric();
}

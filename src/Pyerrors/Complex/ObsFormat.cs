namespace Pyerrors;

/// <summary>Writes results for a paper: <c>0.1064(14)</c>, or <c>0.1064(8)(12)</c> with the error split.</summary>
public sealed record ObsFormat
{
    /// <summary>The digits of the error, or of its largest part: 1 to 15, and 2 unless given.</summary>
    public int Digits
    {
        get;
        init =>
            field = value is >= 1 and <= Notation.MostDigits
                ? value
                : throw Fault.Argument(
                    "OutOfRange",
                    $"An error can be written with 1 to {Notation.MostDigits} digits, not {value}."
                );
    } = 2;

    /// <summary>
    /// Each gets its own parentheses, in this order. The sources that are in none get one more pair at the end.
    /// </summary>
    public IReadOnlyList<ErrorGroup> Groups { get; init; } = [];

    /// <summary>Whether to write LaTeX, between dollar signs.</summary>
    public bool Latex { get; init; }

    /// <summary>The value with its errors, the same in every culture.</summary>
    public string Format(Obs obs) => Enclose(Number(obs));

    /// <summary>Both parts with their errors, as in <c>1.995(26)+1.008(10)i</c>.</summary>
    public string Format(CObs obs)
    {
        string imaginary = Number(Fault.NotNull(obs).Imaginary);
        string sign = imaginary.StartsWith('-') ? "" : "+";
        string unit = Latex ? @"\,i" : "i";
        return Enclose(Number(obs.Real) + sign + imaginary + unit);
    }

    private string Enclose(string text) => Latex ? $"${text}$" : text;

    private string Number(Obs obs)
    {
        double[] errors = [.. obs.ErrorBudget(Groups).Select(group => group.Error)];
        string text = Notation.Format(obs.Value, errors, Digits);
        return Latex ? Notation.ToLatex(text) : text;
    }
}

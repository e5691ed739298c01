namespace Pyerrors.IO;

/// <summary>What is known of a number that no line end follows.</summary>
internal enum Completeness
{
    Whole,
    MayBeCut,
    Cut,
}

/// <summary>
/// How the numbers of one column are written, which tells whether another has lost its last characters.
/// </summary>
internal sealed class NumberStyle
{
    /// <summary>
    /// Losing a negative exponent makes a number at least 1e4 times larger, since none is written above 1e-4.
    /// </summary>
    private const double Outlier = 1000;

    /// <summary>Digits that may be missing after so many decimals cannot matter beside a statistical error.</summary>
    private const int EnoughDecimals = 12;

    private readonly NumberReader numbers;
    private readonly Digits[] others;
    private readonly double largest;
    private readonly bool isComplex;

    /// <param name="cells">Of the column in other rows.</param>
    /// <param name="numbers">Reads them.</param>
    public NumberStyle(string[] cells, NumberReader numbers)
    {
        this.numbers = numbers;
        isComplex = cells.Any(cell => ComplexCell.TryRead(cell, numbers, out _));
        List<Digits> found = [];
        foreach (string cell in cells)
        {
            if (numbers.TryRead(cell, out double number) && double.IsFinite(number))
            {
                found.Add(Digits.Of(cell));
                largest = Math.Max(largest, Math.Abs(number));
            }
        }

        others = [.. found];
    }

    public Completeness Judge(ReadOnlySpan<char> cell)
    {
        if (ComplexCell.TryRead(cell, numbers, out _))
        {
            return Completeness.Whole;
        }

        if (isComplex)
        {
            return Completeness.Cut;
        }

        if (!numbers.TryRead(cell, out double number))
        {
            // Other text is reported as such when it is read.
            bool isUnfinished = numbers.TryRead($"{cell}0", out _) || numbers.TryRead($"{cell}100", out _);
            return isUnfinished && others.Length > 0 ? Completeness.Cut : Completeness.Whole;
        }

        if (!double.IsFinite(number))
        {
            return Completeness.Whole;
        }

        Digits digits = Digits.Of(cell);
        if (others.Length >= Obs.MinimumSamples && IsCut(digits, number))
        {
            return Completeness.Cut;
        }

        return others.Length == 0 || MayBeCut(digits, number) ? Completeness.MayBeCut : Completeness.Whole;
    }

    private bool IsCut(Digits digits, double number)
    {
        bool lacksExponent = others.All(other => digits.Exponent < other.Exponent);
        bool hasFixedDecimals = others.All(other => other.Fraction == others[0].Fraction);
        bool lacksDecimals = hasFixedDecimals && digits.Fraction < others[0].Fraction;
        bool mayLackExponent = others.Any(other => digits.Exponent < other.Exponent);
        return lacksExponent || lacksDecimals || (mayLackExponent && Math.Abs(number) > Outlier * largest);
    }

    /// <summary>Whether another number goes on where this one ends.</summary>
    private bool MayBeCut(Digits digits, double number)
    {
        // What stands before an exponent is at least 0.1, which is how Fortran writes it.
        bool mayBeMantissa = digits.Exponent > 0 || Math.Abs(number) >= 0.1;
        bool isOutlier = digits.Exponent == 0 && Math.Abs(number) > Outlier * largest;
        if (mayBeMantissa && (isOutlier || others.Any(other => digits.Exponent < other.Exponent)))
        {
            return true;
        }

        if (digits.Exponent > 0 || digits.Fraction >= EnoughDecimals)
        {
            return false;
        }

        return others.Any(other =>
            digits.Fraction < other.Fraction || (digits.Fraction == 0 && digits.Whole < other.Whole)
        );
    }

    /// <summary>The numbers of digits before the decimal separator, after it, and in the exponent.</summary>
    private readonly record struct Digits(int Whole, int Fraction, int Exponent)
    {
        public static Digits Of(ReadOnlySpan<char> number)
        {
            int letter = number.IndexOfAnyInRange('A', 'z');
            ReadOnlySpan<char> mantissa = (letter < 0 ? number : number[..letter]).TrimStart("+-");
            int exponent = letter < 0 ? 0 : number[(letter + 1)..].TrimStart("+-").Length;
            int point = mantissa.IndexOfAny('.', ',');
            return point < 0 ? new(mantissa.Length, 0, exponent) : new(point, mantissa.Length - point - 1, exponent);
        }
    }
}

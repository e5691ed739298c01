using System.Security.Cryptography;
using System.Text;

namespace Pyerrors.Fitting;

/// <summary>
/// The spread of a model average as a source of error. The same average must be the same source when it is computed
/// again, also from data that were stored and differ in their last bits; any other average must be another source.
/// </summary>
internal static class SpreadSource
{
    /// <summary>
    /// The bits of a datum that count: far more than its error resolves, far fewer than a file keeps.
    /// </summary>
    private const int DatumBits = 24;

    /// <summary>
    /// The bits of a fitted number that count, since a minimum is found to about 10⁻¹⁰ of the errors.
    /// </summary>
    private const int ResultBits = 10;

    private const int MantissaBits = 52;

    private const string Label = "model spread";

    /// <summary>So many digits of the fingerprint depend on the fits alone, and the others on the result too.</summary>
    private const int DigitsOfFits = 5;

    /// <summary>An observable with the value 0 and the spread as its error.</summary>
    public static Obs For(IReadOnlyList<ModelWeight> parts, double mean, double spread, string? name)
    {
        // One name must have one variance. A name of the user's keeps it, so that another average is refused.
        if (name is not null)
        {
            double rounded = BitConverter.Int64BitsToDouble(Rounded(spread, ResultBits));
            return Obs.FromExternal(0, rounded, name) * (rounded > 0 ? spread / rounded : 1);
        }

        string[] fits = [.. parts.Select(part => Describe(part.Fit)).Order(StringComparer.Ordinal)];
        string result = Sentence.Of($"{Rounded(mean + spread, ResultBits)} {Rounded(spread, ResultBits)}");
        string ofFits = Hash(fits)[..DigitsOfFits];
        string suffix = ofFits + Hash(fits.Append(result))[..(SourceNames.SuffixLength - DigitsOfFits)];
        string label = $"{Label} {parts[0].Parameter!.Tag?.Replace('|', ' ')}".TrimEnd();
        return Obs.FromExternal(0, 1, $"{label} #{suffix}") * spread;
    }

    /// <summary>What the spreads of averages over the same fits have in common; null for any other source.</summary>
    public static string? FitsOf(string source)
    {
        bool isSpread = source.StartsWith(Label, StringComparison.Ordinal) && SourceLabels.Plain(source) != source;
        return isSpread ? source[^SourceNames.SuffixLength..][..DigitsOfFits] : null;
    }

    private static string Hash(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));

    /// <summary>The models, the points and their ensembles.</summary>
    private static string Describe(FitResult fit)
    {
        StringBuilder text = new();
        foreach (FitData set in fit.Summary.DataSets)
        {
            text.Append(set.Model.Text);
            foreach (Obs y in set.Y)
            {
                // The error keeps a value that is zero up to rounding from changing the name.
                text.Append(' ').Append(Rounded(Math.Abs(y.Value) + y.Error, DatumBits));
            }

            IEnumerable<Ensemble> ensembles = set.Y.SelectMany(y => y.Layout.Ensembles);
            text.AppendJoin(' ', ensembles.Select(ensemble => ensemble.Name).Distinct());
        }

        return text.ToString();
    }

    /// <summary>The bits of the nearest number with a shorter mantissa.</summary>
    private static long Rounded(double number, int bits)
    {
        long unit = 1L << (MantissaBits - bits);
        return (BitConverter.DoubleToInt64Bits(number) + (unit / 2)) & -unit;
    }
}

using System.Globalization;
using System.Runtime.CompilerServices;

namespace Pyerrors;

/// <summary>
/// Interpolated text in the invariant culture. Unlike a <see cref="FormattableString"/>, it can be written in pieces
/// that are joined with <c>+</c>, so a long message fits the lines of the source.
/// </summary>
[InterpolatedStringHandler]
internal ref struct Sentence(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    /// <summary>The text as a string.</summary>
    public static string Of(Sentence sentence) => sentence.text.ToStringAndClear();

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        text.AppendFormatted(value, alignment, format);
}

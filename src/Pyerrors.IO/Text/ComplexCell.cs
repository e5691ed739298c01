using System.Buffers;
using System.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Complex numbers in one cell: <c>(re,im)</c> as C++ and Fortran write them, and <c>(1+2j)</c> or <c>1+2i</c> as NumPy
/// and R do.
/// </summary>
internal static class ComplexCell
{
    private static readonly SearchValues<char> Inside = SearchValues.Create("0123456789+-., EeDdQqj");

    /// <summary>
    /// The length of the numbers in parentheses that a text begins with, or 0. No delimiter within them ends a cell.
    /// </summary>
    public static int LengthAtStart(ReadOnlySpan<char> text)
    {
        if (text is not ['(', ..])
        {
            return 0;
        }

        int end = 1 + text[1..].IndexOfAnyExcept(Inside);
        return text[end] == ')' ? end + 1 : 0;
    }

    public static bool TryRead(ReadOnlySpan<char> cell, NumberReader numbers, out Complex number)
    {
        number = default;
        bool isEnclosed = cell is ['(', .., ')'];
        ReadOnlySpan<char> text = isEnclosed ? cell[1..^1].Trim() : cell;
        if (text is [.., 'j' or 'J' or 'i'])
        {
            return TryReadSum(text[..^1], numbers, mayLackRealPart: text[^1] == 'j', out number);
        }

        // Where the comma is decimal, (1,5) is how accountants write −1.5.
        int comma = text.IndexOf(',');
        bool isPair = isEnclosed && comma > 0 && numbers.Mark == '.' && text.Count(',') == 1;
        return isPair && TryReadParts(text[..comma].Trim(), text[(comma + 1)..].Trim(), numbers, out number);
    }

    private static bool TryReadSum(
        ReadOnlySpan<char> text,
        NumberReader numbers,
        bool mayLackRealPart,
        out Complex number
    )
    {
        for (int at = 1; at < text.Length; at++)
        {
            bool isExponentSign = text[at - 1] is 'e' or 'E' or 'd' or 'D';
            if (text[at] is '+' or '-' && !isExponentSign)
            {
                // Older versions of NumPy write 1+-2j.
                ReadOnlySpan<char> imaginary = text[at..] is ['+', '-', ..] ? text[(at + 1)..] : text[at..];
                return TryReadParts(text[..at], imaginary, numbers, out number);
            }
        }

        return TryReadParts("0", text, numbers, out number) && mayLackRealPart;
    }

    private static bool TryReadParts(
        ReadOnlySpan<char> real,
        ReadOnlySpan<char> imaginary,
        NumberReader numbers,
        out Complex number
    )
    {
        bool hasReal = numbers.TryRead(real, out double re);
        bool hasImaginary = numbers.TryRead(imaginary, out double im);
        number = new(re, im);
        return hasReal && hasImaginary;
    }
}

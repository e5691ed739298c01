using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Pyerrors.IO;

/// <summary>
/// Reads the numbers that programs print, with up to 19 digits and a moderate exponent, correctly rounded. It has no
/// branch that depends on the digits, which in Monte Carlo data are random and cost a general parser most of its time.
/// The conversion is the first step of Lemire's, "Number parsing at a gigabyte per second" (2021), and leaves the cases
/// that it cannot decide to the caller.
/// </summary>
internal static class PlainNumber
{
    /// <summary>So many digits always fit 64 bits.</summary>
    private const int MaxDigits = 19;

    /// <summary>
    /// Within this power of ten, no result overflows or is subnormal, and the table takes no time to make.
    /// </summary>
    private const int MaxPower = 100;

    private const int MaxExponentDigits = 3;
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>
    /// Each power of ten from the smallest, as its first 64 bits, rounded down, times a power of two.
    /// </summary>
    private static readonly (ulong Bits, int Shift)[] Powers =
    [
        .. Enumerable.Range(-MaxPower, (2 * MaxPower) + 1).Select(PowerOfTen),
    ];

    /// <summary>Finds the sign, digits, decimals and exponent that a text begins with.</summary>
    /// <param name="text">The number, and whatever follows it.</param>
    /// <param name="mark">The decimal separator.</param>
    /// <param name="exponentLetters">A bit for each letter from A that begins an exponent, in either case.</param>
    /// <param name="number">NaN if it is too long, too large, too small or too near a tie to be converted here.</param>
    /// <returns>The number's length; 0 if there is none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<char> text, char mark, uint exponentLetters, out double number)
    {
        number = double.NaN;
        int at = SignLength(text, 0);
        ulong digits = 0;
        int count = ReadDigits(text, ref at, ref digits);
        if (count == 0)
        {
            return 0;
        }

        int power = 0;
        if (at < text.Length && text[at] == mark)
        {
            at++;
            int decimals = ReadEights(text, ref at, ref digits) + ReadDigits(text, ref at, ref digits);
            count += decimals;
            power = -decimals;
        }

        if (at + 1 < text.Length && IsAmong(text[at], exponentLetters))
        {
            int sign = 1 - (2 * Bit(text[at + 1] == '-'));
            at += 1 + SignLength(text, at + 1);
            ulong exponent = 0;
            if (ReadDigits(text, ref at, ref exponent) is 0 or > MaxExponentDigits)
            {
                return 0;
            }

            power += sign * (int)exponent;
        }

        if (count <= MaxDigits && power is >= -MaxPower and <= MaxPower)
        {
            number = Convert(digits, power, isNegative: text[0] == '-');
        }

        return at;
    }

    /// <summary>The compiler makes this without a jump.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bit(bool condition) => condition ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SignLength(ReadOnlySpan<char> text, int at) =>
        at < text.Length ? Bit(text[at] == '-') | Bit(text[at] == '+') : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAmong(char letter, uint letters) =>
        char.IsAsciiLetter(letter) && ((letters >> ((letter | 0x20) - 'a')) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<char> text, ref int at, ref ulong digits)
    {
        int start = at;
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            digits = (10 * digits) + (uint)(text[at] - '0');
            at++;
        }

        return at - start;
    }

    /// <summary>Takes eight digits at a time, while there are so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadEights(ReadOnlySpan<char> text, ref int at, ref ulong digits)
    {
        int start = at;
        while (BitConverter.IsLittleEndian && at + 8 <= text.Length)
        {
            Vector128<ushort> eight =
                Vector128.Create(MemoryMarshal.Cast<char, ushort>(text.Slice(at, 8))) - Vector128.Create((ushort)'0');
            if (Vector128.GreaterThanAny(eight, Vector128.Create((ushort)9)))
            {
                break;
            }

            // Neighbours are joined into numbers of two digits, then four, then eight.
            ulong joined = Vector128.Narrow(eight, eight).AsUInt64().ToScalar();
            joined = ((joined * 10) + (joined >> 8)) & 0x00ff00ff00ff00ff;
            joined = ((joined * 100) + (joined >> 16)) & 0x0000ffff0000ffff;
            joined = ((joined * 10_000) + (joined >> 32)) & 0xffffffff;
            digits = (100_000_000 * digits) + joined;
            at += 8;
        }

        return at - start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Convert(ulong digits, int power, bool isNegative)
    {
        if (digits == 0)
        {
            return isNegative ? -0.0 : 0.0;
        }

        // Both factors have their top bit set, so the product's upper half has 63 or 64 bits, of which 53 are kept.
        (ulong bits, int shift) = Powers[power + MaxPower];
        int zeros = BitOperations.LeadingZeroCount(digits);
        ulong product = Math.BigMul(digits << zeros, bits, out _);
        int dropped = 10 + (int)(product >> 63);
        ulong half = 1UL << (dropped - 1);

        // The exact product is larger by less than 2: one for the lower half, and one for the rounded power.
        ulong rest = product & ((2 * half) - 1);
        if (half - rest <= 1)
        {
            return double.NaN;
        }

        // The leading bit of the significand adds one to the exponent, or two if rounding carried.
        ulong significand = (product >> dropped) + ((product >> (dropped - 1)) & 1);
        int exponent = 64 + dropped + shift - zeros + FractionBits + ExponentBias;
        ulong sign = (ulong)Bit(isNegative) << 63;
        return BitConverter.UInt64BitsToDouble(sign | (((ulong)(exponent - 1) << FractionBits) + significand));
    }

    private static (ulong Bits, int Shift) PowerOfTen(int power)
    {
        // Enough binary places that the smallest power keeps more than 64 bits.
        const int Places = (4 * MaxPower) + 64;
        BigInteger ten = BigInteger.Pow(10, Math.Abs(power));
        BigInteger scaled = power < 0 ? (BigInteger.One << Places) / ten : ten << Places;
        int excess = (int)scaled.GetBitLength() - 64;
        return ((ulong)(scaled >> excess), excess - Places);
    }
}

using System.Globalization;
using System.Numerics;
using Pyerrors.IO;

namespace Pyerrors.Tests;

public sealed class PlainNumberTests
{
    private static readonly NumberReader Reader = new('.', new());

    [Fact]
    public void Printed_doubles_and_random_digits_are_read_to_the_bit_as_the_framework_reads_them()
    {
        Random random = new(9);
        for (int i = 0; i < 100_000; i++)
        {
            double value = Gaussian(random) * Math.Pow(10, random.Next(-110, 110) / (1 + (i % 2 * 20)));
            Agrees(value.ToString($"{"EeG"[i % 3]}{random.Next(1, 21)}", CultureInfo.InvariantCulture));
            string digits = random.GetString("0123456789", random.Next(2, 22));
            Agrees($"{digits.Insert(random.Next(1, digits.Length), ".")}e{random.Next(-120, 120)}");
        }
    }

    [Fact]
    public void Numbers_at_and_beside_a_tie_are_rounded_correctly()
    {
        Random random = new(10);
        for (int i = 0; i < 20_000; i++)
        {
            // An odd number of 54 bits lies halfway between two doubles, also when it is divided by a power of two.
            long tie = random.NextInt64(1L << 53, 1L << 54) | 1;
            int halvings = random.Next(4);
            Agrees($"{(tie * BigInteger.Pow(5, halvings)) + random.Next(-1, 2)}e-{halvings}");
        }
    }

    [Theory]
    [InlineData("-0.0")]
    [InlineData("+7")]
    [InlineData("5.")]
    [InlineData("5.e2")]
    [InlineData("0.9999999999999999999")]
    [InlineData("9999999999999999999e100")]
    [InlineData("1e-100")]
    [InlineData("4.9e-324")]
    [InlineData("18446744073709551616")]
    public void The_edges_are_read_as_the_framework_reads_them(string text) => Agrees(text);

    [Fact]
    public void What_is_read_at_the_start_of_a_text_is_what_a_cell_of_that_length_gives()
    {
        Random random = new(12);
        NumberReader[] readers =
        [
            Reader,
            new(',', new()) { AlsoPoints = true },
            new('.', new() { ExponentLetters = "" }),
        ];
        for (int i = 0; i < 100_000; i++)
        {
            string text = random.GetString(
                i % 2 == 0 ? "0123456789.,+-eDx" : "01234567890123456789.:\u0131",
                random.Next(1, 14)
            );
            NumberReader reader = readers[i % 3];
            int length = reader.ReadStart(text, out double number);
            Assert.True(
                length == 0 || (reader.TryRead(text.AsSpan(0, length), out double cell) && cell == number),
                text
            );
        }
    }

    private static void Agrees(string text)
    {
        long expected = BitConverter.DoubleToInt64Bits(double.Parse(text, CultureInfo.InvariantCulture));
        int length = Reader.ReadStart(text + ",1234567890", out double number);
        Assert.True(length == text.Length && BitConverter.DoubleToInt64Bits(number) == expected, text);
    }
}

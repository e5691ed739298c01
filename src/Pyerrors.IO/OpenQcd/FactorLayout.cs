namespace Pyerrors.IO;

/// <summary>
/// The layout of a file of stochastic estimates. Each quantity is a product of factors, and each factor has the square norms
/// of its sources followed by their estimates. openQCD 1.4 has one factor; 2.0 stores arrays of double-double numbers.
/// </summary>
internal sealed class FactorLayout
{
    private const int MaxQuantities = 1024;

    /// <summary>The rank, two dimensions and the size of a number.</summary>
    private const int ArrayHeader = 4 * sizeof(int);

    private readonly BinaryFile file;
    private readonly int[] factors;
    private readonly int[] sources;
    private readonly bool hasArrays;

    private FactorLayout(BinaryFile file, long start, int[] factors, int[] sources, bool hasArrays)
    {
        (this.file, Start, this.factors, this.sources, this.hasArrays) = (file, start, factors, sources, hasArrays);
        Size =
            sizeof(int)
            + factors.Zip(sources, (m, n) => hasArrays ? 2 * (ArrayHeader + (16.0 * m * n)) : 16.0 * m * n).Sum();
    }

    public long Start { get; }

    public double Size { get; }

    public int Count => factors.Length;

    /// <summary>No header names its version, so each reading is tried, and the one under which the records are best in order wins.</summary>
    public static FactorLayout Detect(BinaryFile file)
    {
        int count = file.ReadInt(0);
        int[] counts = count is >= 1 and <= MaxQuantities
            ? file.Read<int>(4, Math.Min((2 * count) + 2, (file.Length / 4) - 1))
            : [];
        bool AreCounts(int length) => length > 0 && counts.Length >= length && counts.Take(length).All(n => n > 0);

        // In 2.0 a zero ends the header, and the first record's number is followed by the rank of an array.
        if (count % 2 == 0 && AreCounts(count) && counts.Skip(count).ToArray() is [0, _, 2, ..])
        {
            return new(file, 4 * (count + 2), counts[..(count / 2)], counts[(count / 2)..count], hasArrays: true);
        }

        List<FactorLayout> readings = [];
        if (AreCounts(2 * count))
        {
            readings.Add(new(file, 4 + (8 * count), counts[..count], counts[count..(2 * count)], hasArrays: false));
        }

        if (AreCounts(count))
        {
            readings.Add(
                new(file, 4 + (4 * count), [.. Enumerable.Repeat(1, count)], counts[..count], hasArrays: false)
            );
        }

        return readings.MaxBy(reading => reading.Orderliness())
            ?? throw file.Damage(
                0,
                $"This is not the header of openQCD 1.4, 1.6 or 2.0, which counts 1 to {MaxQuantities} quantities, then their factors and sources.",
                "WrongFormat"
            );
    }

    /// <summary>For each quantity, the product over its factors of the mean over the sources of a function of the estimates.</summary>
    public double[] Measure(long offset, Func<double, double> function)
    {
        double[] products = new double[Count];
        for (int k = 0; k < Count; k++)
        {
            int stride = hasArrays ? 2 : 1,
                length = stride * sources[k];
            if (hasArrays)
            {
                offset = EnterArray(EnterArray(offset, k) + (8L * factors[k] * length), k);
            }

            products[k] = 1;
            for (int j = 0; j < factors[k]; j++)
            {
                offset += hasArrays ? 0 : 8L * length;
                double[] estimates = file.Read<double>(offset, length);
                offset += 8L * length;
                products[k] *= Enumerable.Range(0, sources[k]).Average(i => function(estimates[stride * i]));
            }
        }

        return products;
    }

    private long EnterArray(long offset, int quantity)
    {
        int[] found = file.Read<int>(offset, 4),
            expected = [2, factors[quantity], 2 * sources[quantity], 8];
        return found.SequenceEqual(expected)
            ? offset + ArrayHeader
            : throw file.Damage(
                offset,
                $"An array begins with {string.Join(' ', found)} instead of {string.Join(' ', expected)}, its rank, dimensions and number size."
            );
    }

    /// <summary>Counts the leading records whose numbers rise, and again those that rise evenly.</summary>
    private int Orderliness()
    {
        int score = 0;
        long previous = -1,
            distance = 0;
        for (double offset = Start; offset + Size <= file.Length && score < 100; offset += Size)
        {
            int number = file.ReadInt((long)offset);
            if (number <= previous)
            {
                break;
            }

            score += number - previous == distance ? 3 : 1;
            (previous, distance) = (number, number - previous);
        }

        return score;
    }
}

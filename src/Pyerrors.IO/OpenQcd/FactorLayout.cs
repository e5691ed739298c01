namespace Pyerrors.IO;

/// <summary>
/// The layout of a file of stochastic estimates. Each quantity is a product of factors, and each factor has the square
/// norms of its sources followed by their estimates. openQCD 1.4 has one factor; 2.0 stores arrays of double-double
/// numbers.
/// </summary>
internal sealed class FactorLayout
{
    private const int MaxQuantities = 1024;

    /// <summary>The rank, two dimensions and the size of a number.</summary>
    private const int ArrayHeader = 4 * sizeof(int);

    private const int ArrayRank = 2;

    /// <summary>A wrong reading of the header fails within a few records, so some thirty are proof enough.</summary>
    private const int ConvincingScore = 100;

    /// <summary>Numbers that rise evenly count for more than those that merely rise.</summary>
    private const int EvenScore = 3;

    private readonly BinaryFile file;
    private readonly int[] factors;
    private readonly int[] sources;
    private readonly bool hasArrays;

    private FactorLayout(BinaryFile file, int headerNumbers, int[] factors, int[] sources, bool hasArrays)
    {
        this.file = file;
        this.factors = factors;
        this.sources = sources;
        this.hasArrays = hasArrays;
        Start = sizeof(int) * headerNumbers;

        // Each quantity has its norms and its estimates.
        double HalfSize(int factorCount, int sourceCount) =>
            (hasArrays ? ArrayHeader : 0) + ((double)sizeof(double) * DoublesOfNumber * factorCount * sourceCount);
        Size = sizeof(int) + (2 * factors.Zip(sources, HalfSize).Sum());
    }

    public long Start { get; }

    public double Size { get; }

    public int Count => factors.Length;

    private int DoublesOfNumber => hasArrays ? 2 : 1;

    /// <summary>
    /// No header names its version, so each reading is tried, and the one under which the records are best in order
    /// wins.
    /// </summary>
    public static FactorLayout Detect(BinaryFile file)
    {
        int count = file.ReadInt(0);
        long following = Math.Min((2L * count) + 2, (file.Length / sizeof(int)) - 1);
        int[] counts = count is >= 1 and <= MaxQuantities ? file.Read<int>(sizeof(int), following) : [];
        bool AreCounts(int length) => length > 0 && counts.Length >= length && counts.Take(length).All(n => n > 0);

        // In 2.0 a zero ends the header, and the first record's number is followed by the rank of an array.
        if (count % 2 == 0 && AreCounts(count) && counts[count..] is [0, _, ArrayRank, ..])
        {
            return new(file, count + 2, counts[..(count / 2)], counts[(count / 2)..count], hasArrays: true);
        }

        List<FactorLayout> readings = [];
        if (AreCounts(2 * count))
        {
            readings.Add(new(file, 1 + (2 * count), counts[..count], counts[count..(2 * count)], hasArrays: false));
        }

        if (AreCounts(count))
        {
            readings.Add(new(file, 1 + count, [.. Enumerable.Repeat(1, count)], counts[..count], hasArrays: false));
        }

        return readings.MaxBy(reading => reading.Orderliness())
            ?? throw file.Damage(
                0,
                $"This is not the header of openQCD 1.4, 1.6 or 2.0, which counts 1 to {MaxQuantities} quantities, "
                    + $"then their factors and sources.",
                "WrongFormat"
            );
    }

    /// <summary>
    /// For each quantity, the product over its factors of the mean over the sources of a function of the estimates.
    /// </summary>
    public double[] Measure(long offset, Func<double, double> function)
    {
        double[] products = new double[Count];
        for (int k = 0; k < Count; k++)
        {
            long length = (long)DoublesOfNumber * sources[k];
            long factorSize = sizeof(double) * length;
            if (hasArrays)
            {
                // One array has the norms of all factors, and the next their estimates.
                long norms = EnterArray(offset, k);
                offset = EnterArray(norms + (factors[k] * factorSize), k);
            }

            products[k] = 1;
            for (int j = 0; j < factors[k]; j++)
            {
                // Without arrays, each factor has its norms before its estimates.
                offset += hasArrays ? 0 : factorSize;
                double[] estimates = file.Read<double>(offset, length);
                offset += factorSize;
                products[k] *= Enumerable.Range(0, sources[k]).Average(i => function(estimates[DoublesOfNumber * i]));
            }
        }

        return products;
    }

    private long EnterArray(long offset, int quantity)
    {
        int[] expected = [ArrayRank, factors[quantity], DoublesOfNumber * sources[quantity], sizeof(double)];
        int[] found = file.Read<int>(offset, expected.Length);
        if (!found.SequenceEqual(expected))
        {
            throw file.Damage(
                offset,
                $"An array begins with {string.Join(' ', found)} instead of {string.Join(' ', expected)}, its rank, "
                    + $"dimensions and number size."
            );
        }

        return offset + ArrayHeader;
    }

    /// <summary>Scores the leading records whose numbers rise.</summary>
    private int Orderliness()
    {
        int score = 0;
        long previous = -1;
        long distance = 0;
        for (double offset = Start; offset + Size <= file.Length && score < ConvincingScore; offset += Size)
        {
            int number = file.ReadInt((long)offset);
            if (number <= previous)
            {
                break;
            }

            score += number - previous == distance ? EvenScore : 1;
            distance = number - previous;
            previous = number;
        }

        return score;
    }
}

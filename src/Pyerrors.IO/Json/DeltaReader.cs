namespace Pyerrors.IO.Json;

/// <summary>Reads the "deltas" of one replica after another, all through one buffer.</summary>
internal sealed class DeltaReader(JsonScanner scanner)
{
    /// <summary>The most configurations of one observable.</summary>
    public const int MaxLength = 1 << 30;

    /// <summary>A block of this many numbers is still in the cache when it is turned into columns.</summary>
    private const int BlockLength = 1 << 16;

    private double[] buffer = new double[256];

    public DeltaRows Read()
    {
        RowNumbers numbers = new();
        List<DeltaBlock> blocks = [];
        scanner.Expect('[');
        if (scanner.Skip(']'))
        {
            return new(blocks, 0, numbers);
        }

        int width = ReadFirstRow(BeginRow(numbers));
        int filled = width;
        while (scanner.Skip(','))
        {
            if (filled + width > BlockLength)
            {
                blocks.Add(new(buffer.AsSpan(0, filled), width));
                filled = 0;
            }

            Reserve(filled + width);
            ReadRow(BeginRow(numbers), buffer.AsSpan(filled, width));
            filled += width;
        }

        scanner.Expect(']', "',' or ']'");
        blocks.Add(new(buffer.AsSpan(0, filled), width));
        return new(blocks, width, numbers);
    }

    /// <summary>Reads the bracket and the configuration number, and gives that.</summary>
    private int BeginRow(RowNumbers numbers)
    {
        scanner.Expect('[');
        double number = scanner.ReadNumber();
        if (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue)
        {
            throw NotAConfiguration(number);
        }

        if (numbers.Count == MaxLength)
        {
            throw TooMany("A replica has more configurations", MaxLength);
        }

        numbers.Add((int)number);
        return (int)number;
    }

    /// <summary>Gives the number of deltas, which all other rows must have too.</summary>
    private int ReadFirstRow(int configuration)
    {
        int count = 0;
        while (scanner.Skip(','))
        {
            if (count == JsonScanner.MaxValues)
            {
                throw TooMany("A row has more deltas", JsonScanner.MaxValues);
            }

            Reserve(count + 1);
            buffer[count] = scanner.ReadNumber();
            count++;
        }

        scanner.Expect(']', "',' or ']'");
        return count > 0
            ? count
            : throw scanner.Refuse("ShapeMismatch", $"The row of configuration {configuration} has no deltas.");
    }

    private void ReadRow(int configuration, Span<double> row)
    {
        int count = scanner.ReadNumbers(row);
        if (count < row.Length || !scanner.Skip(']'))
        {
            throw BadRow(configuration, count < row.Length ? "fewer" : "more", row.Length);
        }
    }

    private void Reserve(int length)
    {
        if (length > buffer.Length)
        {
            Array.Resize(ref buffer, Math.Max(length, 2 * buffer.Length));
        }
    }

    private ObsFileException BadRow(int configuration, string comparison, int width) =>
        scanner.Peek() is ',' or ']'
            ? scanner.Refuse(
                "ShapeMismatch",
                $"The row of configuration {configuration} has {comparison} deltas than the first row, "
                    + $"which has {width}."
            )
            : scanner.Unexpected("',' or ']'");

    private ObsFileException NotAConfiguration(double number) =>
        scanner.Refuse(
            "BadConfiguration",
            $"A row of deltas must begin with a whole configuration number of at most {int.MaxValue}, "
                + $"not with {number}."
        );

    private ObsFileException TooMany(string what, int limit) =>
        scanner.Refuse("TooLarge", $"{what} than the limit of {limit}.", FaultKind.Limit);
}

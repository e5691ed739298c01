using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>
/// One replica's "deltas": a row for each configuration, kept in blocks until the number of rows is known.
/// </summary>
internal sealed class DeltaRows
{
    private const int BlockLength = 1 << 16;

    private readonly List<double[]> blocks = [];
    private int first,
        step = 1;

    /// <summary>Null while the numbers are evenly spaced and rising.</summary>
    private List<int>? configurations;

    public int Count { get; private set; }

    /// <summary>The number of deltas in each row.</summary>
    public int Width { get; private set; }

    public static DeltaRows Read(JsonScanner scanner)
    {
        DeltaRows rows = new();
        scanner.Expect('[');
        if (!scanner.Skip(']'))
        {
            rows.ReadFirst(scanner);
            rows.ReadRest(scanner);
            scanner.Expect(']', "',' or ']'");
        }

        return rows;
    }

    public ConfigurationList Configurations(string replica) =>
        configurations is null
            ? ConfigurationList.Range(first, step, Count)
            : ConfigurationList.From(CollectionsMarshal.AsSpan(configurations), replica);

    /// <summary>
    /// Copies some columns into the observables' vectors, and splits each into the replica's offset and the
    /// fluctuations about it.
    /// </summary>
    /// <param name="vectors">One for each column.</param>
    /// <param name="from">The first column.</param>
    /// <param name="to">One past the last column.</param>
    /// <param name="start">Where this replica's fluctuations begin in a vector.</param>
    /// <param name="offset">Where its offset stands, which is not finite if any delta is not.</param>
    public void CopyColumns(double[][] vectors, int from, int to, int start, int offset)
    {
        int done = 0;
        foreach (double[] block in blocks)
        {
            int rows = Math.Min(block.Length / Width, Count - done);
            for (int k = from; k < to; k++)
            {
                Span<double> target = vectors[k].AsSpan(start + done, rows);
                for (int i = 0; i < target.Length; i++)
                {
                    target[i] = block[(i * Width) + k];
                }
            }

            done += rows;
        }

        for (int k = from; k < to; k++)
        {
            Span<double> deltas = vectors[k].AsSpan(start, Count);
            double mean = vectors[k][offset] = Vectors.Mean(deltas);
            foreach (ref double delta in deltas)
            {
                delta -= mean;
            }
        }
    }

    private void ReadFirst(JsonScanner scanner)
    {
        BeginRow(scanner);
        List<double> row = [];
        while (row.Count <= JsonScanner.MaxValues && scanner.Skip(','))
        {
            row.Add(scanner.ReadNumber());
        }

        if (row.Count > JsonScanner.MaxValues)
        {
            throw scanner.Refuse(
                "TooLarge",
                $"A row has more deltas than the limit of {JsonScanner.MaxValues}.",
                FaultKind.Limit
            );
        }

        scanner.Expect(']', "',' or ']'");
        Width =
            row.Count > 0
                ? row.Count
                : throw scanner.Refuse("ShapeMismatch", $"The row of configuration {first} has no deltas.");
        blocks.Add([.. row]);
    }

    private void ReadRest(JsonScanner scanner)
    {
        Span<double> free = [];
        while (scanner.Skip(','))
        {
            if (free.IsEmpty)
            {
                blocks.Add(Vectors.Allocate(Width * Math.Clamp(Count / 2, 1, Math.Max(1, BlockLength / Width))));
                free = blocks[^1];
            }

            int configuration = BeginRow(scanner),
                count = scanner.ReadNumbers(free[..Width]);
            if (count < Width || !scanner.Skip(']'))
            {
                throw scanner.Peek() is ',' or ']'
                    ? scanner.Refuse(
                        "ShapeMismatch",
                        $"The row of configuration {configuration} has {(count < Width ? "fewer" : "more")} deltas than the first row, which has {Width}."
                    )
                    : scanner.Unexpected("',' or ']'");
            }

            free = free[Width..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BeginRow(JsonScanner scanner)
    {
        scanner.Expect('[');
        double number = scanner.ReadNumber();
        if (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue)
        {
            throw NotAConfiguration(scanner, number);
        }

        first = Count == 0 ? (int)number : first;
        step = Count == 1 && number > first && number - first < int.MaxValue ? (int)(number - first) : step;
        if (configurations is null && (number != first + ((double)Count * step) || number - first >= int.MaxValue))
        {
            configurations = [.. ConfigurationList.Range(first, step, Count)];
        }

        configurations?.Add((int)number);
        Count = Count < StructureReader.MaxLength ? Count + 1 : throw TooManyRows(scanner);
        return (int)number;
    }

    private static ObsFileException NotAConfiguration(JsonScanner scanner, double number) =>
        scanner.Refuse(
            "BadConfiguration",
            $"A row of deltas must begin with a whole configuration number of at most {int.MaxValue}, not with {number}."
        );

    private static ObsFileException TooManyRows(JsonScanner scanner) =>
        scanner.Refuse(
            "TooLarge",
            $"A replica has more configurations than the limit of {StructureReader.MaxLength}.",
            FaultKind.Limit
        );
}

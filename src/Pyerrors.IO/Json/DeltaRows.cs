using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>
/// One replica's "deltas": a row for each configuration and a column for each observable. They are kept in blocks,
/// since the number of rows is known only at the end.
/// </summary>
/// <param name="blocks">In the order of the rows.</param>
/// <param name="width">The number of deltas in each row.</param>
/// <param name="numbers">The configuration of each row.</param>
internal sealed class DeltaRows(List<DeltaBlock> blocks, int width, RowNumbers numbers)
{
    public int Count => numbers.Count;

    public int Width => width;

    public ConfigurationList Configurations(string replica) => numbers.ToList(replica);

    /// <summary>The columns that hold anything but zeros, some of them several times.</summary>
    public IEnumerable<int> UsedColumns() => blocks.SelectMany(block => block.UsedColumns());

    /// <summary>Copies a column about its mean, and gives that mean. It is not finite if any delta is not.</summary>
    public double CopyColumn(int column, Span<double> fluctuations)
    {
        int done = 0;
        foreach (DeltaBlock block in blocks)
        {
            block.CopyColumn(column, fluctuations.Slice(done, block.Rows));
            done += block.Rows;
        }

        double mean = Vectors.Mean(fluctuations);
        foreach (ref double delta in fluctuations)
        {
            delta -= mean;
        }

        return mean;
    }
}

namespace Pyerrors;

/// <summary>
/// A history cut into cells of equal width, counted from the first configuration of each chain. The cells, empty ones
/// too, form an evenly spaced history of their own.
/// </summary>
internal sealed class CellGrid
{
    /// <summary>
    /// The most cells for each sample. Where long gaps would give more, each is shortened to this many cells. That
    /// only brings pairs of samples into the window that lay outside, which loses no autocorrelation.
    /// </summary>
    private const int LongestGap = 16;

    /// <summary>For each sample, its cell among those of all chains.</summary>
    private readonly int[] cellOfSample;

    public CellGrid(History samples, int width)
    {
        long wanted = samples.Chains.Sum(chain => (long)CellAt(chain.Configurations, chain.Count - 1, width) + 1);
        int longestGap = wanted > (long)LongestGap * samples.SampleCount ? LongestGap : int.MaxValue;
        var chains = new Chain[samples.Chains.Length];
        cellOfSample = new int[samples.SampleCount];
        int firstCell = 0;
        for (int r = 0; r < chains.Length; r++)
        {
            Chain chain = samples.Chains[r];
            Span<int> cells = cellOfSample.AsSpan(samples.Starts[r], chain.Count);
            OccupiedCount += Assign(chain.Configurations, width, longestGap, firstCell, cells);
            chains[r] = new(chain.Name, ConfigurationList.Range(1, 1, cells[^1] - firstCell + 1));
            firstCell = cells[^1] + 1;
        }

        History = new(chains);
    }

    /// <summary>One configuration for each cell.</summary>
    public History History { get; }

    /// <summary>The number of cells that hold a sample.</summary>
    public int OccupiedCount { get; }

    /// <summary>The sum in each cell, times the number of cells over that of samples, so the mean stays.</summary>
    public double[] Sum(ReadOnlySpan<double> samples)
    {
        double scale = (double)History.SampleCount / samples.Length;
        double[] sums = new double[History.SampleCount];
        ReadOnlySpan<int> cells = cellOfSample.AsSpan(0, samples.Length);
        for (int i = 0; i < samples.Length; i++)
        {
            sums[cells[i]] += scale * samples[i];
        }

        return sums;
    }

    /// <summary>The number of samples that lie before a cell, both counted over all chains.</summary>
    public int SamplesBefore(int cell)
    {
        int first = Array.FindIndex(cellOfSample, own => own >= cell);
        return first < 0 ? cellOfSample.Length : first;
    }

    private static int CellAt(ConfigurationList numbers, int index, int width) =>
        (numbers[index] - numbers.First) / width;

    /// <summary>Fills in the cell of each sample of a chain, and returns how many different ones those are.</summary>
    private static int Assign(ConfigurationList numbers, int width, int longestGap, int firstCell, Span<int> cells)
    {
        int occupied = 1;
        int previous = 0;
        cells[0] = firstCell;
        for (int i = 1; i < cells.Length; i++)
        {
            int current = CellAt(numbers, i, width);
            cells[i] = checked(cells[i - 1] + Math.Min(current - previous, longestGap));
            if (current != previous)
            {
                occupied++;
            }

            previous = current;
        }

        return occupied;
    }
}

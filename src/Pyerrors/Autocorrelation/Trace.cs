namespace Pyerrors;

/// <summary>
/// Fluctuations along a history, chain after chain: of the samples themselves, or of their sums in cells.
/// </summary>
internal readonly record struct Trace(History History, ArraySegment<double> Deltas)
{
    /// <summary>The fluctuations of the samples.</summary>
    /// <param name="ensemble">Their ensemble.</param>
    /// <param name="entries">Its part of an observable's vector.</param>
    public static Trace OfSamples(Ensemble ensemble, ArraySegment<double> entries) =>
        new(ensemble.History, entries.Slice(0, ensemble.SampleCount));

    /// <summary>The fluctuations in the ensemble's time unit.</summary>
    public static Trace Of(Ensemble ensemble, ArraySegment<double> entries) =>
        OfSamples(ensemble, entries).InCells(ensemble.TimeUnit);

    /// <summary>The sums in cells of so many configuration numbers; this itself if no cell can hold two.</summary>
    public Trace InCells(int width)
    {
        if (width <= History.Step)
        {
            return this;
        }

        CellGrid grid = History.Cells(width);
        return new(grid.History, grid.Sum(Deltas));
    }

    public ArraySegment<double> OfChain(int chain) => Deltas.Slice(History.Starts[chain], History.Chains[chain].Count);
}

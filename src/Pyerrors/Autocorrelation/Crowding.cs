using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Notices a time unit that is too wide for the data, as when a short run meets a rarely measured operand. The
/// fluctuations then fall into a few cells, or into one, where they sum to zero.
/// </summary>
internal static class Crowding
{
    /// <summary>The cells that the fluctuations should spread over, for an error that is good to about 7%.</summary>
    private const double EnoughCells = 100;

    /// <summary>Bins that the user asked for may be few. Only their collapse into one or two is caught.</summary>
    private const double EnoughBins = 3;

    /// <summary>Half the time unit, a quarter and so on, until the cells suffice. Mostly there is none.</summary>
    public static IEnumerable<int> FinerWidths(Ensemble ensemble, Trace samples)
    {
        double largest = Vectors.LargestMagnitude(samples.Deltas);
        if (largest == 0 || !double.IsFinite(largest))
        {
            yield break;
        }

        double[] squares = Vectors.Allocate(samples.Deltas.Count);
        for (int i = 0; i < squares.Length; i++)
        {
            double scaled = samples.Deltas[i] / largest;
            squares[i] = scaled * scaled;
        }

        // No cells can spread the variance further than the samples do.
        double enough = ensemble.Settings.BinSize > 1 ? EnoughBins : EnoughCells;
        enough = Math.Min(enough, Spread(squares) / 2);
        int step = samples.History.Step;
        int width = ensemble.TimeUnit;
        while (width > step && Spread(samples.History.Cells(width).Sum(squares)) < enough)
        {
            width = Math.Max(step, width / 2);
            yield return width;
        }
    }

    /// <summary>The number of equal shares that these are worth: (Σq)²/Σq².</summary>
    private static double Spread(double[] shares)
    {
        double total = Vectors.Mean(shares) * shares.Length;
        return total * total / Vectors.Dot(shares, shares);
    }
}

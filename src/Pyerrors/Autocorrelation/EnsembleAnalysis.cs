namespace Pyerrors;

/// <summary>The error on one ensemble: which traces the Gamma method runs on for its time unit and settings.</summary>
internal static class EnsembleAnalysis
{
    /// <param name="ensemble">The ensemble.</param>
    /// <param name="entries">Its part of an observable's vector.</param>
    public static EnsembleError Estimate(Ensemble ensemble, ArraySegment<double> entries)
    {
        (ensemble, entries) = Support.Of(ensemble, entries);
        EnsembleError result = Stated(ensemble, entries);
        if (!ensemble.Settings.Conservative)
        {
            return result;
        }

        ArraySegment<double> centred = BinLadder.AboutCommonMean(ensemble, entries);
        if (ensemble.Chains.Length > 1)
        {
            result = result.AtLeast(Stated(ensemble, centred), 1);
        }

        foreach ((int binSize, EnsembleError binned) in BinLadder.Climb(Trace.Of(ensemble, centred), ensemble.Settings))
        {
            result = result.AtLeast(binned, binSize);
        }

        return result with
        {
            Window = Math.Min(result.Window, GammaMethod.LargestWindow(ensemble)),
        };
    }

    /// <summary>The error with all settings but <see cref="GammaSettings.Conservative"/>.</summary>
    public static EnsembleError Stated(Ensemble ensemble, ArraySegment<double> entries)
    {
        Trace samples = Trace.OfSamples(ensemble, entries);
        if (ensemble.IsUncorrelated || ensemble.TimeUnit == ensemble.History.Step)
        {
            return GammaMethod.Estimate(samples, ensemble.Settings);
        }

        int unit = ensemble.TimeUnit;
        EnsembleError result = GammaMethod.Estimate(samples.InCells(unit), ensemble.Settings);
        result = result with { Count = Math.Min(result.Count, ensemble.SampleCount) };
        foreach (int width in Crowding.FinerWidths(ensemble, samples))
        {
            Trace finer = samples.InCells(width);
            GammaSettings settings = ensemble.Settings.Converted(unit, width);
            if (finer.History.LagLimit > Math.Max(Ensemble.SparseLagLimit, ensemble.SampleCount))
            {
                // A history this sparse has no room for the lags of a tail or a long fixed window.
                settings = GammaSettings.Default;
            }

            result = result.AtLeast(GammaMethod.Estimate(finer, settings), (double)width / unit);
        }

        return result with
        {
            Window = Math.Min(result.Window, GammaMethod.LargestWindow(ensemble)),
        };
    }
}

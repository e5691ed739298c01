namespace Pyerrors;

/// <summary>The errors of one observable, source by source and in total.</summary>
internal sealed class Analysis
{
    /// <param name="layout">The sources.</param>
    /// <param name="vector">The fluctuations, offsets and gradients.</param>
    public Analysis(Layout layout, double[] vector)
    {
        Ensembles = new EnsembleError[layout.Ensembles.Length];
        Dominant = EnsembleError.None;
        for (int e = 0; e < Ensembles.Length; e++)
        {
            EnsembleError part = EnsembleAnalysis.Estimate(layout.Ensembles[e], layout.EntriesOf(e, vector));
            Ensembles[e] = part;
            Error = double.Hypot(Error, part.Error);
            if (e == 0 || part.Error > Dominant.Error)
            {
                Dominant = part;
            }
        }

        for (int k = 0; k < layout.Inputs.Length; k++)
        {
            Error = double.Hypot(Error, layout.Inputs[k].ErrorOf(vector.AsSpan(layout.InputStart(k))));
        }

        if (Error == 0)
        {
            return;
        }

        foreach (EnsembleError part in Ensembles)
        {
            ErrorOfError = double.Hypot(ErrorOfError, part.Error / Error * part.ErrorOfError);
        }
    }

    /// <summary>In the order of the layout.</summary>
    public EnsembleError[] Ensembles { get; }

    public EnsembleError Dominant { get; }

    public double Error { get; }

    public double ErrorOfError { get; }
}

namespace Pyerrors.Plotting;

/// <summary>The data of one fit with its model, over the residuals.</summary>
internal static class FitPanel
{
    /// <summary>The residuals' axis reaches at least so far, and so has its labels at ±2.</summary>
    private const double LeastReach = 2.4;

    public static Panel Of(FitResult fit, PlotOptions options, string? variable)
    {
        FittedModel[] models = [.. fit.DataSets.Select((_, set) => new FittedModel(fit, set, variable))];
        Points[] points = [.. models.Select((model, k) => new Points(model.Data(), Shape: k) { Ink = Ink.Series(k) })];
        List<Mark> curves = [];
        List<LegendEntry> entries = [];
        List<string> warnings = [];
        for (int k = 0; k < models.Length; k++)
        {
            string name = models[k].Name ?? Sentence.Of($"set {k + 1}");
            Ink ink = models.Length > 1 ? Ink.Series(k) : Ink.Vermilion;
            curves.Add(ModelMark(models, k, options.XRange) with { Ink = ink });
            warnings.AddRange(ModelCurve.Gaps(Panel.DataOf(curves[k]), models.Length > 1 ? $"'{name}'" : "the fit"));
            if (models.Length > 1 || models[k].Name is not null)
            {
                entries.Add(new(name, curves[k] is Curve ? [curves[k], points[k]] : [points[k]]));
            }
        }

        if (curves.Find(mark => mark is Points) is { } atPoints)
        {
            entries.Add(new("model", [atPoints]));
        }

        // A band between the points may pass a pole, so the axis holds a band only if a range was asked for.
        IEnumerable<Mark> heldCurves = curves.Where(curve => options.XRange is not null || curve is Points);
        Datum[] held = Datum.Within(points.Concat(heldCurves).SelectMany(Panel.DataOf), options.XRange);
        Axis x = Axis.Across(points.SelectMany(Panel.DataOf), models[0].Variable) with
        {
            IsInteger = IsOnWholeNumbers(points),
        };
        return new(x, Axis.Around(held, isLog: options.LogY), [.. curves, .. points])
        {
            Title = FitPlots.Heading(fit, options),
            SharedEntries = entries,
            Warnings = warnings,
            Below = options is FitPlotOptions { ShowResiduals: false } ? null : Residuals(models, x),
        };
    }

    private static bool IsOnWholeNumbers(Points[] points) =>
        points.SelectMany(Panel.DataOf).All(point => double.IsInteger(point.X) && point.XError == 0);

    /// <summary>A band keeps to its own points, but follows the x range where that goes beyond all the data.</summary>
    private static Mark ModelMark(FittedModel[] models, int k, (double Min, double Max)? range)
    {
        FittedModel model = models[k];
        double from = range?.Min < models.Min(other => other.First) ? range.Value.Min : model.First;
        double to = range?.Max > models.Max(other => other.Last) ? range.Value.Max : model.Last;
        return model.HasOneVariable && from < to
            ? ModelCurve.Of(model.At, from, to)
            : new Points(model.AtPoints(), Shape: k, IsOpen: true);
    }

    private static Panel Residuals(FittedModel[] models, Axis x)
    {
        const double Margin = 1.2;
        Points[] pulls = [.. models.Select((model, k) => new Points(model.Pulls(), Shape: k) { Ink = Ink.Series(k) })];
        double largest = pulls.SelectMany(Panel.DataOf).Select(point => Math.Abs(point.Y)).DefaultIfEmpty().Max();
        double reach = Math.Max(LeastReach, Margin * largest);
        Curve oneError = Curve.Horizontal(0, 1) with { Ink = Ink.Grey, Width = 1 };
        return new(x, new(-reach, reach, "residual / σ"), [oneError, .. pulls]);
    }
}

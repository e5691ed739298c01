using Pyerrors.IO;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>
/// Between the plotting cmdlets and the plotting assembly, whose types must not appear in their signatures.
/// </summary>
internal static class PlotArguments
{
    public static T Options<T>(PlotCmdlet cmdlet, T own)
        where T : PlotOptions =>
        (T)(
            (PlotOptions)own with
            {
                Title = cmdlet.Title,
                XLabel = cmdlet.XLabel,
                YLabel = cmdlet.YLabel,
                XRange = ToEnds(cmdlet.XRange, "-XRange"),
                YRange = ToEnds(cmdlet.YRange, "-YRange"),
                LogY = cmdlet.LogY,
                Legend = Enum.Parse<LegendPosition>(cmdlet.Legend, ignoreCase: true),
                References = cmdlet.Reference is null ? [] : Arguments.ToNumbers(cmdlet.Reference, "-Reference"),
            }
        );

    /// <summary>
    /// Writes the figure in the format of the file's extension; a FIFO or a device without one gets PNG.
    /// </summary>
    public static void Save(PlotCmdlet cmdlet, Figure figure, string path, bool overwrite, FileContext context)
    {
        Warn(figure, context.Warning);
        FigureFormat format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PDF" => FigureFormat.Pdf,
            ".SVG" => FigureFormat.Svg,
            _ => FigureFormat.Png,
        };
        AtomicFile.Write(path, stream => figure.Save(stream, format, cmdlet.Width, cmdlet.Height), overwrite, context);
    }

    public static void Warn(Figure figure, Action<string>? warn)
    {
        foreach (string warning in figure.Warnings)
        {
            warn?.Invoke(warning);
        }
    }

    /// <summary>Two numbers, or a run of whole ones such as 5..20.</summary>
    public static (double Min, double Max)? ToEnds(object? range, string role)
    {
        if (range is null)
        {
            return null;
        }

        double[] ends = Arguments.ToNumbers(range, role);
        bool isRun = ends.Length > 2 && ends.Index().All(end => end.Item == ends[0] + end.Index);
        if (ends.Length != 2 && !isRun)
        {
            throw Fault.Argument("BadPlotOption", $"{role} takes the two ends of the axis, as in 5, 20.");
        }

        return (ends[0], ends[^1]);
    }

    /// <summary>The correlators in one pipeline object. Those in a dictionary are labelled by their keys.</summary>
    public static ICorrelator[] ToCorrelators(object? input) =>
        [
            .. NamedItems
                .Of(input)
                .Select(entry => Named(Arguments.To<ICorrelator>(entry.Item, "The input"), entry.Name)),
        ];

    private static ICorrelator Named(ICorrelator correlator, string? name) =>
        correlator switch
        {
            _ when name is null => correlator,
            Corr real => real.WithTag(name),
            ComplexCorr complex => complex.WithTag(name),
            MatrixCorr matrix => matrix.WithTag(name),
            ComplexMatrixCorr matrix => matrix.WithTag(name),
            _ => correlator,
        };
}

using Pyerrors.IO;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>Between the plotting cmdlets and the plotting assembly, whose types must not appear in their signatures.</summary>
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
                References = cmdlet.Reference is null ? [] : Arguments.ToNumbers(cmdlet.Reference, "-Reference"),
            }
        );

    public static void Save(PlotCmdlet cmdlet, Figure figure, string path, bool overwrite) =>
        AtomicFile.Write(
            path,
            stream =>
                figure.Save(
                    stream,
                    Enum.Parse<FigureFormat>(Path.GetExtension(path)[1..], ignoreCase: true),
                    cmdlet.Width,
                    cmdlet.Height
                ),
            overwrite
        );

    /// <summary>Two numbers, or a run of whole ones such as 5..20.</summary>
    public static (double Min, double Max)? ToEnds(object? range, string role) =>
        range is null ? null
        : Arguments.ToNumbers(range, role) is { Length: >= 2 } ends
        && (ends.Length == 2 || ends.Select((end, k) => end - k).All(start => start == ends[0]))
            ? (ends[0], ends[^1])
        : throw Fault.Argument("BadPlotOption", $"{role} takes the two ends of the axis, as in 5, 20.");

    /// <summary>The correlators in one pipeline object. Those in a dictionary are labelled by their keys.</summary>
    public static ICorrelator[] ToCorrelators(object? input) =>
        [
            .. NamedItems
                .Of(input)
                .Select(entry =>
                    (Arguments.To<ICorrelator>(entry.Item, "The input"), entry.Name) switch
                    {
                        (Corr real, { } name) => real.WithTag(name),
                        (ComplexCorr complex, { } name) => complex.WithTag(name),
                        (MatrixCorr matrix, { } name) => matrix.WithTag(name),
                        (var correlator, _) => correlator,
                    }
                ),
        ];
}

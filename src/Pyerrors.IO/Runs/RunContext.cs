using System.Globalization;

namespace Pyerrors.IO;

/// <summary>Warnings and progress for readers of many files.</summary>
internal static class RunContext
{
    public static void Warn(this FileContext context, FormattableString message) =>
        context.Warning?.Invoke(message.ToString(CultureInfo.InvariantCulture));

    /// <summary>The context for one of several files, whose progress is its share of the whole.</summary>
    public static FileContext ForFile(this FileContext context, int index, int count) =>
        context.Progress is { } report
            ? context with
            {
                Progress = (file, done) => report(file, (index + done) / count),
            }
            : context;
}

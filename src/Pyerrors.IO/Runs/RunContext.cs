namespace Pyerrors.IO;

/// <summary>Warnings and progress for readers of many files.</summary>
internal static class RunContext
{
    public static void Warn(this FileContext context, Sentence message) =>
        context.Warning?.Invoke(Sentence.Of(message));

    /// <summary>The context for one of several files, whose progress is its share of the whole.</summary>
    public static FileContext ForFile(this FileContext context, int index, int count)
    {
        if (context.Progress is not { } report)
        {
            return context;
        }

        return context with
        {
            Progress = (file, done) => report(file, (index + done) / count),
        };
    }
}

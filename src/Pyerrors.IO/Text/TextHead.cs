namespace Pyerrors.IO;

/// <summary>A line that is not blank. The text of a comment lacks its prefix.</summary>
internal sealed record HeadLine(long Number, string Text, bool IsComment);

/// <summary>The first lines of a file, from which its format is detected.</summary>
internal sealed class TextHead
{
    private const int MaxColumns = 100_000;
    private const int MaxRows = 1000;
    private const int MaxCharacters = 1 << 20;
    private const int FewRows = 12;

    public TextHead(string path, SampleOptions options, FileContext context)
    {
        Path = path;
        using LineReader reader = new(path, options, context with { Progress = null });
        for (long characters = 0; Rows.Count < (characters < MaxCharacters ? MaxRows : FewRows) && reader.Read(); )
        {
            ReadOnlySpan<char> line = CellSplitter.TrimStart(reader.Line);
            int prefix = CellSplitter.CommentPrefix(line, options);
            if (reader.Number <= options.SkipLines || line.IsEmpty)
            {
                continue;
            }

            if (reader.Number == options.HeaderLine)
            {
                StatedHeader = new(
                    reader.Number,
                    (prefix > 0 ? line[prefix..].TrimStart(line[0]) : reader.Line).ToString(),
                    prefix > 0
                );
            }
            else if (reader.Number == 1 && line.TrimEnd().Trim('"') is ['s', 'e', 'p', '=', var stated])
            {
                StatedDelimiter = stated;
            }
            else if (prefix > 0)
            {
                Remember(new(reader.Number, line[prefix..].TrimStart(line[0]).ToString(), true));
            }
            else if (reader.Number > (options.HeaderLine ?? 0) && line.ContainsAnyExcept(",;\t \""))
            {
                CheckWidth(line.Length > MaxColumns ? MostCells(line, options) : 0, path, $"line {reader.Number}");
                Rows.Add(new(reader.Number, WithoutComment(reader.Line, options).ToString(), false));
                characters += line.Length;
            }
        }

        // Titles stand at the top, and the last line may be incomplete.
        int end = Rows.Count > 3 ? Rows.Count - 1 : Rows.Count;
        Typical = Rows[Math.Max(Math.Min(Rows.Count / 2, end - 1), Math.Max(0, end - 16))..end];
    }

    public string Path { get; }

    /// <summary>All that is neither blank nor a comment: titles, the header and data.</summary>
    public List<HeadLine> Rows { get; } = [];

    /// <summary>Those of <see cref="Rows"/> that are most likely data.</summary>
    public List<HeadLine> Typical { get; }

    /// <summary>The last comment with a word in it of each block of comments.</summary>
    public List<HeadLine> Comments { get; } = [];

    public HeadLine? StatedHeader { get; }

    /// <summary>From Excel's first line <c>sep=;</c>.</summary>
    public char? StatedDelimiter { get; }

    /// <summary>The line up to a comment that follows its cells, as in <c>1 0.5 # restart</c>.</summary>
    public static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line, SampleOptions options)
    {
        int at = line.IndexOf('#');
        return
            at > 0
            && line[at - 1] is ' ' or '\t'
            && line[at..] is ['#', not '#', ..]
            && CellSplitter.CommentPrefix(line[at..], options) > 0
            && line[..at].TrimEnd() is [.., >= '0' and <= '9'] kept
            && kept.Count(options.Quote ?? '"') % 2 == 0
            ? kept
            : line;
    }

    public static void CheckWidth(int cells, string path, string place)
    {
        if (cells > MaxColumns)
        {
            throw new ObsFileException(
                path,
                place,
                "TooManyColumns",
                $"The row has {cells} cells, more than the limit of {MaxColumns}.",
                FaultKind.Limit
            );
        }
    }

    private static int MostCells(ReadOnlySpan<char> line, SampleOptions options)
    {
        int most = 0;
        foreach (char delimiter in options.Delimiter?.ToString() ?? Dialect.Delimiters)
        {
            CellSplitter splitter = new(delimiter, options);
            splitter.Split(line);
            most = Math.Max(most, splitter.Count);
        }

        return most;
    }

    private void Remember(HeadLine comment)
    {
        if (!comment.Text.Any(char.IsLetter))
        {
            return;
        }

        if (Comments.Count > 0 && Comments[^1].Number > (Rows.Count > 0 ? Rows[^1].Number : 0))
        {
            Comments.RemoveAt(Comments.Count - 1);
        }

        Comments.Add(comment);
    }
}

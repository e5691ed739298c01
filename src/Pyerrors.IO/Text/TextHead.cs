namespace Pyerrors.IO;

/// <summary>A line that is not blank. The text of a comment lacks its prefix.</summary>
internal sealed class HeadLine(long number, string text, bool isComment)
{
    private readonly Dictionary<char, string[]> splits = [];

    public long Number => number;

    public string Text => text;

    public bool IsComment => isComment;

    public string[] Words => field ??= HeaderWords.In(text);

    /// <summary>Kept, since detection asks for the same cells many times.</summary>
    public string[] Cells(char delimiter, SampleOptions options)
    {
        if (!splits.TryGetValue(delimiter, out string[]? cells))
        {
            cells = new CellSplitter(delimiter, options).Texts(text);
            splits[delimiter] = cells;
        }

        return cells;
    }
}

/// <summary>The first lines of a file, from which its format is detected.</summary>
internal sealed class TextHead
{
    private const int MaxColumns = 100_000;

    // The head ends at this many rows; or, since rows may be very wide, at this many characters once it has a few.
    private const int MaxRows = 1000;
    private const int MaxCharacters = 1 << 20;
    private const int FewRows = 12;

    /// <summary>Enough for a majority that a few damaged rows cannot turn.</summary>
    private const int TypicalRows = 16;

    /// <summary>The comments of a block that may be the header: it stands at the end, or above a few remarks.</summary>
    private const int CommentsPerBlock = 8;

    private readonly SampleOptions options;

    /// <summary>The last lines before the first that begins with a number.</summary>
    private readonly Queue<HeadLine> top = [];
    private long characters;
    private int numericRows;
    private int commentsInBlock;

    /// <summary>The number of rows above a header with other columns than the first.</summary>
    private int? rowsBeforeChange;

    public TextHead(string path, SampleOptions options, FileContext context)
    {
        Path = path;
        this.options = options;
        using LineReader reader = new(path, options, context with { Progress = null });
        while (!IsFull && reader.Read())
        {
            Add(reader.Number, reader.Line);
        }

        StackedCorrelators.RefuseMilc(this);
        if (rowsBeforeChange is { } count)
        {
            Rows.RemoveRange(count, Rows.Count - count);
        }

        // Titles stand at the top, and the last line may be incomplete.
        int end = Rows.Count > 3 ? Rows.Count - 1 : Rows.Count;
        int middle = Math.Min(Rows.Count / 2, end - 1);
        int start = Math.Max(0, Math.Max(middle, end - TypicalRows));
        Typical = Rows[start..end];
    }

    public string Path { get; }

    /// <summary>All that is neither blank nor a comment: titles, the header and data.</summary>
    public List<HeadLine> Rows { get; } = [];

    /// <summary>Those of <see cref="Rows"/> that are most likely data.</summary>
    public List<HeadLine> Typical { get; }

    /// <summary>The last comments with a word in them of each block of comments.</summary>
    public List<HeadLine> Comments { get; } = [];

    public HeadLine? StatedHeader { get; private set; }

    /// <summary>From Excel's first line <c>sep=;</c>.</summary>
    public char? StatedDelimiter { get; private set; }

    private bool IsFull => Rows.Count >= (characters < MaxCharacters ? MaxRows : FewRows);

    /// <summary>The line up to a comment that follows its cells, as in <c>1 0.5 # restart</c>.</summary>
    public static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line, SampleOptions options)
    {
        int at = line.IndexOf('#');
        bool followsSpace = at > 0 && line[at - 1] is ' ' or '\t';
        if (
            !followsSpace
            || line[at..] is not ['#', not '#', ..]
            || CellSplitter.CommentPrefix(line[at..], options) == 0
        )
        {
            return line;
        }

        ReadOnlySpan<char> kept = line[..at].TrimEnd();
        bool isOutsideQuotes = kept.Count(options.Quote ?? '"') % 2 == 0;
        return isOutsideQuotes && kept is [.., (>= '0' and <= '9') or ')' or 'j'] ? kept : line;
    }

    /// <summary>
    /// A line for the detection of names: a comment loses its prefix, however often that is repeated.
    /// </summary>
    public static HeadLine ToLine(long number, ReadOnlySpan<char> line, SampleOptions options)
    {
        ReadOnlySpan<char> text = CellSplitter.TrimStart(line);
        int prefix = CellSplitter.CommentPrefix(text, options);
        ReadOnlySpan<char> kept = prefix > 0 ? text[prefix..].TrimStart(text[0]) : line;
        return new(number, kept.ToString(), isComment: prefix > 0);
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

    public ObsFileException Error(HeadLine line, string id, Sentence message) =>
        new(Path, $"line {line.Number}", id, message);

    private void Add(long number, ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> text = CellSplitter.TrimStart(line);
        if (number <= options.SkipLines || text.IsEmpty)
        {
            return;
        }

        if (number == options.HeaderLine)
        {
            StatedHeader = ToLine(number, line, options);
        }
        else if (number == 1 && text.TrimEnd().Trim('"') is ['s', 'e', 'p', '=', char stated])
        {
            StatedDelimiter = stated;
        }
        else if (CellSplitter.CommentPrefix(text, options) > 0)
        {
            Remember(ToLine(number, line, options));
        }
        else if (number > (options.HeaderLine ?? 0) && text.ContainsAnyExcept(",;\t \""))
        {
            if (text.Length > MaxColumns)
            {
                CheckWidth(MostCells(text, options), Path, $"line {number}");
            }

            HeadLine row = new(number, WithoutComment(line, options).ToString(), isComment: false);
            WatchForChange(row);
            Rows.Add(row);
            commentsInBlock = 0;
            characters += text.Length;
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

        WatchForChange(comment);
        Comments.Add(comment);
        commentsInBlock++;
        if (commentsInBlock > CommentsPerBlock)
        {
            Comments.RemoveAt(Comments.Count - CommentsPerBlock - 1);
        }
    }

    /// <summary>
    /// The format is that of the first run's rows, so those below a restart with other columns must not vote on it.
    /// </summary>
    private void WatchForChange(HeadLine line)
    {
        if (!line.IsComment && line.Text.AsSpan().TrimStart(" \t\"(+-.") is [>= '0' and <= '9', ..])
        {
            numericRows++;
        }
        else if (numericRows == 0)
        {
            top.Enqueue(line);
            if (top.Count > CommentsPerBlock)
            {
                top.Dequeue();
            }
        }
        else if (rowsBeforeChange is null && 2 * numericRows > Rows.Count + 2)
        {
            if (top.Any(earlier => HeaderWords.AreChanged(earlier.Words, line.Words)))
            {
                rowsBeforeChange = Rows.Count;
            }
        }
    }
}

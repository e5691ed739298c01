using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>A header below the first row of data, as a restarted run writes it.</summary>
/// <param name="Line">Its line's number.</param>
/// <param name="Names">The columns from here on.</param>
/// <param name="Places">For each column of the first header, its index among those; −1 if it is gone.</param>
/// <param name="FollowsRow">Whether it stands behind a row that the killed run did not end.</param>
internal sealed record LaterHeader(long Line, string[] Names, int[] Places, bool FollowsRow = false);

/// <summary>
/// Recognises what a restarted run writes again, and compares a header with the first, ignoring spacing and case.
/// </summary>
internal sealed partial class LaterHeaders
{
    private readonly TableShape shape;
    private readonly SampleOptions options;
    private readonly Action<long> warnOfDoubt;
    private readonly StringComparer comparer;

    /// <summary>The first header's names and its whole text, without spaces.</summary>
    private readonly string[] names;
    private readonly string text;

    private readonly HashSet<string> words;
    private readonly HashSet<string> titles;

    /// <summary>The comments above the data, which a restart may repeat, and those that were doubted since.</summary>
    private readonly HashSet<string> knownComments;

    /// <param name="shape">With a header.</param>
    /// <param name="options">For the comment prefixes.</param>
    /// <param name="warnOfDoubt">Gets the number of a comment that may be a header with other names.</param>
    public LaterHeaders(TableShape shape, SampleOptions options, Action<long> warnOfDoubt)
    {
        this.shape = shape;
        this.options = options;
        this.warnOfDoubt = warnOfDoubt;
        names = Array.ConvertAll(shape.Names, Bare);
        text = Squeeze(shape.Header!.Text);
        words = new(HeaderWords.In(shape.Header.Text), StringComparer.OrdinalIgnoreCase);
        titles = [.. shape.Titles.Select(title => InAnyOrder(title.Text))];
        knownComments = [.. shape.CommentsAbove.Select(comment => comment.Text)];

        // Case counts only where the first header needs it, as for q and Q.
        bool needsCase = names.Distinct().Count() > names.Distinct(StringComparer.OrdinalIgnoreCase).Count();
        comparer = needsCase ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
    }

    /// <summary>As in <c>2:plaq</c>, <c>(2)plaq</c> and <c>[2]plaq</c>.</summary>
    [GeneratedRegex(@"^[(\[]?[0-9]+[:)\]](?=\p{L})")]
    private static partial Regex ColumnNumber { get; }

    /// <summary>
    /// Whether a line repeats a title or the row of units, whose cells may have changed places with their columns.
    /// </summary>
    public bool IsTitle(ReadOnlySpan<char> line) => titles.Count > 0 && titles.Contains(InAnyOrder(line.ToString()));

    /// <summary>The header that a line is, or ends with; null if there is none.</summary>
    public LaterHeader? Find(long number, ReadOnlySpan<char> line)
    {
        if (words.Count > 0 && !HasKnownWord(line))
        {
            WatchForNewNames(number, line);
            return null;
        }

        HeadLine whole = TextHead.ToLine(number, line, options);
        if (comparer.Equals(Squeeze(whole.Text), text))
        {
            return new(number, shape.Names, [.. Enumerable.Range(0, names.Length)]);
        }

        // A header of numbers alone is known only when it is repeated as it was.
        if (words.Count == 0)
        {
            return null;
        }

        return whole.IsComment ? InComment(whole) : BehindRow(number, line) ?? InRow(whole);
    }

    /// <summary>Whether a line is the start of a row with a header behind it.</summary>
    public bool EndsWithHeader(long number, ReadOnlySpan<char> line) =>
        HasKnownWord(line) && BehindRow(number, line) is not null;

    /// <summary>Whether a header has the columns of the first, and no others.</summary>
    public bool HasSameColumns(LaterHeader header) =>
        Shared(header) == Named(names) && Shared(header) == Named(header.Names);

    private static string Squeeze(string name) => string.Concat(name.Where(letter => !CellSplitter.IsSpace(letter)));

    /// <summary>A name without spaces, and without its column's number.</summary>
    private static string Bare(string name) => ColumnNumber.Replace(Squeeze(name), "");

    private static string InAnyOrder(string line) => string.Concat(Squeeze(line).ToUpperInvariant().Order());

    private static int Named(string[] cells) => cells.Count(cell => cell.Length > 0);

    private int Shared(LaterHeader header) =>
        header.Places.Where((place, c) => place >= 0 && names[c].Length > 0).Count();

    private bool HasKnownWord(ReadOnlySpan<char> line)
    {
        HashSet<string>.AlternateLookup<ReadOnlySpan<char>> known = words.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (ValueMatch match in HeaderWords.Word.EnumerateMatches(line))
        {
            // The last digits of a cut number may stand before the first name.
            ReadOnlySpan<char> word = line.Slice(match.Index, match.Length);
            if (known.Contains(word) || known.Contains(word.TrimStart("0123456789")))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where the header is a comment, so is one in which a restart has changed every name.</summary>
    private void WatchForNewNames(long number, ReadOnlySpan<char> line)
    {
        if (!shape.Header!.IsComment || CellSplitter.CommentPrefix(CellSplitter.TrimStart(line), options) == 0)
        {
            return;
        }

        HeadLine comment = TextHead.ToLine(number, line, options);
        bool hasWordForEachName = comment.Words.Length == shape.Header.Words.Length;
        if (hasWordForEachName && shape.MayBeHeader(comment) && knownComments.Add(comment.Text))
        {
            warnOfDoubt(number);
        }
    }

    /// <summary>A line among the rows that has a known name and no number of its own cannot be data.</summary>
    private LaterHeader? InRow(HeadLine line)
    {
        LaterHeader header = Compare(line);
        return Shared(header) > 0 && !HasNewNumber(header) ? header : null;
    }

    /// <summary>A comment may merely mention a column, so most of its words must be known names.</summary>
    private LaterHeader? InComment(HeadLine line)
    {
        LaterHeader header = Compare(line);
        if (HasSameColumns(header))
        {
            return header;
        }

        int shared = Shared(header);
        if (shared == 0 || HasNewNumber(header) || HeaderWords.AreRemark(header.Names))
        {
            return null;
        }

        int longer = Math.Max(Named(names), Named(header.Names));
        bool isAsLong = Named(names) == Named(header.Names);
        if (2 * shared > longer || (isAsLong && 2 * shared == longer))
        {
            return header;
        }

        if (isAsLong)
        {
            warnOfDoubt(line.Number);
        }

        return null;
    }

    /// <summary>
    /// Nothing need separate the header from the cut row, so it is found by its number of letters and digits.
    /// </summary>
    private LaterHeader? BehindRow(long number, ReadOnlySpan<char> line)
    {
        int start = line.Length;
        int missing = text.Count(char.IsLetterOrDigit);
        while (missing > 0 && start > 0)
        {
            start--;
            missing -= char.IsLetterOrDigit(line[start]) ? 1 : 0;
        }

        // The header may begin with a quote or a bracket.
        int leading = text.TakeWhile(letter => !char.IsLetterOrDigit(letter)).Count();
        start = Math.Max(0, start - leading);
        if (!line[..start].ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        LaterHeader header = Compare(new(number, line[start..].ToString(), shape.Header!.IsComment));
        return HasSameColumns(header) ? header with { FollowsRow = true } : null;
    }

    private bool HasNewNumber(LaterHeader header) => header.Names.Except(shape.Names).Any(shape.Dialect.IsNumber);

    /// <summary>The line, split in the way that gives the most known names.</summary>
    private LaterHeader Compare(HeadLine line) =>
        shape
            .WaysToSplit(line)
            .Select(cells => Match(line.Number, cells))
            .MaxBy(header => (Shared(header), -Named(header.Names)))!;

    private LaterHeader Match(long number, string[] cells)
    {
        // R leaves out the cell above its row names.
        if (names[0].Length == 0 && cells.Length == names.Length - 1)
        {
            cells = ["", .. cells];
        }

        // Columns of one name keep their order.
        Dictionary<string, Queue<int>> free = cells
            .Index()
            .GroupBy(cell => Bare(cell.Item), cell => cell.Index, comparer)
            .ToDictionary(same => same.Key, same => new Queue<int>(same), comparer);
        int Take(string name) =>
            free.TryGetValue(name, out Queue<int>? places) && places.Count > 0 ? places.Dequeue() : -1;
        return new(number, cells, Array.ConvertAll(names, Take));
    }
}

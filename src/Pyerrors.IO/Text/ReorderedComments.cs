using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>
/// A comment such as <c># cfg | plaq | E [GeV]</c> describes the columns without being taken as their header. If a
/// restart writes its words in another order, the columns have changed places all the same.
/// </summary>
internal sealed partial class ReorderedComments
{
    /// <summary>Each of a file's restarts may bring a header, but not so many different ones.</summary>
    private const int MostRemembered = 100;

    private readonly TableShape shape;
    private readonly string path;
    private readonly Action<string> warn;

    /// <summary>The first comment with some words, by those words in alphabetical order.</summary>
    private readonly Dictionary<string, HeadLine> known = [];

    public ReorderedComments(TableShape shape, string path, Action<string> warn)
    {
        this.shape = shape;
        this.path = path;
        this.warn = warn;
        foreach (HeadLine comment in shape.CommentsAbove.Where(line => line != shape.Header).Reverse())
        {
            known.TryAdd(KeyOf(comment), comment);
        }
    }

    /// <summary>The columns in force, if the last such comment put them in another order than the first.</summary>
    public LaterHeader? Current { get; private set; }

    /// <summary>A name with the brackets that touch it, or else what stands in brackets, such as a unit.</summary>
    [GeneratedRegex(@"[^\s|,;(\[]+(\([^)]*\)|\[[^\]]*\]|[^\s|,;(\[])*|\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Token { get; }

    /// <summary>Takes a comment among the rows, and tells whether it has set <see cref="Current"/>.</summary>
    public bool Follow(HeadLine comment)
    {
        if (comment.Words.Length < 2)
        {
            return false;
        }

        if (!known.TryGetValue(KeyOf(comment), out HeadLine? first))
        {
            NoteLateHeader(comment);
            return false;
        }

        // A repeated remark says nothing of the columns.
        bool isInOrder = first.Words.SequenceEqual(comment.Words);
        if (isInOrder && NamesIn(first) is null)
        {
            return false;
        }

        Current = isInOrder ? null : Match(first, comment);
        return true;
    }

    private static string KeyOf(HeadLine comment) => string.Join(' ', comment.Words.Order(StringComparer.Ordinal));

    private static string WordsOf(string cell) => string.Join(' ', HeaderWords.In(cell));

    /// <summary>A header that first appears among the rows has nothing to be compared with.</summary>
    private void NoteLateHeader(HeadLine comment)
    {
        bool isHeader = shape.Header is null && NamesIn(comment)?.Any(HeaderWords.NamesCounter) == true;
        if (!isHeader || HeaderWords.AreRemark(comment.Words) || known.Count >= MostRemembered)
        {
            return;
        }

        known[KeyOf(comment)] = comment;
        warn(
            $"{path}, line {comment.Number}: this may be a header, but there is none above the first rows to compare "
                + $"it with. The rows below it are read as those above; -NoHeader confirms that."
        );
    }

    private LaterHeader Match(HeadLine first, HeadLine later)
    {
        if (NamesIn(first) is { } before && NamesIn(later) is { } after && !before.Except(after).Any())
        {
            return new(later.Number, after, Array.ConvertAll(before, name => Array.IndexOf(after, name)));
        }

        throw new ObsFileException(
            path,
            $"line {later.Number}",
            "DifferentColumns",
            $"This comment has the words of line {first.Number} in another order, as when a restart swaps columns, "
                + $"but it does not have one name for each of the {shape.Width} columns. Write both lines so, or "
                + $"split the file. If the columns are unchanged, give -NoHeader."
        );
    }

    /// <summary>A different name for each column, without units and column numbers; null if there is none.</summary>
    private string[]? NamesIn(HeadLine comment)
    {
        IEnumerable<string> tokens = Token.Matches(comment.Text).Select(match => match.Value);
        string[] names = [.. tokens.Where(token => token[0] is not ('(' or '[') && WordsOf(token).Length > 0)];

        // The first may be a label, as in "# columns: cfg plaq".
        string[][] ways = [comment.Text.Split('|'), names, names is [[.., ':'], ..] ? names[1..] : []];
        return ways.Select(cells => cells.Select(WordsOf).Where(name => name.Length > 0).ToArray())
            .FirstOrDefault(found => found.Length == shape.Width && found.Distinct().Count() == found.Length);
    }
}

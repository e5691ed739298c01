namespace Pyerrors.IO;

/// <summary>Detects what separates a file's cells, and its decimal separator.</summary>
internal sealed class Dialect
{
    /// <summary>In order of preference.</summary>
    public const string Delimiters = ";|\t, ";

    /// <summary>So many numbers with a clear decimal separator settle it; more would only cost time.</summary>
    private const int EnoughEvidence = 100;

    private readonly TextHead head;
    private readonly SampleOptions options;
    private readonly NumberReader point;
    private readonly NumberReader comma;

    public Dialect(TextHead head, SampleOptions options)
    {
        this.head = head;
        this.options = options;
        point = new('.', options);
        comma = new(',', options);
        Delimiter = options.Delimiter ?? head.StatedDelimiter ?? FindDelimiter();
        char mark = options.DecimalSeparator ?? FindDecimalSeparator();
        Numbers = mark == ',' ? new(',', options) { AlsoPoints = true } : point;
    }

    public char Delimiter { get; }

    public NumberReader Numbers { get; }

    public string[] Cells(HeadLine line) => Cells(line, Delimiter);

    public string[] Cells(HeadLine line, char delimiter) => line.Cells(delimiter, options);

    public bool IsNumber(string cell) => IsNumber(cell, Numbers);

    /// <summary>With either decimal separator, unless one was stated.</summary>
    public bool IsAnyNumber(string cell) =>
        (options.DecimalSeparator != ',' && IsNumber(cell, point))
        || (options.DecimalSeparator != '.' && IsNumber(cell, comma));

    private static bool IsNumber(string cell, NumberReader numbers) =>
        numbers.TryRead(cell, out _) || ComplexCell.TryRead(cell, numbers, out _);

    /// <summary>
    /// Each typical line votes for the delimiters that occur in it and leave the most digits in cells that are numbers.
    /// </summary>
    private char FindDelimiter()
    {
        int[] votes = new int[Delimiters.Length];
        foreach (HeadLine line in head.Typical)
        {
            int[] digits = [.. Delimiters.Select(mark => DigitsInNumbers(line, mark))];
            int most = digits.Max();
            for (int k = 0; k < votes.Length; k++)
            {
                if (most > 0 && digits[k] == most)
                {
                    votes[k]++;
                }
            }
        }

        char[] fitting = [.. Delimiters.Where((_, k) => 2 * votes[k] > votes.Max())];
        return fitting switch
        {
            [] => ' ',
            ['\t', .., ' '] => TabsOnlyAlign() ? ' ' : '\t',
            [',', ' '] => CommasSeparate() ? ',' : ' ',
            _ => fitting[0],
        };
    }

    private int DigitsInNumbers(HeadLine line, char delimiter)
    {
        string[] cells = Cells(line, delimiter);
        bool occurs = cells.Length > 1 || delimiter == ' ';
        return occurs ? cells.Where(IsAnyNumber).Sum(cell => cell.Count(char.IsAsciiDigit)) : 0;
    }

    private bool AllWordsAreNumbers(HeadLine line) => Cells(line, ' ').All(IsAnyNumber);

    /// <summary>
    /// Tabs that pad cells to a width give rows of several lengths, while each has the same number of words.
    /// </summary>
    private bool TabsOnlyAlign()
    {
        HeadLine[] rows = [.. head.Rows.Where(AllWordsAreNumbers).SkipLast(1).DefaultIfEmpty(head.Typical[0])];
        int Words(HeadLine line) => Cells(line, ' ').Length;
        int Tabbed(HeadLine line) => Cells(line, '\t').Length;
        int LastFilled(HeadLine line) => Array.FindLastIndex(Cells(line, '\t'), cell => cell.Length > 0);

        HeadLine first = rows[0];
        if (rows.Any(row => Words(row) != Words(first)))
        {
            return false;
        }

        if (rows.Any(row => Tabbed(row) != Tabbed(first)))
        {
            return true;
        }

        HeadLine? header = Above(first);
        return header is not null
            && Words(header) == Words(first)
            && LastFilled(header) != LastFilled(first)
            && Tabbed(header) != Tabbed(first);
    }

    /// <summary>Rows such as 12,5 are two whole numbers or one with decimals. Only a header can tell.</summary>
    private bool CommasSeparate()
    {
        bool IsNumberWithComma(HeadLine line) =>
            Cells(line, ' ') is [string only] && only.Contains(',') && IsAnyNumber(only);
        bool MayBeOneNumber(HeadLine line) =>
            Cells(line, ' ') is [string only] && (!only.Contains(',') || comma.TryRead(only, out _));

        HeadLine? first = head.Rows.Find(IsNumberWithComma);
        if (first is null || !head.Typical.All(MayBeOneNumber))
        {
            return true;
        }

        if (options.DecimalSeparator is { } stated)
        {
            return stated == '.';
        }

        HeadLine? header = Above(head.Rows.First(AllWordsAreNumbers));
        if (header is not null)
        {
            int names = Cells(header, ',').Length;
            int words = Cells(header, ' ').Length;
            if (names == 2 && (!header.IsComment || words <= 2))
            {
                return true;
            }

            if (names == 1 && words == 1 && !header.IsComment)
            {
                return false;
            }
        }

        throw Ambiguous(
            first,
            $"'{first.Text.Trim()}' may be two numbers or one with a decimal comma. Give -Delimiter ',' or "
                + $"-DecimalSeparator ','."
        );
    }

    private HeadLine? Above(HeadLine row) =>
        head.StatedHeader
        ?? head.Rows.FindLast(line => line.Number < row.Number)
        ?? head.Comments.FindLast(line => line.Number < row.Number);

    private char FindDecimalSeparator()
    {
        int points = 0;
        int commas = 0;
        bool anyPoint = false;
        (HeadLine Line, string Cell)? doubtful = null;
        foreach (HeadLine line in head.Rows.Where(line => line.Text.AsSpan().ContainsAny('.', ',')))
        {
            foreach (string cell in Cells(line))
            {
                bool byPoint = point.TryRead(cell, out _);
                bool byComma = comma.TryRead(cell, out _);
                if (byPoint == byComma)
                {
                    continue;
                }

                bool isClear = !NumberReader.EitherWay.IsMatch(cell);
                if (byPoint)
                {
                    anyPoint = true;
                    points += isClear ? 1 : 0;
                }
                else if (isClear)
                {
                    commas++;
                }
                else
                {
                    doubtful ??= (line, cell);
                }
            }

            if (points + commas > EnoughEvidence)
            {
                break;
            }
        }

        if (points + commas > 0)
        {
            return commas >= points ? ',' : '.';
        }

        if (doubtful is not { } doubt)
        {
            return '.';
        }

        // Semicolons are what spreadsheets use where the comma is decimal.
        if (Delimiter == ';' && !anyPoint)
        {
            return ',';
        }

        throw Ambiguous(
            doubt.Line,
            $"The comma in '{doubt.Cell}' may be decimal or group thousands. Give -DecimalSeparator ',' or "
                + $"-DecimalSeparator '.'."
        );
    }

    private ObsFileException Ambiguous(HeadLine line, Sentence message) => head.Error(line, "AmbiguousFormat", message);
}

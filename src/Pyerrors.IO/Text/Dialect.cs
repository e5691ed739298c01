using System.Runtime.InteropServices;

namespace Pyerrors.IO;

/// <summary>Detects what separates a file's cells, and its decimal separator.</summary>
internal sealed class Dialect
{
    /// <summary>In order of preference.</summary>
    public const string Delimiters = ";|\t, ";

    private readonly TextHead head;
    private readonly SampleOptions options;
    private readonly NumberReader point,
        comma;
    private readonly Dictionary<(long Line, char Delimiter), string[]?> splits = [];

    public Dialect(TextHead head, SampleOptions options)
    {
        (this.head, this.options) = (head, options);
        (point, comma) = (new('.', options), new(',', options));
        Delimiter = options.Delimiter ?? head.StatedDelimiter ?? FindDelimiter();
        Numbers =
            (options.DecimalSeparator ?? FindDecimalSeparator()) == ','
                ? new(',', options) { AlsoPoints = true }
                : point;
    }

    public char Delimiter { get; }

    public NumberReader Numbers { get; }

    public string[] Cells(HeadLine line) => Cells(line, Delimiter);

    public string[] Cells(HeadLine line, char delimiter) =>
        CollectionsMarshal.GetValueRefOrAddDefault(splits, (line.Number, delimiter), out _) ??= new CellSplitter(
            delimiter,
            options
        ).Texts(line.Text);

    public bool IsNumber(string cell) => Numbers.TryRead(cell, out _);

    /// <summary>With either decimal separator, unless one was stated.</summary>
    public bool IsAnyNumber(string cell) =>
        (options.DecimalSeparator != ',' && point.TryRead(cell, out _))
        || (options.DecimalSeparator != '.' && comma.TryRead(cell, out _));

    /// <summary>Each typical line votes for the delimiters that occur in it and leave the most digits in cells that are numbers.</summary>
    private char FindDelimiter()
    {
        int[] votes = new int[Delimiters.Length];
        foreach (HeadLine line in head.Typical)
        {
            int[] digits =
            [
                .. Delimiters.Select(mark =>
                    Cells(line, mark) is var cells && (cells.Length > 1 || mark == ' ')
                        ? cells.Where(IsAnyNumber).Sum(cell => cell.Count(char.IsAsciiDigit))
                        : 0
                ),
            ];
            for (int k = 0; k < votes.Length; k++)
            {
                votes[k] += digits[k] > 0 && digits[k] == digits.Max() ? 1 : 0;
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

    /// <summary>Tabs that pad cells to a width give rows of several lengths, while each has the same number of words.</summary>
    private bool TabsOnlyAlign()
    {
        HeadLine[] rows =
        [
            .. head.Rows.Where(line => Cells(line, ' ').All(IsAnyNumber)).SkipLast(1).DefaultIfEmpty(head.Typical[0]),
        ];
        if (rows.DistinctBy(line => Cells(line, ' ').Length).Count() > 1)
        {
            return false;
        }

        int words = Cells(rows[0], ' ').Length;
        return rows.DistinctBy(line => Cells(line, '\t').Length).Count() > 1
            || (
                Above(rows[0]) is { } header
                && Cells(header, ' ').Length == words
                && Filled(header) != Filled(rows[0])
                && Cells(header, '\t').Length != Cells(rows[0], '\t').Length
            );

        int Filled(HeadLine line) => Array.FindLastIndex(Cells(line, '\t'), cell => cell.Length > 0);
    }

    /// <summary>Rows such as 12,5 are two whole numbers or one with decimals. Only a header can tell.</summary>
    private bool CommasSeparate()
    {
        HeadLine? first = head.Rows.Find(line =>
            Cells(line, ' ') is [var only] && only.Contains(',') && IsAnyNumber(only)
        );
        if (
            first is null
            || head.Typical.Any(line =>
                Cells(line, ' ') is not [var only] || (only.Contains(',') && !comma.TryRead(only, out _))
            )
        )
        {
            return true;
        }

        if (options.DecimalSeparator is { } stated)
        {
            return stated == '.';
        }

        return Above(head.Rows.First(line => Cells(line, ' ').All(IsAnyNumber))) switch
        {
            { } header when Cells(header, ',').Length == 2 && (!header.IsComment || Cells(header, ' ').Length <= 2) =>
                true,
            { IsComment: false } header when Cells(header, ',').Length == 1 && Cells(header, ' ').Length == 1 => false,
            _ => throw Ambiguous(
                first,
                $"'{first.Text.Trim()}' may be two numbers or one with a decimal comma. Give -Delimiter ',' or -DecimalSeparator ','."
            ),
        };
    }

    private HeadLine? Above(HeadLine row) =>
        head.StatedHeader
        ?? head.Rows.FindLast(line => line.Number < row.Number)
        ?? head.Comments.FindLast(line => line.Number < row.Number);

    private char FindDecimalSeparator()
    {
        int points = 0,
            commas = 0;
        (HeadLine Line, string Cell)? doubtful = null;
        bool anyPoint = false;
        foreach (HeadLine line in head.Rows.Where(line => line.Text.AsSpan().ContainsAny('.', ',')))
        {
            foreach (string cell in Cells(line))
            {
                bool byPoint = point.TryRead(cell, out _),
                    byComma = comma.TryRead(cell, out _);
                anyPoint |= byPoint && !byComma;
                if (byPoint != byComma && NumberReader.EitherWay.IsMatch(cell))
                {
                    doubtful ??= byComma ? (line, cell) : null;
                }
                else if (byPoint != byComma)
                {
                    (points, commas) = byPoint ? (points + 1, commas) : (points, commas + 1);
                }
            }

            if (points + commas > 100)
            {
                break;
            }
        }

        // Semicolons are what spreadsheets use where the comma is decimal.
        return points + commas > 0 || doubtful is not { } doubt ? (commas >= Math.Max(1, points) ? ',' : '.')
            : Delimiter == ';' && !anyPoint ? ','
            : throw Ambiguous(
                doubt.Line,
                $"The comma in '{doubt.Cell}' may be decimal or group thousands. Give -DecimalSeparator ',' or -DecimalSeparator '.'."
            );
    }

    private ObsFileException Ambiguous(HeadLine line, FormattableString message) =>
        new(head.Path, $"line {line.Number}", "AmbiguousFormat", message);
}

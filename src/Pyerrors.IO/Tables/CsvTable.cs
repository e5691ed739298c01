using System.Globalization;

namespace Pyerrors.IO.Tables;

/// <summary>
/// Reads a table from CSV. Observables are built row by row; what the other cells are is decided once their whole
/// column is known.
/// </summary>
internal sealed class CsvTable(CsvRecords records, string path, FileContext context)
{
    private readonly List<object?[]> rows = [];
    private string[] names = [];
    private Dictionary<string, int> placesByName = [];
    private bool quotesAll;

    /// <summary>The first number with a decimal comma, and the first with a point.</summary>
    private Written? comma;
    private Written? point;

    public List<OrderedDictionary<string, object?>> Read()
    {
        List<CsvCell> header = ReadHeader();
        names = [.. header.Select(NameIn)];
        placesByName = Places(names);
        ReadRows(header);

        // Quotes mark text, except from a program that puts them around everything, as Export-Csv does.
        quotesAll =
            header.TrueForAll(cell => cell.IsQuoted)
            && header.Exists(cell => !CsvText.NeedsQuotes(cell.Text))
            && !rows.Exists(row => Array.Exists(row, cell => cell is Written { IsQuoted: false }));
        if (rows.Count > 1 && HoldsUnits(rows[0]))
        {
            Written[] units = [.. rows[0].OfType<Written>()];
            context.Warning?.Invoke(
                $"{path}, line {units[0].Line}: taken as a row of units, and left out: "
                    + $"{Fault.List(units.Select(unit => unit.Text))}."
            );
            rows.RemoveAt(0);
        }

        int[] kept = [.. Enumerable.Range(0, names.Length).Where(IsInUse)];
        Array.ForEach(kept, Interpret);
        if (comma is not null && point is not null)
        {
            throw new ObsFileException(
                path,
                Place(point),
                "AmbiguousNumber",
                $"'{point.Text}' has a point, but '{comma.Text}' at {Place(comma)} has a comma. One of them "
                    + $"may group thousands; save the file without that."
            );
        }

        string[] distinct = Table.DistinctNames(Array.ConvertAll(kept, k => names[k]), path, context);
        return rows.ConvertAll(row => Table.Row(distinct, k => row[kept[k]]));
    }

    private static string NameIn(CsvCell cell) => CsvText.Unguard(cell.IsQuoted ? cell.Text : cell.Text.Trim());

    /// <summary>Case counts only where the header needs it, as for t and T.</summary>
    private static Dictionary<string, int> Places(string[] names)
    {
        bool needsCase = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length;
        Dictionary<string, int> places = new(needsCase ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach ((int place, string name) in names.Index())
        {
            places[name] = place;
        }

        return places;
    }

    private static string Place(Written cell) =>
        string.Create(CultureInfo.InvariantCulture, $"line {cell.Line}, column '{cell.Column}'");

    /// <summary>A spreadsheet fills the line of a title up with empty cells.</summary>
    private List<CsvCell> ReadHeader()
    {
        while (records.Read() is { } cells)
        {
            if (!cells[0].IsQuoted && cells[0].Text.TrimStart().StartsWith('{'))
            {
                throw new ObsFileException(
                    path,
                    null,
                    "WrongFormat",
                    $"This is JSON, not a table. Read it with Import-ObsJson."
                );
            }

            if (cells.Count == 1 || cells.Skip(1).Any(cell => cell.Text.Length > 0))
            {
                return cells;
            }
        }

        throw new ObsFileException(path, null, "WrongFormat", $"It has no header, which must name the columns.");
    }

    private void ReadRows(List<CsvCell> header)
    {
        bool isPadded =
            header.Skip(1).Any(cell => !cell.IsQuoted && cell.Text.StartsWith(' '))
            || header.Any(cell => !cell.IsQuoted && cell.Text.EndsWith(' '));
        int[] places = [.. Enumerable.Range(0, names.Length)];
        while (records.Read() is { } cells)
        {
            if (cells.Count != names.Length)
            {
                throw records.Refuse(
                    "ShapeMismatch",
                    $"There are {cells.Count} cells, but the header has {names.Length}: {Fault.List(names)}. "
                        + $"The header must be the first line; give -Delimiter if the separator is not "
                        + $"'{records.Delimiter}'."
                );
            }

            if (PlacesInLaterHeader(cells) is { } later)
            {
                places = later;
            }
            else
            {
                rows.Add([.. places.Select((place, k) => Cell(cells[place], names[k], isPadded))]);
            }
        }
    }

    /// <summary>
    /// Where each column is from here on, if the row repeats the header, as in files that were joined; otherwise null.
    /// An export puts all text in quotes, so a word without them tells the header from a row that spells the same.
    /// </summary>
    private int[]? PlacesInLaterHeader(List<CsvCell> cells)
    {
        bool IsBareWord(CsvCell cell) => !cell.IsQuoted && NameIn(cell) != "" && !IsNumber(cell.Text);

        // A single column of text may well have its own name in it.
        if (names.Length == 1 || !cells.TrueForAll(cell => placesByName.ContainsKey(NameIn(cell))))
        {
            return null;
        }

        int[] columns = [.. cells.Select(cell => placesByName[NameIn(cell)])];
        int[] places = [.. Enumerable.Range(0, names.Length).OrderBy(place => columns[place])];
        return columns.Distinct().Count() == names.Length && cells.Exists(IsBareWord) ? places : null;
    }

    private bool IsNumber(string text) => CsvText.Parse(text, hasDecimalComma: records.Delimiter != ',') is not null;

    /// <summary>
    /// Whether a row has words where those below have numbers or observables. Text in quotes is meant as a cell, and
    /// stays.
    /// </summary>
    private bool HoldsUnits(object?[] row)
    {
        bool IsBare(Written cell) => quotesAll || !cell.IsQuoted;
        bool IsWord(object? cell) => cell is Written { Text: not "" } word && IsBare(word) && !IsNumber(word.Text);
        bool IsValue(object? cell) =>
            cell is Written written ? IsBare(written) && IsNumber(written.Text) : cell is not null;
        bool HasValuesBelow(int column)
        {
            object?[] below = [.. rows.Skip(1).Select(other => other[column])];
            return below.Any(IsValue) && !below.Any(IsWord);
        }

        if (row.Any(cell => cell is not (null or Written { Text: "1" }) && IsValue(cell)))
        {
            return false;
        }

        // One unknown word may be a damaged number.
        bool IsMisfit(int column) =>
            IsWord(row[column]) && !NumberReader.MarksMissing(((Written)row[column]!).Text) && HasValuesBelow(column);
        int misfits = Enumerable.Range(0, row.Length).Count(IsMisfit);
        return misfits > 1
            || (misfits == 1 && HeaderWords.AreUnits(row.OfType<Written>().Select(cell => cell.Text), IsNumber));
    }

    private bool IsInUse(int column) => names[column].Length > 0 || rows.Exists(row => row[column] is not null);

    private object? Cell(CsvCell given, string column, bool isPadded)
    {
        string text = isPadded && !given.IsQuoted ? given.Text.Trim() : given.Text;
        Written cell = new(text, given.IsQuoted, records.Line, column);
        if (Cells.IsDocument(text))
        {
            return Cells.Read(text, $"{path}, {Place(cell)}, in its JSON", context);
        }

        // In a table of one column a pair of quotes is null, since a blank line would be skipped.
        bool isLoneNull = names.Length == 1 && text.Length == 0 && !given.HasSpaceAfterQuotes;
        bool isBlank = !given.IsQuoted && string.IsNullOrWhiteSpace(text);
        return isLoneNull || isBlank ? null : cell;
    }

    /// <summary>
    /// pandas writes text without quotes, so one bare cell that is not a number makes the whole column text.
    /// </summary>
    private void Interpret(int column)
    {
        WarnOfThousands(column);
        List<(object?[] Row, Written Cell, object? Value)> bare = [];
        foreach (object?[] row in rows)
        {
            if (row[column] is not Written cell)
            {
                continue;
            }

            bool isNull = cell.Text.Length == 0 && quotesAll;
            row[column] = isNull ? null : CsvText.Unguard(cell.Text);
            if (!isNull && (quotesAll || !cell.IsQuoted))
            {
                bare.Add((row, cell, CsvText.Parse(cell.Text, hasDecimalComma: records.Delimiter != ',')));
            }
        }

        if (bare.Find(item => item.Value is null).Cell is { } text)
        {
            if (2 * bare.Count(item => item.Value is not null) > bare.Count)
            {
                context.Warning?.Invoke(
                    $"{path}, {Place(text)}: '{text.Text}' is not a number, so the whole column is read as text."
                );
            }

            return;
        }

        foreach ((object?[] row, Written cell, object? value) in bare)
        {
            row[column] = value;
            comma ??= cell.Text.Contains(',') ? cell : null;
            point ??= cell.Text.Contains('.') ? cell : null;
        }
    }

    /// <summary>Such a cell is text. Among quoted texts that is meant, but not where other cells are numbers.</summary>
    private void WarnOfThousands(int column)
    {
        Written[] cells = [.. rows.Select(row => row[column]).OfType<Written>()];
        Written? grouped = Array.Find(
            cells,
            cell => CsvText.GroupsThousands.IsMatch(cell.Text) && !IsNumber(cell.Text)
        );
        if (grouped is not null && cells.Any(cell => !cell.IsQuoted))
        {
            context.Warning?.Invoke(
                $"{path}, {Place(grouped)}: '{grouped.Text}' is read as text. If it is a number, save the file "
                    + $"without a separator between thousands."
            );
        }
    }

    private sealed record Written(string Text, bool IsQuoted, long Line, string Column);
}

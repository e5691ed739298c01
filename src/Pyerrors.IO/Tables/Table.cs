using System.Collections;
using System.Globalization;
using Pyerrors.IO.Json;

namespace Pyerrors.IO.Tables;

/// <summary>
/// Rows that are ready to be written. The columns are all names that occur, in order of first appearance and ignoring
/// case.
/// </summary>
internal sealed class Table
{
    private readonly OrderedDictionary<string, List<object?>> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly string name;

    public Table(IEnumerable<IDictionary> rows, string name, FileContext context)
    {
        this.name = name;
        foreach (IDictionary row in rows)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            foreach ((string key, object? value) in JsonValues.Entries(Fault.NotNull(row, "A row")))
            {
                if (string.IsNullOrWhiteSpace(key) || key.Contains('\0'))
                {
                    throw Fault.Argument(
                        "BadName",
                        $"{name}, row {RowCount + 1}: the name of a column cannot be empty or hold a null character."
                    );
                }

                columns.TryAdd(key, []);
                List<object?> column = columns[key];
                if (column.Count > RowCount)
                {
                    throw Fault.Argument(
                        "RepeatedKey",
                        $"{Place(RowCount, key)}: two columns have this name, ignoring case."
                    );
                }

                column.AddRange(new object?[RowCount - column.Count]);
                column.Add(Cells.Prepare(value, () => Place(RowCount, key), context));
            }

            RowCount++;
        }

        if (columns.Count == 0)
        {
            throw Fault.Argument("NoInput", $"{name} was not written, because the input has no columns.");
        }

        Names = [.. columns.Keys];
        foreach ((string key, List<object?> column) in columns)
        {
            column.AddRange(new object?[RowCount - column.Count]);
            if (
                column.Exists(cell => cell is DocumentWriter)
                && column.Exists(cell => cell is not (null or DocumentWriter))
            )
            {
                context.Warning?.Invoke(
                    $"{name}: the column '{key}' has both observables and plain values. It comes back "
                        + $"unchanged here, but pyerrors cannot read it."
                );
            }
        }
    }

    public string[] Names { get; }

    public int RowCount { get; }

    /// <summary>A cell for each row, as <see cref="Cells.Prepare"/> gives them.</summary>
    public List<object?> this[int column] => columns.GetAt(column).Value;

    /// <summary>
    /// Names for the columns that were read: none empty, and no two the same but for case, which PowerShell could not
    /// tell apart.
    /// </summary>
    public static string[] DistinctNames(IReadOnlyList<string> given, string name, FileContext context)
    {
        HashSet<string> all = new(given, StringComparer.OrdinalIgnoreCase);
        HashSet<string> taken = new(
            ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"],
            StringComparer.OrdinalIgnoreCase
        );
        string[] names = [.. given];
        for (int k = 0; k < names.Length; k++)
        {
            bool isEmpty = string.IsNullOrWhiteSpace(names[k]);
            if (!isEmpty && taken.Add(names[k]))
            {
                continue;
            }

            string stem = isEmpty ? "Column" : given[k];
            int suffix = k + 1;
            while (!all.Add($"{stem}_{suffix}"))
            {
                suffix++;
            }

            names[k] = $"{stem}_{suffix}";
            string cause = isEmpty ? "it has no name" : $"'{given[k]}' is taken, ignoring case";
            context.Warning?.Invoke($"{name}: column {k + 1} is called '{names[k]}', because {cause}.");
        }

        return names;
    }

    /// <summary>A row as readers give it.</summary>
    public static OrderedDictionary<string, object?> Row(string[] names, Func<int, object?> cell)
    {
        OrderedDictionary<string, object?> row = new(names.Length, StringComparer.OrdinalIgnoreCase);
        for (int k = 0; k < names.Length; k++)
        {
            row.Add(names[k], cell(k));
        }

        return row;
    }

    public string Place(int row, string column) =>
        string.Create(CultureInfo.InvariantCulture, $"{name}, row {row + 1}, column '{column}'");
}

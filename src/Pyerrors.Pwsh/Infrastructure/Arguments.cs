using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Numerics;

namespace Pyerrors.Pwsh;

/// <summary>
/// Converts what scripts pass. PowerShell's own conversions are too kind for data: they make 15 of '1,5', and 0 of
/// $null and ''. In every method, <c>role</c> names the argument at the start of a message, such as "-Weight" or
/// "The input".
/// </summary>
internal static class Arguments
{
    private const int MaxDepth = 64;

    /// <summary>The object behind PowerShell's wrapper, or behind the property bag that a job made of it.</summary>
    public static object? Unwrap(object? item) =>
        item switch
        {
            PSObject { BaseObject: not PSCustomObject } wrapped => wrapped.BaseObject,
            PSObject bag when QuantityConverter.IsBag(bag) => QuantityConverter.Revive(bag),
            _ => item,
        };

    public static bool IsList(object? item) => Unwrap(item) is IEnumerable and not (string or IDictionary);

    /// <summary>The items of a list, unwrapped; anything else as the only item.</summary>
    public static List<object?> Items(object? list) =>
        IsList(list) ? [.. ((IEnumerable)Unwrap(list)!).Cast<object?>().Select(Unwrap)] : [Unwrap(list)];

    /// <summary>As <see cref="Items"/>, through lists within lists.</summary>
    public static List<object?> Flatten(object? list)
    {
        List<object?> all = [];
        AddLeaves(list, all, 0);
        return all;
    }

    public static T To<T>(object? item, string role)
        where T : class
    {
        object value = Fault.NotNull(Unwrap(item), role);
        return value as T
            ?? (value as CorrSlice)?.Obs as T
            ?? throw Fault.Argument(
                "WrongInput",
                $"{role} must be {Wanted(typeof(T))}, but is {Describe(item)}.{Hint(typeof(T), value)}"
            );
    }

    /// <summary>A number, or text that is one in the invariant culture.</summary>
    public static bool TryNumber(object? item, out double number)
    {
        item = Unwrap(item);
        switch (item)
        {
            case double value:
                number = value;
                return true;
            case BigInteger large:
                number = (double)large;
                return true;
            case int or long or float or decimal or short or byte or sbyte or uint or ulong or ushort:
                number = Convert.ToDouble(item, CultureInfo.InvariantCulture);
                return true;
            case string text:
                return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
            default:
                number = double.NaN;
                return false;
        }
    }

    public static double ToNumber(object? item, string role) =>
        TryNumber(item, out double number) ? number : throw NotANumber(item, role);

    public static int ToInteger(object? item, string role)
    {
        double number = ToNumber(item, role);
        if (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue)
        {
            throw Fault.Argument(
                "NotAnInteger",
                $"{role} must be a whole number of at most {int.MaxValue}, but is {number}."
            );
        }

        return (int)number;
    }

    /// <summary>Appends numbers, and counts on from those before in messages.</summary>
    public static void AddNumbers(object? list, List<double> numbers, string role)
    {
        if (Unwrap(list) is double[] typed)
        {
            numbers.AddRange(typed);
            return;
        }

        foreach (object? item in Items(list))
        {
            if (!TryNumber(item, out double number))
            {
                throw NotANumber(item, Sentence.Of($"{role} {numbers.Count + 1}"));
            }

            numbers.Add(number);
        }
    }

    public static double[] ToNumbers(object? list, string role)
    {
        List<double> numbers = [];
        AddNumbers(list, numbers, $"{role}, item");
        return [.. numbers];
    }

    public static int[] ToIntegers(object? list, string role) =>
        Unwrap(list) as int[] ?? [.. Flatten(list).Select(item => ToInteger(item, role))];

    public static int[][] ToIntegerRows(object? rows, string role) =>
        Unwrap(rows) is Array { Rank: 2 } grid
            ? [.. ToIntegers(grid, role).Chunk(Math.Max(1, grid.GetLength(1)))]
            : [.. Items(rows).Select(row => ToIntegers(row, role))];

    /// <summary>The observables in the input, such as the parameters of a fit or the slices of a correlator.</summary>
    public static IEnumerable<Obs> ToParts(object? input) =>
        Flatten(input).SelectMany(item => ToQuantity(item, "The input").Observables);

    /// <summary>An observable, or a plain number as one without an error.</summary>
    public static Obs ToObs(object? item, string role) =>
        TryNumber(item, out double number) ? Obs.FromNumber(number) : To<Obs>(item, role);

    public static Obs[] ToObsList(object? list, string role) =>
        [.. Flatten(list).Select((item, k) => ToObs(item, FormattableString.Invariant($"{role}, item {k + 1},")))];

    /// <summary>Any of our quantities, or a real or complex number as one without an error.</summary>
    public static Quantity ToQuantity(object? item, string role)
    {
        if (TryNumber(item, out double number))
        {
            return Obs.FromNumber(number);
        }

        return Unwrap(item) is Complex z ? (CObs)z : To<Quantity>(item, role);
    }

    /// <summary>A two-dimensional array, or a list of rows of equal length.</summary>
    public static T[,] ToMatrix<T>(object? rows, string role, Func<object?, string, T> convert)
    {
        List<List<object?>> table = Unwrap(rows) is Array { Rank: 2 } grid
            ? [.. Items(grid).Chunk(Math.Max(1, grid.GetLength(1))).Select(row => row.ToList())]
            : [.. Items(rows).Select(Items)];
        var matrix = new T[table.Count, table.Count == 0 ? 0 : table[0].Count];
        for (int i = 0; i < table.Count; i++)
        {
            if (table[i].Count != table[0].Count)
            {
                throw Fault.Argument(
                    "ShapeMismatch",
                    $"{role}: row {i + 1} has {table[i].Count} entries, but the first has {table[0].Count}."
                );
            }

            for (int j = 0; j < table[i].Count; j++)
            {
                matrix[i, j] = convert(table[i][j], role);
            }
        }

        return matrix;
    }

    /// <summary>The entries of a hashtable, with their keys as text.</summary>
    public static Dictionary<string, T> ToDictionary<T>(
        IDictionary? table,
        string role,
        Func<object?, string, T> convert
    )
    {
        Dictionary<string, T> entries = [];
        foreach (DictionaryEntry entry in table ?? new Hashtable())
        {
            string key = Convert.ToString(entry.Key, CultureInfo.InvariantCulture) ?? "";
            entries[key] = convert(entry.Value, $"{role} '{key}'");
        }

        return entries;
    }

    /// <summary>
    /// Two numbers give the first and the last slice; any other count gives the slices themselves. Null stays null.
    /// </summary>
    public static int[]? ToTimes(object? range, ICorrelator correlator)
    {
        if (range is null)
        {
            return null;
        }

        int[] times = ToIntegers(range, "-Range");
        return times.Length == 2 ? Correlator.CheckRange(correlator.T, new(times[0], times[1])).GetTimes() : times;
    }

    /// <summary>A first and a last slice, or every slice from the one to the other.</summary>
    public static SliceRange ToRange(object? range, string role)
    {
        int[] times = ToIntegers(range, role);
        bool areConsecutive = times.Length > 0 && times.SequenceEqual(Enumerable.Range(times[0], times.Length));
        if (times.Length != 2 && !areConsecutive)
        {
            throw Fault.Argument("OutOfRange", $"{role} takes a first and a last slice, as in 9, 18.");
        }

        return new(times[0], times[^1]);
    }

    public static string Describe(object? item)
    {
        const int Quoted = 40;
        object? value = Unwrap(item);
        return value switch
        {
            null => "null",
            Quantity quantity => quantity.Noun,
            string { Length: > Quoted } text => $"the text '{text[..Quoted]}…'",
            string text => $"the text '{text}'",
            _ when TryNumber(value, out double number) => Sentence.Of($"the number {number}"),
            _ when IsList(value) => "a list",
            PSObject custom => $"a {custom.TypeNames[0]}",
            _ => $"a {value.GetType().Name}",
        };
    }

    private static void AddLeaves(object? list, List<object?> all, int depth)
    {
        if (!IsList(list))
        {
            all.Add(Unwrap(list));
            return;
        }

        if (depth == MaxDepth)
        {
            throw Fault.Limit(
                "TooDeep",
                $"The input is nested deeper than the limit of {MaxDepth} lists, or contains itself."
            );
        }

        Items(list).ForEach(item => AddLeaves(item, all, depth + 1));
    }

    private static PyerrorsException NotANumber(object? item, string role) =>
        Unwrap(item) switch
        {
            null or "" => Fault.Data(
                "NotANumber",
                $"{role} is null or empty. A missing number is not zero: leave it out, with its configuration."
            ),
            string text when text.Contains(',') => Fault.Data(
                "NotANumber",
                $"{role}, '{text}', is not a number. Write a decimal point; "
                    + $"Import-ObsSample reads files with decimal commas."
            ),
            _ => Fault.Data("NotANumber", $"{role} must be a plain number, but is {Describe(item)}."),
        };

    private static string Wanted(Type type) =>
        type.Name switch
        {
            nameof(Obs) => "an observable",
            nameof(Corr) => "a real correlator",
            nameof(MatrixCorr) => "a matrix correlator",
            nameof(ICorrelator) => "a correlator",
            nameof(Quantity) => "an observable, a matrix, a correlator or a fit",
            "FitResult" => "a fit",
            _ => $"a {type.Name}",
        };

    private static string Hint(Type wanted, object? item) =>
        (wanted.Name, item) switch
        {
            (nameof(Corr), MatrixCorr or ComplexMatrixCorr) => " Project it first, with Invoke-Gevp or Convert-Corr.",
            (nameof(Corr) or nameof(Obs), ComplexCorr or CObs) => " Take its .Real or .Imaginary.",
            (nameof(Corr) or nameof(ICorrelator), Obs) => " New-Corr joins observables into a correlator.",
            (nameof(Obs), Corr) => " Pick a slice, as in $corr[5].",
            _ => "",
        };
}

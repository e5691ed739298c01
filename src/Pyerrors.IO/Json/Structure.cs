using System.Collections;
using System.Diagnostics;

namespace Pyerrors.IO.Json;

/// <summary>What is written as one entry of "obsdata".</summary>
/// <param name="Type">Obs, List, Array or Corr.</param>
/// <param name="Shape">The extents.</param>
/// <param name="Entries">Row by row, and null in undefined slices.</param>
/// <param name="Owner">The matrix, correlator or fit, for its tag and range.</param>
internal sealed record Structure(string Type, int[] Shape, Obs?[] Entries, Quantity? Owner = null)
{
    /// <summary>
    /// Up to this many zeros are cheap. Beyond it they matter, since a list of n observables on different ensembles
    /// needs n² sets of them.
    /// </summary>
    private const long CheapPadding = 1 << 20;

    /// <summary>What it adds under our key.</summary>
    public JsonMap? Marks { get; init; }

    /// <summary>About how many numbers the marks hold, for the limit on a document in memory.</summary>
    public long NumbersInMarks { get; init; }

    /// <summary>Whether all entries are defined and have the same sources and settings.</summary>
    public bool IsEven =>
        Array.TrueForAll(Entries, entry => entry is not null && entry.Layout.Equivalent(Entries[0]!.Layout));

    /// <summary>The structure for a real quantity.</summary>
    public static Structure Of(Quantity quantity) =>
        quantity switch
        {
            Obs obs => new("Obs", [1], [obs]),
            ObsMatrix matrix => new("Array", [matrix.Rows, matrix.Columns], matrix.Entries, matrix),
            Corr corr => new("Corr", [corr.T, 1], corr.Slices, corr),
            MatrixCorr corr => new("Corr", [corr.T, corr.Size, corr.Size], AllEntries(corr), corr),
            FitResult fit => StoredFit.Describe(fit),
            _ => throw new UnreachableException($"{quantity.Noun} has no single structure."),
        };

    /// <summary>The structure for a list or array of observables and plain numbers; null for any other.</summary>
    public static Structure? OfList(IEnumerable list)
    {
        object?[] items = [.. list.Cast<object?>()];
        if (!Array.Exists(items, item => item is Obs))
        {
            return null;
        }

        Obs?[] entries = Array.ConvertAll(items, ToEntry);
        if (Array.IndexOf(entries, null) >= 0)
        {
            return null;
        }

        return list is Array { Rank: > 1 } array
            ? new("Array", Tensor.ShapeOf(array), entries)
            : new("List", [entries.Length], entries);
    }

    /// <summary>
    /// One structure for a real item and two for a complex one; null if it is not made of observables.
    /// </summary>
    public static Structure[]? OfItem(object? item) =>
        ComplexParts.Split(item)
        ?? item switch
        {
            Quantity quantity => [Of(quantity)],
            IEnumerable list and not (string or IDictionary) when OfList(list) is { } structure => [structure],
            _ => null,
        };

    /// <summary>An observable, or a plain number as one; null for anything else.</summary>
    public static Obs? ToEntry(object? item)
    {
        bool isNumber = JsonValues.TryScalar(item, out object? scalar) && scalar is long or double;
        return isNumber ? Obs.FromNumber(JsonMap.AsNumber(scalar)!.Value) : item as Obs;
    }

    /// <summary>
    /// Adds the structures for an item. A list of other things than observables, such as correlators, gives those of
    /// each.
    /// </summary>
    public static void Collect(object? item, string role, List<Structure> structures, int depth = 0)
    {
        JsonValues.CheckDepth(depth);
        if (OfItem(Fault.NotNull(item, role)) is { } own)
        {
            structures.AddRange(own.SelectMany(structure => structure.WithoutWaste()));
            return;
        }

        object?[] parts = item is IEnumerable list and not (string or IDictionary) ? [.. list.Cast<object?>()] : [];
        if (parts.Length == 0)
        {
            throw NoForm(item, role);
        }

        string roleOfPart = depth == 0 ? $"A part of {char.ToLowerInvariant(role[0])}{role[1..]}" : role;
        foreach (object? part in parts)
        {
            Collect(part, roleOfPart, structures, depth + 1);
        }
    }

    /// <summary>The zeros that put all its observables on a layout.</summary>
    public long PaddingOn(Layout layout) => Entries.OfType<Obs>().Sum(entry => (long)layout.Length - entry.Data.Length);

    private static Obs?[] AllEntries(MatrixCorr corr) =>
        [.. corr.Slices.SelectMany(slice => slice?.Entries ?? new Obs?[corr.Size * corr.Size])];

    private static PyerrorsException NoForm(object? item, string role)
    {
        string emptiness = item is IList ? " with nothing in it" : "";
        string advice =
            item is IDictionary
                ? "A dictionary must be the only thing in its file"
                : "The format holds observables, lists and matrices of them, correlators, fits, or one dictionary";
        return Fault.Argument("WrongInput", $"{role} is {JsonValues.Describe(item)}{emptiness}. {advice}.");
    }

    /// <summary>
    /// Itself, or for a plain list that aligning would fill mostly with zeros, each observable alone.
    /// </summary>
    private IEnumerable<Structure> WithoutWaste()
    {
        if (Type != "List" || Marks is not null || IsEven)
        {
            return [this];
        }

        Obs[] list = Entries!;
        long numbers = list.Sum(entry => (long)entry.Data.Length);
        if (PaddingOn(Layout.Union(list)) <= Math.Max(CheapPadding, numbers))
        {
            return [this];
        }

        JsonMap first = new() { [Piece.Key] = Piece.First };
        JsonMap next = new() { [Piece.Key] = Piece.Next };
        return list.Select((entry, k) => Of(entry) with { Marks = k == 0 ? first : next });
    }
}

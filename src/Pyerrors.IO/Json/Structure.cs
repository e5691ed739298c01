using System.Collections;

namespace Pyerrors.IO.Json;

/// <summary>What is written as one entry of "obsdata".</summary>
/// <param name="Type">Obs, List, Array or Corr.</param>
/// <param name="Shape">The extents.</param>
/// <param name="Entries">Row by row, and null in undefined slices.</param>
/// <param name="Owner">The matrix or correlator, for its tag and range.</param>
internal sealed record Structure(string Type, int[] Shape, Obs?[] Entries, Quantity? Owner = null)
{
    /// <summary>Whether all entries are defined and have the same sources and settings.</summary>
    public bool IsEven =>
        Array.TrueForAll(Entries, entry => entry is not null && entry.Layout.Equivalent(Entries[0]!.Layout));

    /// <summary>
    /// The structure for an item, or null if it is not made of observables. Quantities that the format cannot hold are
    /// refused.
    /// </summary>
    /// <param name="item">A list or array qualifies if it has an observable, and otherwise only plain numbers.</param>
    /// <param name="role">Begins a message.</param>
    public static Structure? From(object? item, string role) =>
        item switch
        {
            Obs obs => new("Obs", [1], [obs]),
            ObsMatrix matrix => new("Array", [matrix.Rows, matrix.Columns], matrix.Entries, matrix),
            Corr corr => new("Corr", [corr.T, 1], corr.Slices, corr),
            MatrixCorr corr => new(
                "Corr",
                [corr.T, corr.Size, corr.Size],
                [.. corr.Slices.SelectMany(slice => slice?.Entries ?? new Obs?[corr.Size * corr.Size])],
                corr
            ),
            CObs or CObsMatrix or ComplexCorr => throw Fault.Argument(
                "WrongInput",
                $"{role} is {((Quantity)item).Noun}, and the format of pyerrors holds only real ones. Write its .Real and .Imaginary."
            ),
            Quantity other => throw Fault.Argument(
                "WrongInput",
                $"{role} is {other.Noun}, which has no form in the format of pyerrors. Write its .Parameters, which are observables."
            ),
            IEnumerable list and not (string or IDictionary) when Members(list) is { } members => item
                is Array { Rank: > 1 } array
                ? new("Array", [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)], members)
                : new("List", [members.Length], members),
            _ => null,
        };

    /// <summary>
    /// Adds the structure for an item. A list of other things than observables, such as correlators, gives one for
    /// each.
    /// </summary>
    public static void Collect(object? item, string role, List<Structure> structures, int depth = 0)
    {
        JsonValues.CheckDepth(depth);
        if (From(Fault.NotNull(item, role), role) is { } structure)
        {
            structures.Add(structure);
            return;
        }

        object?[] parts = item is IEnumerable list and not (string or IDictionary) ? [.. list.Cast<object?>()] : [];
        if (parts.Length == 0)
        {
            string advice =
                item is IDictionary
                    ? "A dictionary must be the only thing in its file"
                    : "The format holds observables, lists and matrices of them, correlators, or one dictionary";
            throw Fault.Argument(
                "WrongInput",
                $"{role} is {JsonValues.Describe(item)}{(item is IList ? " with nothing in it" : "")}. {advice}."
            );
        }

        foreach (object? part in parts)
        {
            Collect(
                part,
                depth == 0 ? $"A part of {char.ToLowerInvariant(role[0])}{role[1..]}" : role,
                structures,
                depth + 1
            );
        }
    }

    private static Obs[]? Members(IEnumerable list)
    {
        object?[] items = [.. list.Cast<object?>()];
        return
            Array.Exists(items, item => item is Obs)
            && Array.TrueForAll(items, item => item is Obs || Number(item) is not null)
            ? Array.ConvertAll(items, item => item as Obs ?? Obs.FromNumber(Number(item)!.Value))
            : null;
    }

    private static double? Number(object? item) =>
        JsonValues.TryScalar(item, out object? scalar) && scalar is long or double ? JsonMap.AsNumber(scalar) : null;
}

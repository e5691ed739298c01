namespace Pyerrors.Pwsh;

/// <summary>
/// Reads the vectors of a projection: one for all slices, one for each, or the rows of Get-GevpVector.
/// </summary>
internal static class SliceVectors
{
    public static Func<int, IReadOnlyList<Obs>?> Read(object? vectors, int extent, string role)
    {
        List<object?> items = Arguments.Items(vectors);
        if (items.Count > 0 && items.ConvertAll(AsRow) is var rows && rows.TrueForAll(row => row is not null))
        {
            return
                rows.DistinctBy(row => row!.Time).Count() == rows.Count
                && rows.DistinctBy(row => row!.State).Count() == 1
                ? t => rows.Find(row => row!.Time is null || row.Time == t)?.Vector
                : throw Fault.Argument(
                    "WrongInput",
                    $"{role} has the vectors of several states. Choose one with -State."
                );
        }

        if (!items.Exists(Arguments.IsList))
        {
            Obs[] everywhere = Arguments.ToObsList(items, role);
            return _ => everywhere;
        }

        return items.Count == extent
            ? t => items[t] is null ? null : Arguments.ToObsList(items[t], role)
            : throw Fault.Argument(
                "ShapeMismatch",
                $"{role} has {items.Count} vectors, but the correlator has {extent} slices. Give $null for a slice without one."
            );
    }

    private static GevpVector<Obs>? AsRow(object? item) =>
        item is GevpVector<double> plain
            ? new(plain.State, plain.Time, [.. plain.Vector.Select(Obs.FromNumber)])
            : item as GevpVector<Obs>;
}

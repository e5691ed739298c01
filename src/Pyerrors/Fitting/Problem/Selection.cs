using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Moves the entries at some places between a long vector and a short one.</summary>
internal static class Selection
{
    public static T[] At<T>(this T[] whole, int[] places)
    {
        var part = new T[places.Length];
        for (int k = 0; k < part.Length; k++)
        {
            part[k] = whole[places[k]];
        }

        return part;
    }

    /// <summary>The rows and the columns at these places.</summary>
    public static double[,] At(this double[,] whole, int[] places) =>
        Dense.Create(places.Length, places.Length, (i, j) => whole[places[i], places[j]]);

    public static void Put(this double[] whole, int[] places, ReadOnlySpan<double> part)
    {
        for (int k = 0; k < places.Length; k++)
        {
            whole[places[k]] = part[k];
        }
    }

    /// <summary>A table with the same keys in the same order, and each value replaced.</summary>
    public static OrderedDictionary<string, T> SelectValues<T>(
        this IReadOnlyDictionary<string, T> table,
        Func<T, T> replace
    ) => new(table.Select(entry => KeyValuePair.Create(entry.Key, replace(entry.Value))));

    /// <summary>A vector that is zero but for one entry.</summary>
    public static double[] Unit(int length, int place, double entry = 1)
    {
        double[] unit = new double[length];
        unit[place] = entry;
        return unit;
    }
}

using System.Runtime.CompilerServices;
using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>
/// Some rows of deltas, column by column. A structure whose observables are on different ensembles is nearly all zeros,
/// so columns of zeros are left out where they are the majority.
/// </summary>
internal sealed class DeltaBlock
{
    private readonly double[] numbers;

    /// <summary>The columns that are held, rising; null if all are.</summary>
    private readonly int[]? held;

    /// <param name="rows">Row by row. They are copied.</param>
    /// <param name="width">The length of a row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DeltaBlock(ReadOnlySpan<double> rows, int width)
    {
        Rows = rows.Length / width;
        held = FewUsedColumns(rows, width);
        int count = held?.Length ?? width;
        numbers = Vectors.Allocate(count * Rows);
        for (int k = 0; k < count; k++)
        {
            int column = held?[k] ?? k;
            Span<double> target = numbers.AsSpan(k * Rows, Rows);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = rows[(i * width) + column];
            }
        }
    }

    public int Rows { get; }

    public IEnumerable<int> UsedColumns() =>
        held ?? Enumerable.Range(0, numbers.Length / Rows).Where(k => Column(k).ContainsAnyExcept(0.0));

    public void CopyColumn(int column, Span<double> target)
    {
        int place = held is null ? column : Array.BinarySearch(held, column);
        if (place >= 0)
        {
            Column(place).CopyTo(target);
        }
        else
        {
            target.Clear();
        }
    }

    /// <summary>Null if more than half of the columns hold anything but zeros.</summary>
    private static int[]? FewUsedColumns(ReadOnlySpan<double> rows, int width)
    {
        int usedInFirstRow = 0;
        foreach (double delta in rows[..width])
        {
            usedInFirstRow += delta == 0 ? 0 : 1;
        }

        if (usedInFirstRow > width / 2)
        {
            return null;
        }

        List<int> used = [];
        for (int column = 0; column < width; column++)
        {
            if (IsUsed(rows[column..], width))
            {
                used.Add(column);
            }
        }

        return used.Count > width / 2 ? null : [.. used];
    }

    private static bool IsUsed(ReadOnlySpan<double> fromColumn, int width)
    {
        for (int i = 0; i < fromColumn.Length; i += width)
        {
            if (fromColumn[i] != 0)
            {
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<double> Column(int place) => numbers.AsSpan(place * Rows, Rows);
}

using System.Globalization;

namespace Pyerrors;

/// <summary>Consecutive time slices.</summary>
/// <param name="First">The first slice.</param>
/// <param name="Last">The last slice, which is included.</param>
public readonly record struct SliceRange(int First, int Last)
{
    /// <summary>Every time from the first to the last.</summary>
    public int[] GetTimes() => [.. Enumerable.Range(First, Math.Max(0, Last - First + 1))];

    /// <summary>As in <c>9..18</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{First}..{Last}");
}

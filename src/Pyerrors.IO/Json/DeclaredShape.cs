using System.Globalization;

namespace Pyerrors.IO.Json;

/// <summary>The "layout" of a structure or a covariance matrix, such as <c>"64, 3, 3"</c>.</summary>
internal static class DeclaredShape
{
    /// <summary>The most dimensions of a .NET array.</summary>
    private const int MaxRank = 32;

    /// <summary>The extents, checked against what is really there; null if none are declared.</summary>
    /// <param name="owner">The object with the key.</param>
    /// <param name="count">How many numbers are there.</param>
    /// <param name="what">What a message calls them.</param>
    public static int[]? Read(JsonMap owner, int count, string what)
    {
        if (JsonValues.AsText(owner["layout"]) is not { } layout)
        {
            return null;
        }

        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] parts = layout.Split(',', MaxRank + 1, Tidy);
        if (parts.Length > MaxRank)
        {
            throw Fault.Limit("TooLarge", $"The layout has more dimensions than the limit of {MaxRank}.");
        }

        int[] shape = new int[parts.Length];
        bool areNumbers = parts.Length > 0;
        double product = 1;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            areNumbers &= int.TryParse(parts[axis], NumberStyles.None, CultureInfo.InvariantCulture, out shape[axis]);
            product *= shape[axis];
        }

        return areNumbers && product == count
            ? shape
            : throw Fault.Data(
                "ShapeMismatch",
                $"The layout '{layout}' does not fit the {count} {what} that are there."
            );
    }
}

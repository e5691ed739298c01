using System.Dynamic;
using System.Globalization;

namespace Pyerrors;

/// <summary>Reads loosely typed values, as they arrive in the tables and arrays of a scripting language.</summary>
internal static class Scalars
{
    /// <summary>An observable, or a number as one without an error.</summary>
    public static Obs ToObs(object? item, string role) =>
        Unwrap(item) switch
        {
            Obs obs => obs,
            var number and (double or float or int or long or decimal or short or byte) => Convert.ToDouble(
                number,
                CultureInfo.InvariantCulture
            ),
            var other => throw Fault.Argument(
                "WrongInput",
                $"{role} must be a number or an observable, not a {Fault.NotNull(other, role).GetType().Name}."
            ),
        };

    /// <summary>PowerShell hands a method the values of a hashtable still in its wrapper, a type that the engine does not reference.</summary>
    private static object? Unwrap(object? item) =>
        item is IDynamicMetaObjectProvider and not Quantity && item.GetType().GetProperty("BaseObject") is { } inner
            ? inner.GetValue(item)
            : item;
}

using System.Dynamic;
using System.Globalization;

namespace Pyerrors;

/// <summary>Reads loosely typed values, as they arrive in the tables and arrays of a scripting language.</summary>
internal static class Scalars
{
    /// <summary>An observable, or a number as one without an error.</summary>
    public static Obs ToObs(object? item, string role)
    {
        object value = Fault.NotNull(Unwrap(item), role);
        return value switch
        {
            Obs obs => obs,
            _ when IsNumber(value) => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            _ => throw Fault.Argument(
                "WrongInput",
                $"{role} must be a number or an observable, not a {value.GetType().Name}."
            ),
        };
    }

    /// <summary>A cell from Import-Csv is text. PowerShell would read '1,5' as 15, and '' as 0.</summary>
    public static Obs Parse(string text, string role) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? Obs.FromNumber(number)
            : throw Fault.Data("NotANumber", $"{role}, '{text}', is not a number.");

    /// <summary>Whether it is a real number of one of the types that scripts produce.</summary>
    public static bool IsNumber(object? item) => item is double or float or int or long or decimal or short or byte;

    /// <summary>
    /// PowerShell hands a method the values of a hashtable or an array still in its wrapper, a type that the engine
    /// does not reference.
    /// </summary>
    public static object? Unwrap(object? item)
    {
        if (item is not IDynamicMetaObjectProvider or Quantity)
        {
            return item;
        }

        return item.GetType().GetProperty("BaseObject") is { } inner ? inner.GetValue(item) : item;
    }
}

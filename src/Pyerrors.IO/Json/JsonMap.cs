using System.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>
/// A JSON object with its keys in order. The typed getters refuse a missing key or a wrong kind of value, and take null
/// as missing.
/// </summary>
internal sealed class JsonMap
{
    public OrderedDictionary<string, object?> Entries { get; } = [];

    /// <summary>Null where the key is missing. Setting null adds nothing.</summary>
    public object? this[string key]
    {
        get => Entries.TryGetValue(key, out object? value) ? value : null;
        set
        {
            if (value is not null)
            {
                Entries[key] = value;
            }
        }
    }

    /// <summary>Programs that keep to strict JSON write NaN as null or as a string.</summary>
    public static double? AsNumber(object? value) =>
        value switch
        {
            double number => number,
            long whole => whole,
            null or "NaN" => double.NaN,
            BigInteger large => (double)large,
            _ => null,
        };

    /// <summary>Some programs write every number with a decimal point, so 3.0 is whole too.</summary>
    public static int? AsInteger(object? value) =>
        AsNumber(value) is { } number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : null;

    public static double[] ToNumbers(object? list, string key)
    {
        List<object?> items = list as List<object?> ?? throw Wrong(key, "a list of numbers");
        double[] numbers = new double[items.Count];
        for (int k = 0; k < numbers.Length; k++)
        {
            numbers[k] = AsNumber(items[k]) ?? throw Wrong(key, "a list of numbers");
        }

        return numbers;
    }

    public static PyerrorsException Wrong(string key, string wanted) =>
        Fault.Data("Damaged", $"'{key}' must be there and hold {wanted}.");

    public string Text(string key) => this[key] as string ?? throw Wrong(key, "a text");

    public double[] Numbers(string key) => ToNumbers(this[key], key);

    public double? Number(string key) =>
        this[key] is { } value ? AsNumber(value) ?? throw Wrong(key, "a number") : null;

    public int? Integer(string key) => this[key] is { } value ? ToInteger(value, key) : null;

    /// <summary>Empty where the key is missing.</summary>
    public int[] Integers(string key) => [.. List(key).Select(item => ToInteger(item, key))];

    /// <summary>Null if it has no keys, so that it is not written.</summary>
    public JsonMap? OrNull() => Entries.Count > 0 ? this : null;

    public bool Flag(string key) => (this[key] ?? false) as bool? ?? throw Wrong(key, "true or false");

    /// <summary>Empty where the key is missing.</summary>
    public List<object?> List(string key) =>
        this[key] is { } value ? value as List<object?> ?? throw Wrong(key, "a list") : [];

    /// <summary>Empty where the key is missing.</summary>
    public List<JsonMap> Maps(string key) =>
        List(key).ConvertAll(item => item as JsonMap ?? throw Wrong(key, "a list of objects"));

    /// <summary>Empty where the key is missing.</summary>
    public JsonMap Map(string key) =>
        this[key] is { } value ? value as JsonMap ?? throw Wrong(key, "an object") : new();

    private static int ToInteger(object? value, string key) => AsInteger(value) ?? throw Wrong(key, "whole numbers");
}

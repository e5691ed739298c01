namespace Pyerrors.IO.Wire;

/// <summary>How one type is written and read.</summary>
internal sealed record Codec(int Number, Type Type, Action<WireWriter, object> Write, Func<WireReader, object> Read);

/// <summary>
/// Every type that travels. The numbers and the order of the fields are stored data: a changed type gets a new number.
/// </summary>
internal static class Codecs
{
    private static readonly Codec[] All =
    [
        .. ObsCodecs.All,
        .. MatrixCodecs.All,
        .. FormulaCodecs.All,
        .. FitCodecs.All,
    ];

    public static Codec For(Type type) =>
        Array.Find(All, codec => codec.Type == type)
        ?? throw Fault.Argument("WrongInput", $"A {type.Name} cannot be serialized.");

    public static Codec? Find(int number) => Array.Find(All, codec => codec.Number == number);

    public static Codec Of<T>(int number, Func<WireWriter, T, WireWriter> write, Func<WireReader, T> read)
        where T : class => new(number, typeof(T), (writer, item) => write(writer, (T)item), read);
}

namespace Pyerrors;

/// <summary>Makes our exceptions. Messages are written in the invariant culture.</summary>
internal static class Fault
{
    public static PyerrorsException Argument(string id, Sentence message) => Make(FaultKind.Argument, id, message);

    public static PyerrorsException Data(string id, Sentence message) => Make(FaultKind.Data, id, message);

    public static PyerrorsException Numerical(string id, Sentence message) => Make(FaultKind.Numerical, id, message);

    public static PyerrorsException Limit(string id, Sentence message) => Make(FaultKind.Limit, id, message);

    /// <summary>Indexing a correlator at an undefined slice gives null, which is how most nulls get here.</summary>
    public static T NotNull<T>(T? operand, string role = "An operand")
        where T : class =>
        operand
        ?? throw Argument(
            "NullOperand",
            $"{role} is null: an undefined slice, an index out of range, or a variable that was never set."
        );

    /// <summary>Names for a message: <c>'a', 'b'</c>, cut short when there are many.</summary>
    public static string List(IEnumerable<string> names)
    {
        const int Shown = 20;
        string[] all = [.. names];
        if (all.Length == 0)
        {
            return "none";
        }

        string list = string.Join(", ", all.Take(Shown).Select(name => $"'{name}'"));
        return all.Length > Shown ? $"{list} and {all.Length - Shown} more" : list;
    }

    private static PyerrorsException Make(FaultKind kind, string id, Sentence message) =>
        new(kind, id, Sentence.Of(message));
}

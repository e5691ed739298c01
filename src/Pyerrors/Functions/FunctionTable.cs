namespace Pyerrors.Formulas;

/// <summary>The functions of the formula language, by name.</summary>
internal static class FunctionTable
{
    private static readonly Dictionary<string, MathFunction> ElementaryByName = Elementary.All.ToDictionary(function =>
        function.Name
    );

    /// <summary>NumPy's and SciPy's names for the same functions, some with a fixed order as their first argument.</summary>
    private static readonly Dictionary<string, (string Name, int? Order)> Aliases = new()
    {
        ["ln"] = ("log", null),
        ["arcsin"] = ("asin", null),
        ["arccos"] = ("acos", null),
        ["arctan"] = ("atan", null),
        ["arctan2"] = ("atan2", null),
        ["arcsinh"] = ("asinh", null),
        ["arccosh"] = ("acosh", null),
        ["arctanh"] = ("atanh", null),
        ["gammaln"] = ("loggamma", null),
        ["psi"] = ("digamma", null),
        ["jn"] = ("besselj", null),
        ["yn"] = ("bessely", null),
        ["iv"] = ("besseli", null),
        ["ive"] = ("besselie", null),
        ["kn"] = ("besselk", null),
        ["j0"] = ("besselj", 0),
        ["j1"] = ("besselj", 1),
        ["y0"] = ("bessely", 0),
        ["y1"] = ("bessely", 1),
        ["i0"] = ("besseli", 0),
        ["i1"] = ("besseli", 1),
    };

    public static MathFunction? Find(string name) =>
        ElementaryByName.GetValueOrDefault(name) ?? Array.Find(Special.All, function => function.Name == name);

    /// <summary>Writes a call to the tape, or says what is wrong with it.</summary>
    public static int? TryCall(Tape tape, string name, List<int> arguments, out string problem)
    {
        (string canonical, int? order) = Aliases.GetValueOrDefault(name, (name, null));
        MathFunction? function = Find(canonical);
        int needed = (function?.Arity ?? 0) - (order is null ? 0 : 1);
        problem = function is null
            ? $"there is no function '{name}'{(Find(name.ToLowerInvariant()) is { } meant ? $"; names are case-sensitive, so write '{meant.Name}'" : "")}"
            : FormattableString.Invariant(
                $"{name} takes {needed} argument{(needed == 1 ? "" : "s")}, not {arguments.Count}"
            );
        if (function?.Name == "logsumexp" && arguments.Count > 0)
        {
            return arguments.Aggregate((sum, next) => tape.Call(function, sum, next));
        }

        return function is null || arguments.Count != needed
            ? null
            : tape.Call(function, order is { } first ? [tape.Number(first), .. arguments] : [.. arguments]);
    }
}

namespace Pyerrors.Formulas;

/// <summary>The functions of the formula language, by name.</summary>
internal static class FunctionTable
{
    private static readonly Dictionary<string, MathFunction> ElementaryByName = Elementary.All.ToDictionary(function =>
        function.Name
    );

    /// <summary>NumPy's and SciPy's names for the same functions. Some fix the order, the first argument.</summary>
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

    /// <summary>The function that a name or an alias means, and the order that the alias fixes.</summary>
    public static (MathFunction? Function, int? Order) Resolve(string name)
    {
        (string canonical, int? order) = Aliases.GetValueOrDefault(name, (name, null));
        return (Find(canonical), order);
    }

    /// <summary>What is wrong with a call of this name with this many arguments; null if nothing is.</summary>
    public static string? CheckCall(string name, int count)
    {
        (MathFunction? function, int? order) = Resolve(name);
        if (function is null)
        {
            MathFunction? meant = Find(name.ToLowerInvariant());
            string hint = meant is null ? "" : $"; names are case-sensitive, so write '{meant.Name}'";
            return $"there is no function '{name}'{hint}";
        }

        int needed = order is null ? function.Arity : function.Arity - 1;
        bool fits = count == needed || (TakesAnyNumber(function) && count > 0);
        return fits ? null : WrongCount(name, needed, count);
    }

    /// <summary>Whether it is applied to any number of arguments, two at a time.</summary>
    public static bool TakesAnyNumber(MathFunction function) => function.Name is "logsumexp" or "min" or "max";

    public static string WrongCount(string name, int needed, int given)
    {
        string noun = needed == 1 ? "argument" : "arguments";
        return FormattableString.Invariant($"{name} takes {needed} {noun}, not {given}");
    }
}

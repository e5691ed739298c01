using Pyerrors.Formulas;

namespace Pyerrors;

/// <summary>Quantities that are derived from the parameters of a fit.</summary>
public static class FitFormulas
{
    /// <summary>A formula in the fit's parameters, constants and definitions, such as <c>E(1) - E(0)</c>.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="formula">The text of the formula.</param>
    /// <param name="variables">Values for other names. They replace the fit's of the same name.</param>
    /// <param name="definitions">More definitions. They replace the fit's of the same name.</param>
    public static Obs EvaluateFormula(
        this FitResult fit,
        string formula,
        IReadOnlyDictionary<string, Obs>? variables = null,
        IEnumerable<string>? definitions = null
    )
    {
        Formula parsed = Formula.Read(formula, DefinitionsOf(Fault.NotNull(fit, "The fit"), [.. definitions ?? []]));
        return parsed.Evaluate(ValuesFor(parsed, fit, variables, obs => obs));
    }

    /// <summary>The definitions of all the fit's models, and more.</summary>
    internal static DefinitionSet DefinitionsOf(FitResult fit, IReadOnlyCollection<string> more) =>
        DefinitionSet.Parse(fit.DataSets.SelectMany(set => set.Model.Definitions).Distinct(), more);

    /// <summary>The fit's parameters and constants, and the caller's variables over them.</summary>
    internal static Dictionary<string, T> ValuesFor<T>(
        Formula formula,
        FitResult fit,
        IReadOnlyDictionary<string, T>? variables,
        Func<Obs, T> convert
    )
        where T : Quantity
    {
        Dictionary<string, T> values = fit.Scope().ToDictionary(entry => entry.Key, entry => convert(entry.Value));
        string[] ownVariables = [.. fit.DataSets.SelectMany(set => set.X.Keys)];
        string[] known = [.. values.Keys, .. ownVariables, .. formula.FreeNames];
        foreach ((string key, T value) in variables ?? new Dictionary<string, T>())
        {
            values[NameMatching.Find(key, known) ?? key] = value;
        }

        // Otherwise a t without a value would take that of T, since case is ignored where no key matches exactly.
        string? missing = ownVariables.Intersect(formula.FreeNames).FirstOrDefault(name => !values.ContainsKey(name));
        return missing is null ? values : throw formula.NoValue(missing, values.Keys);
    }
}

using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>
/// Gives the constants of a fit their names, and expands each model with them. A data set's own constant comes first,
/// then that of the fit, then what the set's correlator supplies, such as T.
/// </summary>
internal sealed class ConstantScope
{
    public ConstantScope(IReadOnlyList<FitData> sets, IReadOnlyDictionary<string, Obs>? constants)
    {
        Dictionary<string, Obs> given = Checked(constants);
        Sets = [.. sets.Select(set => Close(set, Expand(set, given)))];
        Shared = Resolve(given, Sets);
    }

    /// <summary>The constants of the whole fit, under the names that the models use.</summary>
    public Dictionary<string, Obs> Shared { get; }

    /// <summary>The data sets with their models expanded, and their own constants under those models' names.</summary>
    public FitData[] Sets { get; }

    /// <summary>The names without a value, in order of first appearance.</summary>
    public string[] ParameterNames() =>
        [.. Sets.SelectMany(set => OpenNames(set).Where(name => Find(set, name) is null)).Distinct()];

    /// <summary>The value of a name in one of <see cref="Sets"/>; null for a parameter or a variable.</summary>
    public Obs? Find(FitData set, string name) =>
        set.Model.Captured.GetValueOrDefault(name)
        ?? set.Constants?.GetValueOrDefault(name)
        ?? Shared.GetValueOrDefault(name)
        ?? set.Supplied.GetValueOrDefault(name);

    private static IEnumerable<string> OpenNames(FitData set) => set.Model.FreeNames.Except(set.X.Keys);

    private static Dictionary<string, Obs> Checked(IReadOnlyDictionary<string, Obs>? constants) =>
        constants?.ToDictionary(entry => entry.Key, entry => Fault.NotNull(entry.Value, $"The constant '{entry.Key}'"))
        ?? [];

    private static Formula Expand(FitData set, Dictionary<string, Obs> shared)
    {
        if (!set.Model.IsOpen)
        {
            return set.Model;
        }

        Dictionary<string, Obs> table = new(set.Supplied);
        foreach (Dictionary<string, Obs> layer in new[] { shared, Checked(set.Constants) })
        {
            foreach ((string key, Obs value) in layer)
            {
                table[NameMatching.Find(key, set.Model.FreeNames) ?? key] = value;
            }
        }

        return set.Model.Expand(table);
    }

    /// <summary>The constants by name. One that only an index or a definition uses keeps its key.</summary>
    private static Dictionary<string, Obs> Resolve(Dictionary<string, Obs> given, FitData[] users)
    {
        string[] names = [.. users.SelectMany(OpenNames).Distinct()];
        Dictionary<string, Obs> resolved = NameMatching.ResolveFamilies(given, names, role: null);
        foreach ((string key, Obs value) in given.Where(entry => NameMatching.Covered(entry.Key, names).Length == 0))
        {
            if (!Array.Exists(users, set => NeedsWithoutName(set, key)))
            {
                throw Fault.Argument(
                    "UnknownName",
                    $"There is a constant for '{key}', which the model does not have. It has: {Fault.List(names)}."
                );
            }

            resolved[key] = value;
        }

        return resolved;
    }

    /// <summary>Whether an index or a definition uses a key.</summary>
    private static bool NeedsWithoutName(FitData set, string key) =>
        key.Contains('[')
            ? NameMatching.Find(key, set.Model.IndexValues.Keys) is not null
            : set.Model.Mentions(key) && NameMatching.Find(key, set.X.Keys) is null;

    private static FitData Close(FitData set, Formula model)
    {
        FitData expanded = model == set.Model ? set : set.With(model, set.Constants);
        return set.Constants is null ? expanded : set.With(model, Resolve(Checked(set.Constants), [expanded]));
    }
}

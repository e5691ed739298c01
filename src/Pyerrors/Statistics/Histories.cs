namespace Pyerrors;

/// <summary>Cuts and renames the Monte Carlo histories behind a quantity.</summary>
public static class Histories
{
    /// <summary>
    /// The same quantity on fewer configurations. The result is exact for a primary observable, and right to first
    /// order for one that was derived from operands on the same configurations.
    /// </summary>
    /// <param name="quantity">Anything made of observables.</param>
    /// <param name="cut">The configurations to keep. Each name in it must occur in the quantity.</param>
    /// <param name="warn">Is told where the result may not be what was meant.</param>
    public static T Cut<T>(this T quantity, ConfigurationCut cut, Action<string>? warn = null)
        where T : Quantity => (T)Cut([Fault.NotNull(quantity)], Fault.NotNull(cut, "The cut"), warn)[0];

    /// <summary>
    /// Gives an ensemble, a replica or an external input another name. Where that name is in use already, the two
    /// become one source.
    /// </summary>
    /// <param name="quantity">Anything made of observables.</param>
    /// <param name="name">The present name, which must occur in the quantity.</param>
    /// <param name="newName">The new name.</param>
    /// <param name="warn">Is told if two ensembles are joined that have no configuration in common.</param>
    public static T RenameSource<T>(this T quantity, string name, string newName, Action<string>? warn = null)
        where T : Quantity => (T)RenameSource([Fault.NotNull(quantity)], name, newName, warn)[0];

    /// <summary>For several quantities, of which at least one must have each name in the cut.</summary>
    internal static Quantity[] Cut(IReadOnlyList<Quantity> quantities, ConfigurationCut cut, Action<string>? warn)
    {
        Action<string> warnOnce = Once(warn);
        CutRules rules = new(cut, warnOnce);
        Quantity[] results = ChangeAll(quantities, layout => new CutPlan(layout, rules, warnOnce).Apply);
        rules.CheckAllWereFound();
        if (quantities.Any(quantity => quantity.RemembersData))
        {
            warnOnce(
                "The parameters of a fit are cut to first order, and its chi-square and p-value stay those of the "
                    + "whole history. Cut the data and fit again for new ones."
            );
        }

        return results;
    }

    /// <summary>For several quantities, of which at least one must have the source.</summary>
    internal static Quantity[] RenameSource(
        IReadOnlyList<Quantity> quantities,
        string name,
        string newName,
        Action<string>? warn
    )
    {
        Renaming renaming = new(Fault.NotNull(name, "The name"), Fault.NotNull(newName, "The new name"), Once(warn));
        Quantity[] results = ChangeAll(quantities, renaming.Plan);
        renaming.CheckWhole();
        return results;
    }

    /// <summary>
    /// Observables that share a layout share the plan for it, and so their results share a layout too.
    /// </summary>
    private static Quantity[] ChangeAll(IReadOnlyList<Quantity> quantities, Func<Layout, Func<Obs, Obs>> plan)
    {
        Dictionary<Layout, Func<Obs, Obs>> plans = [];
        Obs Change(Obs obs)
        {
            if (!plans.TryGetValue(obs.Layout, out Func<Obs, Obs>? change))
            {
                change = plan(obs.Layout);
                plans[obs.Layout] = change;
            }

            return change(obs);
        }

        return [.. quantities.Select(quantity => quantity.SelectThroughout(Change))];
    }

    private static Action<string> Once(Action<string>? warn)
    {
        HashSet<string> said = [];
        return message =>
        {
            if (said.Add(message))
            {
                warn?.Invoke(message);
            }
        };
    }
}

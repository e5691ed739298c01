namespace Pyerrors;

/// <summary>Decides what one renaming means for each layout, and whether the two names can be one source.</summary>
internal sealed class Renaming
{
    private readonly string name;
    private readonly string newName;
    private readonly Action<string> warn;
    private readonly List<Layout> layouts = [];
    private bool isFound;

    public Renaming(string name, string newName, Action<string> warn)
    {
        bool namesEnsemble = !string.IsNullOrWhiteSpace(Chain.EnsembleOf(newName));
        if (!namesEnsemble || newName.EndsWith('|'))
        {
            throw Fault.Argument("BadName", $"'{newName}' is no name. Write 'name' or 'ensemble|replica'.");
        }

        this.name = name;
        this.newName = newName;
        this.warn = warn;
    }

    /// <summary>What to do with the observables of a layout.</summary>
    public Func<Obs, Obs> Plan(Layout layout)
    {
        layouts.Add(layout);
        int input = FindInput(layout, name);
        bool hasChain = layout.Ensembles.Any(own => own.Name == name || own.IndexOf(name) >= 0);
        isFound |= input >= 0 || hasChain;
        if (name == newName || (input < 0 && !hasChain))
        {
            return obs => obs;
        }

        CheckJoin(layout, layout);
        if (input >= 0)
        {
            int present = FindInput(layout, newName);
            string fullName = present >= 0 ? layout.Inputs[present].Name : newName;
            return new Relabelling(layout, (_, chain) => chain.Name, (input, fullName)).Apply;
        }

        return new Relabelling(layout, NewNameOf, renamedInput: null).Apply;
    }

    /// <summary>After all layouts: the name must have occurred, and the join must hold between them too.</summary>
    public void CheckWhole()
    {
        if (!isFound)
        {
            IEnumerable<string> chains = layouts
                .SelectMany(own => own.Ensembles)
                .SelectMany(own => own.Chains)
                .Select(chain => chain.Name);
            IEnumerable<string> known = chains.Concat(layouts.SelectMany(SourceLabels.OfInputs)).Distinct();
            throw Fault.Argument("UnknownSource", $"There is no source '{name}' here. There are: {Fault.List(known)}.");
        }

        Layout? renamed = layouts.Find(layout => Has(layout, name));
        Layout? present = layouts.Find(layout => Has(layout, newName));
        if (renamed is not null && present is not null && name != newName)
        {
            CheckJoin(renamed, present);
        }
    }

    private static int FindInput(Layout layout, string label)
    {
        int index = layout.FindInput(label);
        return index >= 0 ? index : Array.IndexOf(SourceLabels.OfInputs(layout), label);
    }

    private static Ensemble? FindEnsemble(Layout layout, string label)
    {
        int index = layout.FindEnsemble(Chain.EnsembleOf(label));
        return index >= 0 ? layout.Ensembles[index] : null;
    }

    private static bool Has(Layout layout, string label) =>
        FindInput(layout, label) >= 0 || FindEnsemble(layout, label) is not null;

    private string NewNameOf(Ensemble ensemble, Chain chain)
    {
        if (ensemble.Name != name)
        {
            return chain.Name == name ? newName : chain.Name;
        }

        if (!newName.Contains('|'))
        {
            return newName + Chain.SuffixOf(chain.Name);
        }

        if (ensemble.Chains.Length == 1 || chain.Name == name)
        {
            return newName;
        }

        return ensemble.IndexOf(name) >= 0
            ? chain.Name
            : throw Refusal(
                $"'{name}' has {ensemble.Chains.Length} replicas, and '{newName}' is one. Rename them one by one"
            );
    }

    /// <param name="renamed">A layout that has the old name.</param>
    /// <param name="present">One that may have the new name.</param>
    private void CheckJoin(Layout renamed, Layout present)
    {
        int input = FindInput(renamed, name);
        int otherInput = FindInput(present, Chain.EnsembleOf(newName));
        Ensemble? other = FindEnsemble(present, newName);
        if (input >= 0 ? other is not null : otherInput >= 0)
        {
            throw Refusal($"one is an ensemble, and the other an external input");
        }

        if (otherInput >= 0 && !renamed.Inputs[input].HasCovarianceOf(present.Inputs[otherInput]))
        {
            throw Refusal($"the two external inputs have different errors or sizes");
        }

        if (other is not null)
        {
            CheckChains(FindEnsemble(renamed, name)!, other);
        }
    }

    private void CheckChains(Ensemble renamed, Ensemble present)
    {
        if (renamed == present && !renamed.IsMixed && renamed.IndexOf(newName) >= 0)
        {
            throw Refusal($"they are two replicas of one measurement, each with its own samples");
        }

        bool Overlaps(Chain chain)
        {
            string target = NewNameOf(renamed, chain);
            int index = target == chain.Name ? -1 : present.IndexOf(target);
            return index >= 0 && chain.Configurations.PositionsIn(present.Chains[index].Configurations).Max() >= 0;
        }

        if (renamed.Name != present.Name && !Array.Exists(renamed.Chains, Overlaps))
        {
            warn(
                $"'{name}' and '{present.Name}' have no configuration of one replica in common, so joining them "
                    + $"restores no correlation. The replicas are {Fault.List(renamed.Chains.Select(own => own.Name))} "
                    + $"and {Fault.List(present.Chains.Select(own => own.Name))}; a replica can be renamed too."
            );
        }
    }

    private PyerrorsException Refusal(Sentence reason) =>
        Fault.Data("NameClash", $"'{name}' cannot become '{newName}': {Sentence.Of(reason)}.");
}

namespace Pyerrors.Plotting;

/// <summary>
/// The report's account of the data: every chain and external input that a result depends on, and the facts of the run.
/// </summary>
internal static class Provenance
{
    public static Html Of(IEnumerable<Quantity> results, IEnumerable<(string Name, string Text)> origin)
    {
        Layout[] layouts = [.. results.SelectMany(result => result.Observables).Select(obs => obs.Layout).Distinct()];
        IEnumerable<ExternalInput> inputs = layouts
            .SelectMany(layout => layout.Inputs)
            .DistinctBy(input => input.Name)
            .OrderBy(input => input.Name, NaturalOrder.Instance);
        Html inputTable = Html.Table(
            ["External input", "Errors"],
            inputs.Select(input => new object?[] { input.Name, Errors(input) })
        );

        string version = typeof(Obs).Assembly.GetName().Version!.ToString(3);
        (string Name, string Text)[] facts = [.. origin, ("Program", $"pyerrors for PowerShell {version}")];
        Html runTable = Html.Table(["Run", ""], facts.Select(fact => new object?[] { fact.Name, fact.Text }));
        return Html.Of($"{ReplicaTable(layouts)}{inputTable}{runTable}");
    }

    private static Html ReplicaTable(Layout[] layouts)
    {
        List<(string Name, string Numbers, string Settings, string? Reweighted)> replicas = [];
        foreach (Layout layout in layouts)
        {
            string? reweighted = layout.IsReweighted ? "yes" : null;
            foreach (Ensemble ensemble in layout.Ensembles)
            {
                string settings = ensemble.Settings.ToString();
                replicas.AddRange(
                    ensemble.Chains.Select(chain => (chain.Name, chain.Configurations.ToString(), settings, reweighted))
                );
            }
        }

        IEnumerable<object?[]> rows = replicas
            .Distinct()
            .OrderBy(replica => replica.Name, NaturalOrder.Instance)
            .Select(replica => new object?[] { replica.Name, replica.Numbers, replica.Settings, replica.Reweighted });
        return Html.Table(["Replica", "Configurations", "Settings", "Reweighted"], rows);
    }

    private static string Errors(ExternalInput input) =>
        string.Join(
            ", ",
            Enumerable.Range(0, input.Size).Select(i => Words.Number(Math.Sqrt(input.Covariance[(i * input.Size) + i])))
        );
}

namespace Pyerrors.Plotting;

/// <summary>The report's account of the data: every chain and external input that a result depends on, and the facts of the run.</summary>
internal static class Provenance
{
    public static Html Of(IEnumerable<Quantity> results, IEnumerable<(string Name, string Text)> origin)
    {
        Layout[] layouts = [.. results.SelectMany(result => result.Observables).Select(obs => obs.Layout).Distinct()];
        var chains = layouts
            .SelectMany(layout =>
                layout.Ensembles.SelectMany(ensemble =>
                    ensemble.Chains.Select(chain =>
                        (
                            chain.Name,
                            Numbers: chain.Configurations.ToString(),
                            Settings: ensemble.Settings.ToString(),
                            layout.IsReweighted
                        )
                    )
                )
            )
            .Distinct()
            .OrderBy(chain => chain.Name, NaturalOrder.Instance);
        var inputs = layouts
            .SelectMany(layout => layout.Inputs)
            .DistinctBy(input => input.Name)
            .OrderBy(input => input.Name, NaturalOrder.Instance);
        Html[] tables =
        [
            Html.Table(
                ["Replica", "Configurations", "Settings", "Reweighted"],
                chains.Select(chain =>
                    new object?[] { chain.Name, chain.Numbers, chain.Settings, chain.IsReweighted ? "yes" : null }
                )
            ),
            Html.Table(
                ["External input", "Errors"],
                inputs.Select(input => new object?[] { input.Name, Errors(input) })
            ),
            Html.Table(
                ["Run", ""],
                origin
                    .Append(
                        ("Program", $"pyerrors for PowerShell {typeof(Obs).Assembly.GetName().Version!.ToString(3)}")
                    )
                    .Select(fact => new object?[] { fact.Item1, fact.Item2 })
            ),
        ];
        return Html.Of($"{tables}");
    }

    private static string Errors(ExternalInput input) =>
        string.Join(
            ", ",
            Enumerable.Range(0, input.Size).Select(i => Words.Number(Math.Sqrt(input.Covariance[(i * input.Size) + i])))
        );
}

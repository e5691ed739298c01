namespace Pyerrors.IO;

/// <summary>
/// Reads the chosen datasets from all files of all replicas. The first file decides what the names mean.
/// </summary>
internal sealed class ArrayReader(ReplicaSource[] replicas, ArrayOptions options, FileContext context)
{
    /// <summary>
    /// Each file is a replica. They are open together, since all their lengths are needed before any is read.
    /// </summary>
    public List<Quantity> ReadReplicas()
    {
        List<IArrayFile> files = [];
        try
        {
            foreach (ReplicaSource replica in replicas)
            {
                files.Add(ArrayFiles.Open(replica.Path, context));
            }

            List<StoredArray> chosen = DatasetChoice.Choose(files[0], replicas[0].Path, options, context);
            List<Layout> layouts = [];
            List<Quantity> results = [];
            foreach (StoredArray array in chosen)
            {
                context.Progress?.Invoke(array.Path, (double)results.Count / chosen.Count);
                results.Add(ReadDataset(array, files, layouts));
            }

            if (layouts.Count > 1)
            {
                context.Warn(
                    $"{replicas[0].Path}: the datasets have different numbers of configurations, and each counts from "
                        + $"1. If they were measured on different ones, read them apart with -ConfigurationDataset."
                );
            }

            return results;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Each file is a configuration, and is opened once for all datasets.</summary>
    public List<Quantity> ReadConfigurations()
    {
        var kept = replicas.Select(KeptFiles).ToArray();
        Layout layout = Obs.LayoutOf(
            replicas.Select(
                (replica, r) =>
                    new Chain(
                        replica.Name,
                        ConfigurationList.From([.. kept[r].Select(file => file.Number)], replica.Name)
                    )
            )
        );

        string firstPath = kept[0][0].Path;
        using IArrayFile firstFile = ArrayFiles.Open(firstPath, context);
        AxisPlan[] models =
        [
            .. DatasetChoice
                .Choose(firstFile, firstPath, options, context)
                .Select(array => new AxisPlan(array, options)),
        ];
        Array.ForEach(models, model => model.Array.Check(model.Select(0, 1)));
        ArraySamples[] samples = Array.ConvertAll(models, model => new ArraySamples(model, layout, context));

        int done = 0;
        foreach ((int r, var files) in kept.Index())
        {
            ArrayReplica replica = ReplicaAt(r);
            foreach ((int start, (string path, int number)) in files.Index())
            {
                context.Progress?.Invoke(path, (double)done / layout.SampleCount);
                using IArrayFile file = ArrayFiles.Open(path, context);
                ArrayHistory history = new(ConfigurationList.Range(number, 1, 1), First: 0, Count: 1);
                foreach ((AxisPlan model, ArraySamples dataset) in models.Zip(samples))
                {
                    AxisPlan plan = PlanLike(model, file, path);
                    plan.Array.Check(plan.Select(0, 1));
                    dataset.Add(plan, history, replica, start);
                }

                done++;
            }
        }

        return [.. models.Zip(samples, (model, dataset) => dataset.ToQuantity(model.Array.Name))];
    }

    private static int CutOf(IReadOnlyList<int> counts, int replica) =>
        counts.ElementAtOrDefault(counts.Count > 1 ? replica : 0);

    /// <summary>Observables on one shared layout are the fastest to combine.</summary>
    private static Layout Share(List<Layout> layouts, Chain[] chains)
    {
        Layout layout = Obs.LayoutOf(chains);
        bool IsSame(Layout known) =>
            known
                .Ensembles[0]
                .Chains.Zip(layout.Ensembles[0].Chains)
                .All(pair => pair.First.Configurations.SameAs(pair.Second.Configurations));

        if (layouts.Find(IsSame) is { } same)
        {
            return same;
        }

        layouts.Add(layout);
        return layout;
    }

    private Quantity ReadDataset(StoredArray first, List<IArrayFile> files, List<Layout> layouts)
    {
        AxisPlan model = new(first, options);
        AxisPlan[] plans = [.. replicas.Select((replica, r) => PlanLike(model, files[r], replica.Path))];
        ArrayHistory[] histories = [.. plans.Select((plan, r) => HistoryOf(plan, files[r], r))];
        foreach ((AxisPlan plan, ArrayHistory history) in plans.Zip(histories))
        {
            plan.Array.Check(plan.Select(history.First, history.Count));
        }

        Chain[] chains = [.. replicas.Zip(histories, (replica, history) => new Chain(replica.Name, history.Numbers))];
        ArraySamples samples = new(model, Share(layouts, chains), context);
        for (int r = 0; r < replicas.Length; r++)
        {
            ArrayReplica replica = ReplicaAt(r) with { IsInOrder = histories[r].Order is null };
            samples.Add(plans[r], histories[r], replica, start: 0);
        }

        // Several .npy files have no name in common.
        string? stem = replicas.Length == 1 ? DatasetChoice.StemOf(first.Path) : null;
        return samples.ToQuantity(first.Name ?? stem);
    }

    private ArrayReplica ReplicaAt(int index) =>
        new(replicas[index].Name, replicas[index].Path, CutOf(options.Skip, index), CutOf(options.SkipLast, index));

    /// <summary>The same dataset in another file.</summary>
    private AxisPlan PlanLike(AxisPlan model, IArrayFile file, string path)
    {
        StoredArray? array = model.Array.Name is { } name ? file.Find(name) : file as NpyFile;
        AxisPlan plan = new(array ?? throw DatasetChoice.NoMatch(file, path, model.Array.Name), options);
        ArraySamples.CheckAlike(model, plan);
        return plan;
    }

    private ArrayHistory HistoryOf(AxisPlan plan, IArrayFile file, int replica)
    {
        int skip = CutOf(options.Skip, replica);
        int skipLast = CutOf(options.SkipLast, replica);
        if (options.ConfigurationDataset is null)
        {
            return ArrayHistory.Counted(plan, skip, skipLast);
        }

        StoredArray numbering = DatasetChoice.Single(file, plan.Array.Path, options.ConfigurationDataset);
        return ArrayHistory.Numbered(plan, numbering, skip, skipLast, context);
    }

    private (string Path, int Number)[] KeptFiles(ReplicaSource replica, int index)
    {
        (string, int)[] kept =
        [
            .. replica
                .Files.Skip(CutOf(options.Skip, index))
                .SkipLast(CutOf(options.SkipLast, index))
                .Select(file => (file.Path, file.Configuration!.Value)),
        ];
        if (kept.Length < Obs.MinimumSamples)
        {
            throw new ObsFileException(
                replica.Path,
                null,
                "TooFewSamples",
                $"{kept.Length} of its {replica.Files.Count} configurations are selected, "
                    + $"but at least {Obs.MinimumSamples} are needed."
            );
        }

        return kept;
    }
}

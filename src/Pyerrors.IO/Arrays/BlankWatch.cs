namespace Pyerrors.IO;

/// <summary>
/// Looks through all files of a dataset for parts that a run reserved and never wrote, which would pass for samples.
/// </summary>
internal sealed class BlankWatch(Layout layout)
{
    private readonly OrderedDictionary<(string Replica, Blank Blank), Watched> watched = [];
    private bool hasWholeSums = true;

    private Ensemble Ensemble => layout.Ensembles[0];

    /// <summary>Empty records for reading some configurations of an array.</summary>
    public static WrittenCells[] CellsFor(AxisPlan plan, int configurations)
    {
        // An array with a fill value may still have been written from a buffer of zeros.
        Blank[] blanks = plan.Array.Fill is { IsZero: false } fill ? [Blank.Zero, fill] : [Blank.Zero];
        return Array.ConvertAll(blanks, blank => new WrittenCells(blank, configurations * plan.AveragedCount));
    }

    /// <summary>
    /// Takes the cells of one file, whose configurations begin at the sample <paramref name="start"/>.
    /// </summary>
    public void Add(WrittenCells cells, AxisPlan plan, ArrayHistory history, ArrayReplica replica, int start)
    {
        if (!watched.TryGetValue((replica.Name, cells.Blank), out Watched? entry))
        {
            entry = new(plan, replica, new(cells.Blank, plan.AveragedAxes.Length));
            watched[(replica.Name, cells.Blank)] = entry;
        }

        entry.Tally.Add(cells, plan, history, start);
    }

    /// <summary>Takes samples of an entry, before an average divides them.</summary>
    public void SeeSums(ReadOnlySpan<double> sums) => hasWholeSums = hasWholeSums && BlankEvidence.AreWhole(sums);

    /// <summary>What is evident once all files are read.</summary>
    /// <param name="parts">The samples of each entry: the real parts, and perhaps the imaginary ones.</param>
    public IEnumerable<string> Warnings(double[][][] parts)
    {
        List<string> warnings = [];
        IEnumerable<Watched> withBlanks = watched.Values.Where(entry => entry.Tally.HasBlanks);
        foreach (IGrouping<Blank, Watched> alike in withBlanks.GroupBy(entry => entry.Tally.Blank))
        {
            BlankEvidence evidence = new(alike.Key, parts, EmptySamples(alike), hasWholeSums);
            foreach ((AxisPlan plan, ArrayReplica replica, BlankTally tally) in alike)
            {
                ConfigurationList numbers = Ensemble.Chains[Ensemble.IndexOf(replica.Name)].Configurations;
                warnings.AddRange(new BlankWarnings(plan, replica, numbers, tally, evidence).All());
            }
        }

        return warnings;
    }

    private bool[] EmptySamples(IEnumerable<Watched> entries)
    {
        bool[] isEmpty = new bool[layout.SampleCount];
        foreach (Watched entry in entries)
        {
            int start = Ensemble.StartOf(Ensemble.IndexOf(entry.Replica.Name));
            entry.Tally.Empty.ForEach(sample => isEmpty[start + sample] = true);
        }

        return isEmpty;
    }

    private sealed record Watched(AxisPlan Plan, ArrayReplica Replica, BlankTally Tally);
}

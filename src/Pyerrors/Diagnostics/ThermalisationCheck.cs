namespace Pyerrors.Diagnostics;

/// <summary>Whether the start of each replica agrees with its later half, and how much to cut if it does not.</summary>
internal static class ThermalisationCheck
{
    public const string Name = "Thermalisation";

    private const int Needed = 2 * LaterHalves.ShortestStart;

    public static ObsCheck Run(Subject subject)
    {
        Chain[] chains = subject.Trace.History.Chains;
        int[] judged = [.. Enumerable.Range(0, chains.Length).Where(r => chains[r].Count >= Needed)];
        if (judged.Length == 0)
        {
            return subject.Pass(
                Name,
                null,
                $"No replica has the {Needed} measurements that are needed to compare its start with the rest."
            );
        }

        LaterHalves later = new(subject.Trace, judged, subject.Ensemble.IsMixed);

        // The first cell may hold more samples than the others, so a start of a few cells says nothing.
        int shortest = subject.Ensemble.Cells is null ? 1 : LaterHalves.ShortestStart;
        Start[] starts = [.. judged.SelectMany(later.CompareStarts).Where(start => start.Count >= shortest)];
        bool Fails(Start start) => start.Probability * starts.Length < subject.Level;
        Start worst = starts.MinBy(start => (start.Probability, -start.Distance))!;
        if (!Fails(worst))
        {
            return subject.Pass(Name, worst.Distance, $"The start agrees with the later half.");
        }

        Chain chain = subject.Ensemble.Chains[worst.Chain];
        int cut = Cut(subject, worst);
        int others = starts.Where(Fails).DistinctBy(start => start.Chain).Count() - 1;
        string again = others > 0 ? Sentence.Of($" Then test again, since {others} more of the replicas fail.") : "";
        string quoted = chain.Name.Replace("'", "''", StringComparison.Ordinal);
        int first = chain.Configurations[cut];

        // Operands on other configurations have other numbers of measurements before that one.
        string remedy = subject.Ensemble.IsMixed
            ? Sentence.Of($"cut each operand with Select-Obs -First {first} -Ensemble '{quoted}', and compute it again")
            : Sentence.Of(
                $"cut the first {cut} measurements, so that it begins at configuration {first}, with "
                    + $"Select-Obs -Skip {cut} -Ensemble '{quoted}'"
            );
        ObsCheck row = subject.Fail(
            Name,
            worst.Distance,
            $"The start of '{chain.Name}' is {worst.Distance:0.0} errors from its later half: {remedy}.{again}"
        );
        return row with { Replica = chain.Name, Cut = cut };
    }

    /// <summary>The measurements to drop: twice the transient, where the drift has only sunk into the noise.</summary>
    private static int Cut(Subject subject, Start start)
    {
        int transient = Transient(subject.Trace.OfChain(start.Chain));
        int cut = transient > 0 ? 2 * transient : start.Count;
        Ensemble ensemble = subject.Ensemble;
        CellGrid? cells = ensemble.Cells;
        if (cells is not null)
        {
            cut = cells.SamplesBefore(cells.History.Starts[start.Chain] + cut) - ensemble.StartOf(start.Chain);
        }

        return Math.Min(cut, ensemble.Chains[start.Chain].Count / 2);
    }

    /// <summary>The cut in the first half that leaves the smallest naive error.</summary>
    private static int Transient(ReadOnlySpan<double> samples)
    {
        double mean = 0;
        double squares = 0;
        double least = double.MaxValue;
        int best = 0;
        for (int cut = samples.Length - 1; cut >= 0; cut--)
        {
            double count = samples.Length - cut;
            double step = samples[cut] - mean;
            mean += step / count;
            squares += step * (samples[cut] - mean);
            double variance = squares / (count * count);
            if (cut <= samples.Length / 2 && variance <= least)
            {
                least = variance;
                best = cut;
            }
        }

        return best;
    }
}

using System.Globalization;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Reads an observable of ADerrors. Its record has the value, the sizes of all sources, and their fluctuations about
/// the value. Later writers add a description and the sources' names, then the replicas' names and configurations. A
/// source with one measurement is an external input, and its fluctuation is its share of the error.
/// </summary>
internal sealed class AdErrorsReader
{
    public const string NoName = "NO NAME";

    /// <summary>
    /// For each source, a largest window and two settings of the analysis, which all writers fill with constants.
    /// </summary>
    private const int UnusedBytes = sizeof(int) + (2 * sizeof(double));

    private readonly RecordCursor cursor;
    private readonly double value;
    private readonly AdErrorsSource[] sources;
    private string? tag;

    private AdErrorsReader(RecordCursor cursor)
    {
        this.cursor = cursor;
        value = cursor.Read<double>(1)[0];
        int count = cursor.ReadInt();
        int[] totals = cursor.Read<int>(count);
        int[] replicaCounts = cursor.Read<int>(count);
        int[][] lengths = Array.ConvertAll(replicaCounts, n => cursor.Read<int>(n));
        int[] ids = cursor.Read<int>(count);
        cursor.Read<byte>((long)UnusedBytes * count);
        sources = new AdErrorsSource[count];
        for (int e = 0; e < count; e++)
        {
            bool isExternal = lengths[e].All(n => n == 1);
            bool addsUp = isExternal || lengths[e].Sum(n => (long)n) == totals[e];
            if (lengths[e].Length == 0 || lengths[e].Any(n => n < 1) || !addsUp)
            {
                throw cursor.Damage($"The replicas of source {e + 1} do not add up to its {totals[e]} measurements.");
            }

            double[][] deltas = Array.ConvertAll(lengths[e], n => cursor.Read<double>(n));
            sources[e] = new(ids[e].ToString(CultureInfo.InvariantCulture), deltas);
        }
    }

    /// <param name="file">The file.</param>
    /// <param name="record">A binary record.</param>
    /// <param name="previous">The layout of the observable before, which is shared if it is the same.</param>
    public static Obs Read(BinaryFile file, BdioRecord record, Layout? previous)
    {
        byte[] content = file.Read<byte>(record.Start, record.Length);
        AdErrorsReader reader = new(new(file, record, content));

        // A writer may leave the names out of the sum.
        if (!BdioFile.Matches(record, content) && !BdioFile.Matches(record, content.AsSpan(0, reader.cursor.Position)))
        {
            throw BdioFile.Mismatch(file, record);
        }

        try
        {
            reader.ReadNames();
            return reader.Build(previous);
        }
        catch (PyerrorsException fault) when (fault is not ObsFileException)
        {
            string place = BinaryFile.Place(record.Offset);
            throw new ObsFileException(file.Path, place, fault.Id, $"{fault.Message}", inner: fault);
        }
    }

    /// <summary>
    /// Splits the fluctuations about the value into the replica's offset and the fluctuations about that.
    /// </summary>
    private static void Place(Layout layout, string replica, double[] deltas, double[] data)
    {
        int e = layout.FindEnsemble(Chain.EnsembleOf(replica));
        Ensemble ensemble = layout.Ensembles[e];
        int chain = ensemble.IndexOf(replica);
        Span<double> entries = data.AsSpan(layout.EnsembleStart(e), ensemble.Length);
        Span<double> own = entries[ensemble.StartOf(chain)..];
        double offset = Vectors.Mean(deltas);
        entries[ensemble.SampleCount + chain] = offset;
        for (int i = 0; i < deltas.Length; i++)
        {
            own[i] = deltas[i] - offset;
        }
    }

    private void ReadNames()
    {
        if (cursor.AtEnd)
        {
            return;
        }

        string description = cursor.ReadText().TrimEnd('\n');
        tag = description is NoName or "" ? null : description;
        foreach (AdErrorsSource source in sources)
        {
            cursor.ReadInt();
            string name = cursor.ReadText();
            source.Name = name.Length > 0 ? name.Replace('|', '_') : source.Name;
        }

        if (cursor.AtEnd)
        {
            return;
        }

        foreach (AdErrorsSource source in sources)
        {
            cursor.ReadInt();
            source.Replicas = Array.ConvertAll(source.Deltas, _ => cursor.ReadText());
            source.Configurations = Array.ConvertAll(source.Deltas, deltas => cursor.Read<int>(deltas.Length));
        }
    }

    private Obs Build(Layout? previous)
    {
        AdErrorsSource[] simulated = Array.FindAll(sources, source => !source.IsExternal);
        AdErrorsExtension? ours = AdErrorsExtension.Read(cursor, simulated);
        var ensembles = new Ensemble[simulated.Length];
        for (int e = 0; e < ensembles.Length; e++)
        {
            IEnumerable<Chain> chains = Enumerable.Range(0, simulated[e].Deltas.Length).Select(simulated[e].Chain);
            ensembles[e] = Obs.LayoutOf(chains).Ensembles[0].With(ours?.Settings[e] ?? GammaSettings.Default);
        }

        InputShare[] inputs = ours?.Inputs ?? [.. sources.Except(simulated).Select(source => source.ToInput())];
        Layout layout = Layout.Create(ensembles, inputs.Select(share => share.Input), ours?.IsReweighted ?? false);
        if (previous is not null && previous.Equivalent(layout))
        {
            layout = previous;
        }

        double[] data = new double[layout.Length];
        foreach (AdErrorsSource source in simulated)
        {
            for (int r = 0; r < source.Deltas.Length; r++)
            {
                Place(layout, source.ReplicaName(r), source.Deltas[r], data);
            }
        }

        foreach ((ExternalInput input, double[] gradient) in inputs)
        {
            gradient.CopyTo(data, layout.InputStart(layout.FindInput(input.Name)));
        }

        if (!double.IsFinite(value) || !double.IsFinite(Vectors.Dot(data, data)))
        {
            throw Fault.Data("NotFinite", $"The value or a fluctuation of the observable is not finite.");
        }

        return new(value, layout, data, tag);
    }
}

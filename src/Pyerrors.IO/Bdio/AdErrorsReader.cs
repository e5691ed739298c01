using System.Globalization;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Reads an observable of ADerrors. Its record has the value, the sizes of all sources, and their fluctuations about the value.
/// Later writers add a description and the sources' names, then the replicas' names and configurations. A source with one
/// measurement is an external input, and its fluctuation is its share of the error.
/// </summary>
internal sealed class AdErrorsReader
{
    public const string NoName = "NO NAME";

    private readonly RecordCursor cursor;
    private readonly double value;
    private readonly Source[] sources;
    private string? tag;

    private AdErrorsReader(RecordCursor cursor)
    {
        this.cursor = cursor;
        value = cursor.Read<double>(1)[0];
        int count = cursor.ReadInt();
        int[] totals = cursor.Read<int>(count),
            replicas = cursor.Read<int>(count);
        int[][] lengths = [.. replicas.Select(n => cursor.Read<int>(n))];
        int[] ids = cursor.Read<int>(count);

        // A largest window and two settings of the analysis follow, which all writers fill with constants.
        cursor.Read<int>(5L * count);
        sources = new Source[count];
        for (int e = 0; e < count; e++)
        {
            bool isExternal = lengths[e].All(n => n == 1);
            if (
                lengths[e].Length == 0
                || lengths[e].Any(n => n < 1)
                || (!isExternal && lengths[e].Sum(n => (long)n) != totals[e])
            )
            {
                throw cursor.Damage($"The replicas of source {e + 1} do not add up to its {totals[e]} measurements.");
            }

            sources[e] = new([.. lengths[e].Select(n => cursor.Read<double>(n))], isExternal)
            {
                Name = ids[e].ToString(CultureInfo.InvariantCulture),
            };
        }
    }

    /// <summary>Follows the record of ADerrors, whose readers stop before it, with what that has no place for.</summary>
    public static ReadOnlySpan<byte> Extension => "pyerrors-pwsh 1\0"u8;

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
            throw new ObsFileException(
                file.Path,
                BinaryFile.Place(record.Offset),
                fault.Id,
                $"{fault.Message}",
                inner: fault
            );
        }
    }

    private void ReadNames()
    {
        if (cursor.AtEnd)
        {
            return;
        }

        tag = cursor.ReadText().TrimEnd('\n') is not (NoName or "") and var description ? description : null;
        foreach (Source source in sources)
        {
            cursor.ReadInt();
            source.Name = cursor.ReadText() is { Length: > 0 } name ? name.Replace('|', '_') : source.Name;
        }

        foreach (Source source in cursor.AtEnd ? [] : sources)
        {
            cursor.ReadInt();
            source.Replicas = [.. source.Deltas.Select(_ => cursor.ReadText())];
            source.Configurations = [.. source.Deltas.Select(deltas => cursor.Read<int>(deltas.Length))];
        }
    }

    private Obs Build(Layout? previous)
    {
        Source[] simulated = Array.FindAll(sources, source => !source.IsExternal);
        bool isOurs = cursor.Skip(Extension),
            isReweighted = isOurs && cursor.ReadInt() != 0;
        Ensemble[] ensembles =
        [
            .. simulated.Select(source =>
                Obs.LayoutOf(source.Deltas.Select((_, r) => source.Chain(r)))
                    .Ensembles[0]
                    .With(isOurs ? ReadSettings() : GammaSettings.Default)
            ),
        ];
        (ExternalInput Input, double[] Gradient)[] inputs = isOurs
            ? [.. ReadInputs()]
            : [.. sources.Where(source => source.IsExternal).Select(UnitInput)];
        Layout layout = Layout.Create(ensembles, inputs.Select(external => external.Input), isReweighted);
        layout = previous is not null && previous.Equivalent(layout) ? previous : layout;

        double[] data = new double[layout.Length];
        foreach (Source source in simulated)
        {
            int e = layout.FindEnsemble(source.Name);
            Ensemble ensemble = layout.Ensembles[e];
            for (int r = 0; r < source.Deltas.Length; r++)
            {
                int chain = ensemble.IndexOf(source.ReplicaName(r)),
                    start = layout.EnsembleStart(e) + ensemble.StartOf(chain);
                double[] deltas = source.Deltas[r];
                double offset = data[layout.EnsembleStart(e) + ensemble.SampleCount + chain] = Vectors.Mean(deltas);
                for (int i = 0; i < deltas.Length; i++)
                {
                    data[start + i] = deltas[i] - offset;
                }
            }
        }

        Array.ForEach(
            inputs,
            external => external.Gradient.CopyTo(data, layout.InputStart(layout.FindInput(external.Input.Name)))
        );
        return double.IsFinite(value) && double.IsFinite(Vectors.Dot(data, data))
            ? new(value, layout, data, tag)
            : throw Fault.Data("NotFinite", $"The value or a fluctuation of the observable is not finite.");
    }

    private static (ExternalInput, double[]) UnitInput(Source source)
    {
        const int MaxSize = 1000;
        return source.Deltas.Length <= MaxSize
            ? (
                new(source.Name, source.Deltas.Length, Dense.Identity(source.Deltas.Length).Flat().ToArray()),
                [.. source.Deltas.Select(share => share[0])]
            )
            : throw Fault.Limit(
                "TooLarge",
                $"The external input '{source.Name}' has {source.Deltas.Length} parts, beyond the limit of {MaxSize}."
            );
    }

    private GammaSettings ReadSettings()
    {
        (double[] numbers, int window) = (cursor.Read<double>(3), cursor.ReadInt());
        return new()
        {
            S = numbers[0],
            TauExp = numbers[1],
            NSigma = numbers[2],
            PackedWindow = window,
        };
    }

    private IEnumerable<(ExternalInput, double[])> ReadInputs()
    {
        for (int left = cursor.ReadInt(); left > 0; left--)
        {
            (string name, int size) = (cursor.ReadText(), cursor.ReadInt());
            yield return (new(name, size, cursor.Read<double>((long)size * size)), cursor.Read<double>(size));
        }
    }

    private sealed record Source(double[][] Deltas, bool IsExternal)
    {
        public required string Name { get; set; }

        public string[]? Replicas { get; set; }

        public int[][]? Configurations { get; set; }

        /// <summary>Names follow the rule of ALPHA's XML. Nameless replicas are counted as pyerrors counts them.</summary>
        public string ReplicaName(int r) =>
            Replicas is null
                ? string.Create(CultureInfo.InvariantCulture, $"{Name}|r{r:000}")
                : ObsXml.ReplicaName(Name, Replicas[r], prefix: null);

        public Chain Chain(int r) =>
            new(
                ReplicaName(r),
                Configurations is null
                    ? ConfigurationList.Range(1, 1, Deltas[r].Length)
                    : ConfigurationList.From(Configurations[r], ReplicaName(r))
            );
    }
}

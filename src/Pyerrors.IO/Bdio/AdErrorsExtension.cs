namespace Pyerrors.IO;

/// <summary>An ensemble's analysis and replicas, as the extension has them.</summary>
/// <param name="Settings">For the Gamma method.</param>
/// <param name="Spacing">The natural time unit; null if the record has only the first block.</param>
/// <param name="Replicas">Their full names; null if the record has only the first block.</param>
internal sealed record StoredEnsemble(GammaSettings Settings, int? Spacing = null, string[]? Replicas = null);

/// <summary>
/// Follows the record of ADerrors, whose readers stop before it, with what that has no place for. It has two blocks,
/// each behind a mark. Release 0.1 writes and reads only the first.
/// </summary>
/// <param name="IsReweighted">The observable's flag.</param>
/// <param name="Ensembles">In the order of the record.</param>
/// <param name="Inputs">The external inputs with their covariances, and the gradients.</param>
internal sealed record AdErrorsExtension(bool IsReweighted, StoredEnsemble[] Ensembles, InputShare[] Inputs)
{
    public static ReadOnlySpan<byte> Mark => "pyerrors-pwsh 1\0"u8;

    private static ReadOnlySpan<byte> SecondMark => "pyerrors-pwsh 2\0"u8;

    /// <summary>Null for a record of another program.</summary>
    public static AdErrorsExtension? Read(RecordCursor cursor, AdErrorsSource[] sources)
    {
        if (!cursor.Skip(Mark))
        {
            return null;
        }

        bool isReweighted = cursor.ReadInt() != 0;
        AdErrorsSource[] simulated = Array.FindAll(sources, source => !source.IsExternal);
        StoredEnsemble[] ensembles = Array.ConvertAll(simulated, _ => new StoredEnsemble(ReadSettings(cursor)));
        List<InputShare> inputs = [];
        int count = cursor.ReadInt();
        Dictionary<string, string?> storedNames = [];
        foreach (AdErrorsSource source in sources.Where(source => source.IsExternal))
        {
            storedNames[source.Name] = source.StoredInputName;
        }

        while (inputs.Count < count)
        {
            string name = cursor.ReadText();
            int size = cursor.ReadInt();
            double[] covariance = cursor.Read<double>((long)size * size);
            ExternalInput input = new(name, size, covariance) { StoredName = storedNames.GetValueOrDefault(name) };
            inputs.Add(new(input, cursor.Read<double>(size)));
        }

        if (cursor.Skip(SecondMark))
        {
            for (int e = 0; e < ensembles.Length; e++)
            {
                ensembles[e] = ReadSecondBlock(cursor, ensembles[e].Settings, simulated[e].Deltas.Length);
            }
        }

        return new(isReweighted, ensembles, [.. inputs]);
    }

    public static void Write(RecordBuilder record, Obs obs)
    {
        record.Put(Mark);
        record.Put(obs.IsReweighted ? 1 : 0);
        foreach (Ensemble ensemble in obs.Layout.Ensembles)
        {
            GammaSettings settings = ensemble.Settings;
            record.Put(settings.S, settings.TauExp, settings.NSigma);
            record.Put(settings.PackedWindow);
        }

        record.Put(obs.Layout.Inputs.Length);
        foreach ((int k, ExternalInput input) in obs.Layout.Inputs.Index())
        {
            record.PutText(input.Name);
            record.Put(input.Size);
            record.Put<double>([.. input.Covariance, .. obs.GradientOf(k)]);
        }

        record.Put(SecondMark);
        foreach (Ensemble ensemble in obs.Layout.Ensembles)
        {
            WriteSecondBlock(record, ensemble);
        }
    }

    private static GammaSettings ReadSettings(RecordCursor cursor) =>
        new()
        {
            S = cursor.ReadDouble(),
            TauExp = cursor.ReadDouble(),
            NSigma = cursor.ReadDouble(),
            PackedWindow = cursor.ReadInt(),
        };

    private static StoredEnsemble ReadSecondBlock(RecordCursor cursor, GammaSettings first, int replicaCount)
    {
        GammaSettings settings = first with
        {
            MinimumS = cursor.ReadDouble(),
            BinSize = cursor.ReadInt(),
            Conservative = cursor.ReadInt() != 0,
        };
        int spacing = cursor.ReadInt();
        string[] replicas = [.. Enumerable.Range(0, replicaCount).Select(_ => cursor.ReadText())];
        return new(settings, spacing, replicas);
    }

    private static void WriteSecondBlock(RecordBuilder record, Ensemble ensemble)
    {
        GammaSettings settings = ensemble.Settings;
        record.Put(settings.MinimumS);
        record.Put(settings.BinSize, settings.Conservative ? 1 : 0, ensemble.Spacing);
        foreach (Chain chain in AdErrorsWriter.ChainsInOrder(ensemble))
        {
            record.PutText(chain.Name);
        }
    }
}

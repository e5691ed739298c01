namespace Pyerrors.IO;

/// <summary>Follows the record of ADerrors, whose readers stop before it, with what that has no place for.</summary>
/// <param name="IsReweighted">The observable's flag.</param>
/// <param name="Settings">For each ensemble, in the order of the record.</param>
/// <param name="Inputs">The external inputs with their covariances, and the gradients.</param>
internal sealed record AdErrorsExtension(bool IsReweighted, GammaSettings[] Settings, InputShare[] Inputs)
{
    public static ReadOnlySpan<byte> Mark => "pyerrors-pwsh 1\0"u8;

    /// <summary>Null for a record of another program.</summary>
    public static AdErrorsExtension? Read(RecordCursor cursor, AdErrorsSource[] ensembles)
    {
        if (!cursor.Skip(Mark))
        {
            return null;
        }

        bool isReweighted = cursor.ReadInt() != 0;
        GammaSettings[] settings = Array.ConvertAll(ensembles, _ => ReadSettings(cursor));
        List<InputShare> inputs = [];
        int count = cursor.ReadInt();
        while (inputs.Count < count)
        {
            string name = cursor.ReadText();
            int size = cursor.ReadInt();
            ExternalInput input = new(name, size, cursor.Read<double>((long)size * size));
            inputs.Add(new(input, cursor.Read<double>(size)));
        }

        return new(isReweighted, settings, [.. inputs]);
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
    }

    private static GammaSettings ReadSettings(RecordCursor cursor)
    {
        double[] numbers = cursor.Read<double>(3);
        return new()
        {
            S = numbers[0],
            TauExp = numbers[1],
            NSigma = numbers[2],
            PackedWindow = cursor.ReadInt(),
        };
    }
}

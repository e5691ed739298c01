using Pyerrors.IO.Wire;

namespace Pyerrors.IO.Json;

/// <summary>
/// A fit is the list of its parameters, which is what pyerrors sees. Its data, models, priors and quality follow in the
/// binary form that jobs and CLIXML use, so one description of a fit serves all three.
/// </summary>
internal static class StoredFit
{
    public const string Key = "fit";

    /// <summary>The bytes in one text. As Base64 they stay far below the limit for a text.</summary>
    private const int ChunkSize = 3 << 20;

    /// <summary>Only "details" is read again; the rest is for people and other programs.</summary>
    public static Structure Describe(FitResult fit)
    {
        byte[] details = ObsWire.Encode(fit.Summary);
        JsonMap stored = new()
        {
            ["models"] = fit.DataSets.Select(set => set.Model.Text).ToList(),
            ["chiSquare"] = fit.ChiSquare,
            ["expectedChiSquare"] = fit.ExpectedChiSquare,
            ["dof"] = fit.Dof,
            ["pValue"] = double.IsFinite(fit.PValue) ? fit.PValue : null,
            ["details"] = details.Chunk(ChunkSize).Select(chunk => Convert.ToBase64String(chunk)).ToList(),
        };
        Obs[] parameters = [.. fit.Observables];
        return new("List", [parameters.Length], parameters, fit)
        {
            Marks = new() { [Key] = stored },
            NumbersInMarks = details.Length / sizeof(double),
        };
    }

    public static FitResult Restore(Obs[] parameters, JsonMap extra)
    {
        if (ObsWire.Decode(Bytes(extra.Map(Key).List("details"))) is not FitSummary summary)
        {
            throw JsonMap.Wrong("details", "the details of a fit");
        }

        HashSet<string?> names = [.. parameters.Select(parameter => parameter.Tag)];
        if (names.Count < parameters.Length || names.Contains(null))
        {
            throw Extension.Mismatch("details of the fit");
        }

        return new(parameters, summary, extra["tag"] as string);
    }

    private static byte[] Bytes(List<object?> chunks)
    {
        using MemoryStream bytes = new();
        foreach (object? chunk in chunks)
        {
            if (chunk is not string text || !System.Buffers.Text.Base64.IsValid(text))
            {
                throw JsonMap.Wrong("details", "texts in Base64");
            }

            bytes.Write(Convert.FromBase64String(text));
        }

        return bytes.ToArray();
    }
}

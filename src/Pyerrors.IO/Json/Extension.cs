using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>What the format has no place for, under a key of each structure that pyerrors ignores.</summary>
internal static class Extension
{
    public const string Key = "pyerrors_pwsh";
    public const string StoredNames = "storedNames";

    private const string Magnitudes = "magnitudes";

    /// <summary>Null if the format holds all there is.</summary>
    /// <param name="structure">With its observables as they were before aligning.</param>
    /// <param name="whole">The layout that is written.</param>
    public static JsonMap? Describe(Structure structure, Layout whole)
    {
        Obs?[] entries = structure.Entries;
        bool isEven = Array.TrueForAll(entries, entry => entry is null || entry.Layout.Equivalent(whole));
        JsonMap extra = isEven
            ? new() { [StoredSettings.Key] = StoredSettings.Describe(whole) }
            : StoredSources.Describe(whole, entries);
        extra[StoredNames] = StoredNamesOf(whole);
        if (Array.Exists(entries, IsRounding))
        {
            extra[Magnitudes] = Array.ConvertAll(entries, entry => IsRounding(entry) ? entry!.Magnitude : 0);
        }

        // A correlator has a place for its tag, where "None" stands for no tag.
        Quantity? owner = structure.Owner;
        extra["tag"] = owner is ICorrelator && owner.Tag != "None" ? null : owner?.Tag;
        extra["matrix"] = owner is MatrixCorr { Size: 1 } ? true : null;
        foreach ((string key, object? value) in structure.Marks?.Entries ?? [])
        {
            extra[key] = value;
        }

        return extra.OrNull();
    }

    /// <summary>What other programs called the replicas and external inputs; null if none has such a name.</summary>
    public static JsonMap? StoredNamesOf(Layout layout)
    {
        JsonMap names = new();
        foreach (Ensemble ensemble in layout.Ensembles)
        {
            Array.ForEach(ensemble.Chains, chain => names[chain.Name] = chain.StoredName);
        }

        Array.ForEach(layout.Inputs, input => names[input.Name] = input.StoredName);
        return names.OrNull();
    }

    /// <summary>The <see cref="Obs.Magnitude"/> of each observable, or 0 where none is stored.</summary>
    public static double[] ReadMagnitudes(JsonMap extra, int count)
    {
        double[] magnitudes = extra[Magnitudes] is null ? new double[count] : extra.Numbers(Magnitudes);
        return magnitudes.Length == count ? magnitudes : throw Mismatch(Magnitudes);
    }

    /// <param name="what">A noun in the plural.</param>
    public static PyerrorsException Mismatch(string what) =>
        Fault.Data(
            "Damaged",
            $"The {what} under '{Key}' do not fit the data beside them. "
                + $"If the data were edited, remove that key to read them as pyerrors does."
        );

    /// <summary>
    /// Whether it is only the rounding of larger terms, which would pass for a small signal without them.
    /// </summary>
    private static bool IsRounding(Obs? entry) =>
        entry is not null && entry.IsZero() && (entry.Value != 0 || !Vectors.IsZero(entry.Data));
}

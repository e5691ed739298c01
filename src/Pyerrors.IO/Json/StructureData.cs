using Pyerrors.Numerics;

namespace Pyerrors.IO.Json;

/// <summary>
/// The sources of one structure as its "data" and "cdata" give them, with a column for each observable.
/// </summary>
internal sealed class StructureData
{
    private readonly Dictionary<string, DeltaRows> replicas = [];
    private readonly Dictionary<string, List<double[]>> gradients = [];
    private readonly JsonMap storedNames;
    private readonly int width;
    private readonly Action<string> warn;

    public StructureData(JsonMap structure, int width, Action<string> warn)
    {
        this.width = width;
        this.warn = warn;
        JsonMap extra = structure.Map(Extension.Key);
        storedNames = extra.Map(Extension.StoredNames);
        List<Ensemble> ensembles = ReadEnsembles(structure.Maps("data"));
        List<ExternalInput> inputs = structure.Maps("cdata").ConvertAll(ReadInput);
        Layout = StoredSettings.Restore(Layout.Create(ensembles, inputs, structure.Flag("reweighted")), extra);
    }

    /// <summary>All sources, with their stored settings.</summary>
    public Layout Layout { get; }

    /// <summary>An observable's vector; null if anything in it is not finite.</summary>
    /// <param name="column">Which observable.</param>
    /// <param name="layout">Some or all of the sources, each with all its configurations.</param>
    public double[]? Vector(int column, Layout layout)
    {
        double[] vector = Vectors.Allocate(layout.Length);
        bool isFinite = true;
        for (int e = 0; e < layout.Ensembles.Length; e++)
        {
            Ensemble ensemble = layout.Ensembles[e];
            Span<double> entries = vector.AsSpan(layout.EnsembleStart(e), ensemble.Length);
            for (int r = 0; r < ensemble.Chains.Length; r++)
            {
                Chain chain = ensemble.Chains[r];
                double offset = replicas[chain.Name]
                    .CopyColumn(column, entries.Slice(ensemble.StartOf(r), chain.Count));
                entries[ensemble.SampleCount + r] = offset;
                isFinite &= double.IsFinite(offset);
            }
        }

        for (int n = 0; n < layout.Inputs.Length; n++)
        {
            List<double[]> rows = gradients[layout.Inputs[n].Name];
            for (int i = 0; i < rows.Count; i++)
            {
                vector[layout.InputStart(n) + i] = rows[i][column];
                isFinite &= double.IsFinite(rows[i][column]);
            }
        }

        return isFinite ? vector : null;
    }

    /// <summary>Whether each defined observable has every source on which its column is not all zeros.</summary>
    public bool IsCoveredBy(Obs?[] entries)
    {
        foreach ((string replica, DeltaRows rows) in replicas)
        {
            string ensemble = Chain.EnsembleOf(replica);
            if (rows.UsedColumns().Any(k => entries[k]?.Layout.FindEnsemble(ensemble) < 0))
            {
                return false;
            }
        }

        foreach ((string input, List<double[]> rows) in gradients)
        {
            bool Lacks(double[] row, int k) => row[k] != 0 && entries[k]?.Layout.FindInput(input) < 0;
            if (rows.Exists(row => Enumerable.Range(0, width).Any(k => Lacks(row, k))))
            {
                return false;
            }
        }

        return true;
    }

    private List<Ensemble> ReadEnsembles(List<JsonMap> listed)
    {
        Dictionary<string, List<Chain>> ensembles = [];
        long length = 0;
        foreach (JsonMap ensemble in listed)
        {
            string id = ensemble.Text("id");
            List<JsonMap> itsReplicas = ensemble.Maps("replica");
            if (itsReplicas.Count == 0)
            {
                throw JsonMap.Wrong("replica", $"the replicas of '{id}'");
            }

            foreach (JsonMap replica in itsReplicas)
            {
                Chain chain = ReadChain(id, replica);
                length += chain.Count;
                ensembles.TryAdd(Chain.EnsembleOf(chain.Name), []);
                ensembles[Chain.EnsembleOf(chain.Name)].Add(chain);
            }
        }

        if (length > DeltaReader.MaxLength)
        {
            throw Fault.Limit(
                "TooLarge",
                $"An observable has more configurations than the limit of {DeltaReader.MaxLength}."
            );
        }

        return [.. ensembles.Values.Select(chains => Obs.LayoutOf(chains).Ensembles[0])];
    }

    private Chain ReadChain(string ensemble, JsonMap replica)
    {
        string name = ReplicaName(ensemble, replica.Text("name"));
        if (replica["deltas"] is not DeltaRows { Count: > 0 } rows)
        {
            throw JsonMap.Wrong("deltas", $"the rows of '{name}'");
        }

        if (rows.Width != width)
        {
            throw Fault.Data(
                "ShapeMismatch",
                $"The rows of '{name}' have {rows.Width} deltas, but there are {width} values."
            );
        }

        replicas[name] = rows;
        return new(name, rows.Configurations(name)) { StoredName = storedNames[name] as string };
    }

    /// <summary>Old files lack the bar between ensemble and replica.</summary>
    private string ReplicaName(string ensemble, string name)
    {
        if (!name.StartsWith(ensemble, StringComparison.Ordinal))
        {
            string full = $"{ensemble}|{name}";
            warn($"The replica '{name}' does not begin with the name of its ensemble, and is called '{full}'.");
            return full;
        }

        bool needsBar = name.Length > ensemble.Length && name[ensemble.Length] != '|';
        return needsBar ? name.Insert(ensemble.Length, "|") : name;
    }

    private ExternalInput ReadInput(JsonMap input)
    {
        string name = input.Text("id");
        double[] covariance = input.Numbers("cov");
        DeclaredShape.Read(input, covariance.Length, $"covariances of '{name}'");
        List<double[]> rows = input.List("grad").ConvertAll(row => JsonMap.ToNumbers(row, "grad"));
        if ((long)rows.Count * rows.Count != covariance.Length || rows.Exists(row => row.Length != width))
        {
            throw Fault.Data(
                "ShapeMismatch",
                $"'grad' of '{name}' needs a row for each row of its covariance matrix, with {width} numbers each."
            );
        }

        gradients[name] = rows;
        return new(name, rows.Count, covariance) { StoredName = storedNames[name] as string };
    }
}

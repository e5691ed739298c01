using System.Globalization;

namespace Pyerrors.IO.Xml;

/// <summary>
/// Writes dobs and pobs. pyerrors finds elements by their position, so the order is fixed and there are no comments.
/// </summary>
internal sealed class AlphaWriter(Obs[] observables, ObsXmlOptions options, FileContext context)
{
    public const string Tool = "pyerrors for PowerShell";

    /// <summary>
    /// Stands in dobs for a sample that equals the value, because 0 means that there was no measurement.
    /// </summary>
    public const double MeasuredZero = 1e-300;

    // The mean of a primary observable's samples is its value, but for these shares of its error and of itself.
    private const double NegligibleInErrors = 1e-8;
    private const double Rounding = 1e-13;

    private readonly Layout whole = Layout.Union(observables);

    private bool IsPrimary => options.Format == ObsXmlFormat.Pobs;

    private string Symbols => string.Join(' ', observables.Select(XmlExtras.Symbol));

    public void Write(Stream stream, string name)
    {
        using XmlOutput xml = new(stream, context.Cancellation);
        xml.Open(Cased("observables"));
        WriteDescription(xml);
        xml.Open(IsPrimary ? "pobs" : "dobs", XmlExtras.Describe(observables));
        xml.Leaf("spec", options.Specification ?? (IsPrimary ? "" : "dobs v1.0"));
        xml.Leaf("origin", options.Origin ?? "");
        xml.Leaf("name", name);
        if (IsPrimary)
        {
            WritePrimary(xml);
        }
        else
        {
            WriteDerived(xml);
        }

        xml.Close();
        xml.Close();
    }

    /// <summary>
    /// Each sample's distance from the value on all of the chain's configurations, and 0 where there is none.
    /// </summary>
    private static double[] Distances(Obs obs, Chain chain)
    {
        double[] column = new double[chain.Count];
        int e = obs.Layout.FindEnsemble(Chain.EnsembleOf(chain.Name));
        int r = e < 0 ? -1 : obs.Layout.Ensembles[e].IndexOf(chain.Name);
        if (r < 0)
        {
            return column;
        }

        int[] places = obs.Layout.Ensembles[e].Chains[r].Configurations.PositionsIn(chain.Configurations);
        ReadOnlySpan<double> deltas = obs.Deltas(e, r);
        double offset = obs.Offset(e, r);
        for (int i = 0; i < places.Length; i++)
        {
            column[places[i]] = AsMeasured(deltas[i] + offset, obs.Value);
        }

        return column;
    }

    private static double AsMeasured(double distance, double value)
    {
        if (distance == 0)
        {
            return MeasuredZero;
        }

        // pyerrors also drops a sample that is exactly zero; one step in the last digit keeps it.
        return distance == -value ? Math.BitIncrement(distance) : distance;
    }

    private static double[] Samples(Obs obs, int replica)
    {
        double mean = obs.Value + obs.Offset(0, replica);
        return Array.ConvertAll(obs.Deltas(0, replica).ToArray(), delta => delta + mean);
    }

    /// <summary>dobs has its outer elements in capitals.</summary>
    private string Cased(string element) => IsPrimary ? element : element.ToUpperInvariant();

    private string LayoutOf(Chain chain) => $"{chain.Count} i f{observables.Length}";

    private void WriteDescription(XmlOutput xml)
    {
        xml.Open(Cased("schema"));
        xml.Leaf(Cased("name"), "lattobs");
        xml.Leaf(Cased("version"), "1.0");
        xml.Close();
        xml.Open("origin");
        xml.Leaf("who", options.Who ?? Environment.UserName);
        xml.Leaf("date", DateTime.Now.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
        xml.Leaf("host", Environment.MachineName);
        xml.Open("tool");
        xml.Leaf("name", Tool);
        xml.Leaf("version", typeof(Obs).Assembly.GetName().Version!.ToString(3));
        xml.Close();
        xml.Close();
    }

    private void WriteDerived(XmlOutput xml)
    {
        double[][] values = Array.ConvertAll(observables, obs => new[] { obs.Value });
        bool hasTags = observables.Any(obs => obs.Tag is not null);
        xml.Array("val", $"1 f{observables.Length}", values, symbols: hasTags ? Symbols : null);
        xml.Leaf("ne", whole.Ensembles.Length);
        xml.Leaf("nc", whole.Inputs.Length);
        foreach (Ensemble ensemble in whole.Ensembles)
        {
            WriteEnsemble(xml, ensemble);
        }

        foreach (ExternalInput input in whole.Inputs)
        {
            WriteInput(xml, input);
        }
    }

    private void WriteEnsemble(XmlOutput xml, Ensemble ensemble)
    {
        xml.Open("edata");
        xml.Leaf("enstag", ensemble.Name);
        xml.Leaf("nr", ensemble.Chains.Length);
        foreach (Chain chain in ensemble.Chains)
        {
            double[][] distances = Array.ConvertAll(observables, obs => Distances(obs, chain));
            xml.Array(ReplicaIds.Of(chain.Name), LayoutOf(chain), distances, chain.Configurations);
        }

        xml.Close();
    }

    private void WriteInput(XmlOutput xml, ExternalInput input)
    {
        double[] Gradient(Obs obs) =>
            obs.Layout.FindInput(input.Name) >= 0 ? obs.Gradient(input.Name) : new double[input.Size];

        xml.Open("cdata");
        xml.Leaf("id", input.Name);
        xml.Array("cov", $"{input.Size} {input.Size} f", [.. input.Covariance.Chunk(input.Size)]);
        xml.Array("grad", $"{input.Size} f{observables.Length}", Array.ConvertAll(observables, Gradient));
        xml.Close();
    }

    private void WritePrimary(XmlOutput xml)
    {
        foreach ((int k, Obs obs) in observables.Index())
        {
            if (WhyNotPrimary(obs) is { } reason)
            {
                throw Fault.Data("NotPrimary", $"Observable {k + 1} {reason}, so pobs cannot hold it. Write dobs.");
            }
        }

        Ensemble ensemble = whole.Ensembles[0];
        xml.Leaf("enstag", ensemble.Name);
        xml.Leaf("nr", ensemble.Chains.Length);
        foreach ((int r, Chain chain) in ensemble.Chains.Index())
        {
            double[][] samples = Array.ConvertAll(observables, obs => Samples(obs, r));
            xml.Array(ReplicaIds.Of(chain.Name), LayoutOf(chain), samples, chain.Configurations, $"cfg {Symbols}");
        }
    }

    private string? WhyNotPrimary(Obs obs)
    {
        if (obs.Layout is not { Ensembles.Length: 1, Inputs: [] })
        {
            return "is not on exactly one ensemble without external inputs";
        }

        if (!obs.Layout.SameShape(observables[0].Layout))
        {
            return "is not on the same configurations as the first";
        }

        double shift = obs.Replicas.Sum(replica => (replica.Mean - obs.Value) * replica.SampleCount) / obs.SampleCount;
        double tolerance = (NegligibleInErrors * obs.Error) + (Rounding * Math.Abs(obs.Value));
        return Math.Abs(shift) > tolerance ? "has a value that is not the mean of its samples" : null;
    }
}

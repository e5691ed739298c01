using Pyerrors.Numerics;

namespace Pyerrors.IO.Xml;

/// <summary>
/// Reads derived observables: their values, each sample's distance from the value, and gradients for external inputs.
/// </summary>
internal sealed class DobsReader
{
    private readonly XmlPart body;
    private readonly FileContext context;
    private readonly bool zeroIsGap;
    private readonly XmlArray values;
    private readonly List<ReplicaTable> replicas = [];
    private readonly List<InputTable> inputs = [];

    /// <param name="body">The element &lt;dobs&gt;.</param>
    /// <param name="replicaPrefix">See <see cref="ReplicaIds.FullName"/>.</param>
    /// <param name="zeroIsGap">Whether the writer is known never to write a measured zero.</param>
    /// <param name="context">For warnings and cancellation.</param>
    public DobsReader(XmlPart body, string? replicaPrefix, bool zeroIsGap, FileContext context)
    {
        this.body = body;
        this.zeroIsGap = zeroIsGap;
        this.context = context;
        values = new(body.One("array"), hasConfigurations: false);
        foreach (XmlPart ensemble in body.Counted("edata", "ne"))
        {
            foreach (XmlPart array in ensemble.Counted("array", "nr"))
            {
                string name = ReplicaIds.FullName(ensemble.One("enstag").Text, array.One("id").Text, replicaPrefix);
                XmlArray table = new XmlArray(array, hasConfigurations: true).Expect(Count);
                replicas.Add(new(table.ToChain(name), table));
            }
        }

        inputs.AddRange(body.Counted("cdata", "nc").Select(ReadInput));
    }

    private int Count => values.Numbers.Length;

    public Obs[] Read()
    {
        var results = new Obs[Count];
        for (int k = 0; k < results.Length; k++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Layout previous = k > 0 ? results[k - 1].Layout : Layout.Empty;
            results[k] = body.Locate(() => Observable(k, previous));
        }

        return XmlExtras.Restore(results, values.Symbols, body);
    }

    private static XmlArray ArrayWithId(XmlPart input, string id)
    {
        XmlPart? found = input.All("array").Find(array => array.One("id").Text == id);
        return new(found ?? throw input.Error("Damaged", $"<cdata> lacks the array '{id}'."), hasConfigurations: false);
    }

    private InputTable ReadInput(XmlPart part)
    {
        XmlArray covariance = ArrayWithId(part, "cov");
        XmlArray gradients = ArrayWithId(part, "grad");
        ExternalInput input = part.Locate(() =>
            new ExternalInput(part.One("id").Text, gradients.Rows, covariance.Numbers)
        );
        return new(input, gradients.Columns == 1 ? gradients : gradients.Expect(Count));
    }

    private Obs Observable(int k, Layout previous)
    {
        ReplicaDistances[] measured = [.. replicas.Select(replica => Measured(replica, k)).OfType<ReplicaDistances>()];
        InputShare[] shares =
        [
            .. inputs.Select(input => input.Share(k)).Where(share => !Vectors.IsZero(share.Gradient)),
        ];
        IEnumerable<Ensemble> ensembles = measured
            .Select(replica => replica.Chain)
            .GroupBy(chain => Chain.EnsembleOf(chain.Name))
            .Select(chains => Obs.LayoutOf(chains).Ensembles[0]);
        Layout layout = Layout.Create(ensembles, shares.Select(share => share.Input));
        double[] data = new double[layout.Length];
        foreach (ReplicaDistances replica in measured)
        {
            replica.CopyTo(layout, data);
        }

        foreach (InputShare share in shares)
        {
            share.CopyTo(layout, data);
        }

        return new(values.Numbers[k], layout.Equivalent(previous) ? previous : layout, data);
    }

    /// <summary>Null if the observable was not measured on the replica.</summary>
    private ReplicaDistances? Measured(ReplicaTable replica, int k)
    {
        double[] entries = replica.Table.Column(k);
        if (Vectors.IsZero(entries))
        {
            return null;
        }

        int[] rows = MeasuredRows(replica, entries, k);
        entries.AsSpan().Replace(AlphaWriter.MeasuredZero, 0);
        ReplicaDistances all = new(replica.Chain, entries);
        return rows.Length < entries.Length ? all.On(rows) : all;
    }

    /// <summary>
    /// A zero stands both for a sample equal to the value and for no measurement. It is a sample if the whole row is
    /// zero, since the row is there for some observable, or if the samples are discrete.
    /// </summary>
    private int[] MeasuredRows(ReplicaTable replica, double[] entries, int k)
    {
        int[] all = [.. Enumerable.Range(0, entries.Length)];
        int[] rows = Array.FindAll(all, row => entries[row] != 0 || Vectors.IsZero(replica.Table.Row(row)));
        if (rows.Length == all.Length || zeroIsGap || !ReplicaDistances.AreDiscrete(entries, values.Numbers[k]))
        {
            return rows;
        }

        context.Warning?.Invoke(
            $"{body.Path}: observable {k + 1} has discrete samples on '{replica.Chain.Name}', so its "
                + $"{all.Length - rows.Length} zeros there are taken as samples equal to its value. The format writes "
                + $"a missing measurement in the same way."
        );
        return all;
    }

    /// <summary>A replica's rows, with a column for each observable.</summary>
    private sealed record ReplicaTable(Chain Chain, XmlArray Table);

    /// <summary>An external input, with a column of gradients for each observable, or one for all.</summary>
    private sealed record InputTable(ExternalInput Input, XmlArray Gradients)
    {
        public InputShare Share(int k) => new(Input, Gradients.Column(Math.Min(k, Gradients.Columns - 1)));
    }
}

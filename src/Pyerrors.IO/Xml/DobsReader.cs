using Pyerrors.Numerics;

namespace Pyerrors.IO.Xml;

/// <summary>Reads derived observables: their values, each sample's distance from the value, and gradients for external inputs.</summary>
internal sealed class DobsReader
{
    private readonly XmlPart body;
    private readonly FileContext context;
    private readonly bool zeroIsGap;
    private readonly XmlArray values;
    private readonly List<(string Name, XmlArray Entries, ConfigurationList Configurations)> replicas = [];
    private readonly List<(ExternalInput Input, XmlArray Gradients)> inputs = [];

    /// <param name="body">The element &lt;dobs&gt;.</param>
    /// <param name="replicaName">The full name for an ensemble's tag and a replica's id.</param>
    /// <param name="zeroIsGap">Whether the writer is known never to write a measured zero.</param>
    /// <param name="context">For warnings and cancellation.</param>
    public DobsReader(XmlPart body, Func<string, string, string> replicaName, bool zeroIsGap, FileContext context)
    {
        (this.body, this.zeroIsGap, this.context) = (body, zeroIsGap, context);
        values = new(body.One("array"), hasConfigurations: false);
        int count = values.Numbers.Length;
        foreach (XmlPart ensemble in body.Counted("edata", "ne"))
        {
            foreach (XmlPart array in ensemble.Counted("array", "nr"))
            {
                string name = replicaName(ensemble.One("enstag").Text, array.One("id").Text);
                XmlArray entries = new XmlArray(array, hasConfigurations: true).Expect(count);
                replicas.Add((name, entries, array.Locate(() => ConfigurationList.From(entries.Configurations, name))));
            }
        }

        foreach (XmlPart input in body.Counted("cdata", "nc"))
        {
            XmlArray Named(string id) =>
                new(
                    input.All("array").Find(array => array.One("id").Text == id)
                        ?? throw input.Error("Damaged", $"<cdata> lacks the array '{id}'."),
                    hasConfigurations: false
                );
            (XmlArray covariance, XmlArray gradients) = (Named("cov"), Named("grad"));
            inputs.Add(
                (
                    input.Locate(() => new ExternalInput(input.One("id").Text, gradients.Rows, covariance.Numbers)),
                    gradients.Columns == 1 ? gradients : gradients.Expect(count)
                )
            );
        }
    }

    public Obs[] Read()
    {
        var results = new Obs[values.Numbers.Length];
        for (int k = 0; k < results.Length; k++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            results[k] = body.Locate(() => Observable(k, k > 0 ? results[k - 1].Layout : Layout.Empty));
        }

        return XmlExtras.Restore(results, values.Symbols, body);
    }

    /// <summary>Whether the samples are multiples of one step, as a topological charge is, so that some equal the mean.</summary>
    private static bool IsDiscrete(double[] entries, double value)
    {
        double step = entries.Where(entry => entry != 0).Min(Math.Abs);
        return entries
            .Append(value)
            .All(entry => Math.Abs(entry / step) < 1e4 && Math.Abs((entry / step) - Math.Round(entry / step)) < 1e-9);
    }

    private Obs Observable(int k, Layout previous)
    {
        var measured = replicas
            .Select(replica => Measured(replica, k))
            .OfType<(Chain Chain, double[] Entries)>()
            .ToList();
        var gradients = inputs
            .Select(input => (input.Input, Entries: input.Gradients.Column(Math.Min(k, input.Gradients.Columns - 1))))
            .Where(input => !Vectors.IsZero(input.Entries))
            .ToList();
        Layout layout = Layout.Create(
            measured
                .Select(part => part.Chain)
                .GroupBy(chain => Chain.EnsembleOf(chain.Name))
                .Select(chains => Obs.LayoutOf(chains).Ensembles[0]),
            gradients.Select(input => input.Input)
        );
        double[] data = new double[layout.Length];
        foreach ((Chain chain, double[] entries) in measured)
        {
            int e = layout.FindEnsemble(Chain.EnsembleOf(chain.Name)),
                r = layout.Ensembles[e].IndexOf(chain.Name);
            Span<double> own = data.AsSpan(layout.EnsembleStart(e));
            double offset = own[layout.Ensembles[e].SampleCount + r] = Vectors.Mean(entries);
            Array.ConvertAll(entries, entry => entry - offset).CopyTo(own[layout.Ensembles[e].StartOf(r)..]);
        }

        gradients.ForEach(input => input.Entries.CopyTo(data, layout.InputStart(layout.FindInput(input.Input.Name))));
        return new(values.Numbers[k], layout.Equivalent(previous) ? previous : layout, data);
    }

    /// <summary>
    /// A zero stands both for a sample equal to the value and for no measurement. It is a sample if the whole row is zero,
    /// since the row is there for some observable, or if the samples are discrete.
    /// </summary>
    private (Chain, double[])? Measured(
        (string Name, XmlArray Entries, ConfigurationList Configurations) replica,
        int k
    )
    {
        (string name, XmlArray table, ConfigurationList configurations) = replica;
        double[] entries = table.Column(k);
        if (Vectors.IsZero(entries))
        {
            return null;
        }

        int[] rows =
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Where(row =>
                    entries[row] != 0 || Vectors.IsZero(table.Numbers.AsSpan(row * table.Columns, table.Columns))
                ),
        ];
        if (rows.Length < table.Rows && !zeroIsGap && IsDiscrete(entries, values.Numbers[k]))
        {
            context.Warning?.Invoke(
                $"{body.Path}: observable {k + 1} has discrete samples on '{name}', so its {table.Rows - rows.Length} zeros there are taken as samples equal to its value. The format writes a missing measurement in the same way."
            );
        }
        else if (rows.Length < table.Rows)
        {
            (configurations, entries) = (
                ConfigurationList.From(Array.ConvertAll(rows, row => table.Configurations[row]), name),
                Array.ConvertAll(rows, row => entries[row])
            );
        }

        return (
            new(name, configurations),
            Array.ConvertAll(entries, entry => entry == AlphaWriter.MeasuredZero ? 0 : entry)
        );
    }
}

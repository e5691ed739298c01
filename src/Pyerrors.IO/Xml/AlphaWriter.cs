using System.Globalization;
using System.Text;
using System.Xml;

namespace Pyerrors.IO.Xml;

/// <summary>Writes dobs and pobs. pyerrors finds elements by their position, so the order is fixed and there are no comments.</summary>
internal sealed class AlphaWriter(Obs[] observables, ObsXmlOptions options, FileContext context)
{
    public const string Tool = "pyerrors for PowerShell";

    /// <summary>Stands in dobs for a sample that equals the value, because 0 means that there was no measurement.</summary>
    public const double MeasuredZero = 1e-300;

    private readonly Layout whole = Layout.Union(observables);
    private readonly StringBuilder row = new();

    private string Symbols => string.Join(' ', observables.Select(XmlExtras.Symbol));

    public void Write(Stream stream, string name)
    {
        bool isPrimary = options.Format == ObsXmlFormat.Pobs;
        string Cased(string element) => isPrimary ? element : element.ToUpperInvariant();
        using var xml = XmlWriter.Create(stream, new() { Encoding = new UTF8Encoding(false), NewLineChars = "\n" });
        xml.WriteStartDocument();
        xml.WriteWhitespace("\n");
        Open(xml, Cased("observables"));
        Leaves(xml, Cased("schema"), (Cased("name"), "lattobs"), (Cased("version"), "1.0"));
        Open(xml, "origin");
        Leaves(
            xml,
            null,
            ("who", options.Who ?? Environment.UserName),
            ("date", DateTime.Now.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)),
            ("host", Environment.MachineName)
        );
        Leaves(xml, "tool", ("name", Tool), ("version", typeof(Obs).Assembly.GetName().Version!.ToString(3)));
        Close(xml);
        Open(xml, isPrimary ? "pobs" : "dobs", XmlExtras.Describe(observables));
        Leaves(
            xml,
            null,
            ("spec", options.Specification ?? (isPrimary ? "" : "dobs v1.0")),
            ("origin", options.Origin ?? ""),
            ("name", name)
        );
        (isPrimary ? (Action<XmlWriter>)WritePrimary : WriteDerived)(xml);
        Close(xml);
        Close(xml);
    }

    private static void Open(XmlWriter xml, string element, string? extras = null)
    {
        xml.WriteStartElement(element);
        if (extras is not null)
        {
            xml.WriteAttributeString(XmlExtras.Attribute, extras);
        }

        xml.WriteWhitespace("\n");
    }

    private static void Close(XmlWriter xml)
    {
        xml.WriteFullEndElement();
        xml.WriteWhitespace("\n");
    }

    /// <summary>The spaces around each text are needed: pyerrors fails on an empty element.</summary>
    private static void Leaves(XmlWriter xml, string? parent, params (string Element, object Value)[] leaves)
    {
        if (parent is not null)
        {
            Open(xml, parent);
        }

        foreach ((string element, object value) in leaves)
        {
            string text = Convert.ToString(value, CultureInfo.InvariantCulture)!;
            bool isName = element is "id" or "enstag";
            if (
                text.EnumerateRunes()
                    .Any(rune =>
                        rune.IsBmp
                        && (
                            rune == Rune.ReplacementChar
                                ? !text.Contains('\ufffd')
                                : !XmlConvert.IsXmlChar((char)rune.Value)
                        )
                    ) || (isName && text != text.Trim())
            )
            {
                throw Fault.Argument(
                    "BadName",
                    $"XML cannot hold the {element} '{text}', which has a control character{(isName ? " or a space at its start or end" : "")}."
                );
            }

            xml.WriteElementString(element, $" {text} ");
            xml.WriteWhitespace("\n");
        }

        if (parent is not null)
        {
            Close(xml);
        }
    }

    private static string IdOf(Chain chain) =>
        chain.Name.IndexOf('|') is >= 0 and var bar ? chain.Name.Remove(bar, 1) : chain.Name;

    /// <summary>Each sample's distance from the value on all of the chain's configurations, and 0 where there is none.</summary>
    private static double[] Distances(Obs obs, Chain chain)
    {
        double[] column = new double[chain.Count];
        if (
            obs.Layout.FindEnsemble(Chain.EnsembleOf(chain.Name)) is >= 0 and var e
            && obs.Layout.Ensembles[e].IndexOf(chain.Name) is >= 0 and var r
        )
        {
            int[] places = obs.Layout.Ensembles[e].Chains[r].Configurations.PositionsIn(chain.Configurations);
            ReadOnlySpan<double> deltas = obs.Deltas(e, r);
            for (int i = 0; i < places.Length; i++)
            {
                // pyerrors also drops a sample that is exactly zero; one step in the last digit keeps it.
                double distance = deltas[i] + obs.Offset(e, r);
                column[places[i]] =
                    distance == 0 ? MeasuredZero
                    : distance == -obs.Value ? Math.BitIncrement(distance)
                    : distance;
            }
        }

        return column;
    }

    private void WriteDerived(XmlWriter xml)
    {
        WriteArray(
            xml,
            "val",
            $"1 f{observables.Length}",
            observables.Any(obs => obs.Tag is not null) ? Symbols : null,
            null,
            [.. observables.Select(obs => new[] { obs.Value })]
        );
        Leaves(xml, null, ("ne", whole.Ensembles.Length), ("nc", whole.Inputs.Length));
        foreach (Ensemble ensemble in whole.Ensembles)
        {
            Open(xml, "edata");
            Leaves(xml, null, ("enstag", ensemble.Name), ("nr", ensemble.Chains.Length));
            foreach (Chain chain in ensemble.Chains)
            {
                WriteArray(
                    xml,
                    IdOf(chain),
                    $"{chain.Count} i f{observables.Length}",
                    null,
                    chain.Configurations,
                    Array.ConvertAll(observables, obs => Distances(obs, chain))
                );
            }

            Close(xml);
        }

        foreach (ExternalInput input in whole.Inputs)
        {
            Open(xml, "cdata");
            Leaves(xml, null, ("id", input.Name));
            WriteArray(xml, "cov", $"{input.Size} {input.Size} f", null, null, [.. input.Covariance.Chunk(input.Size)]);
            double[][] gradients = Array.ConvertAll(
                observables,
                obs => obs.Layout.FindInput(input.Name) >= 0 ? obs.Gradient(input.Name) : new double[input.Size]
            );
            WriteArray(xml, "grad", $"{input.Size} f{observables.Length}", null, null, gradients);
            Close(xml);
        }
    }

    private void WritePrimary(XmlWriter xml)
    {
        foreach ((int k, Obs obs) in observables.Index())
        {
            string? reason =
                obs.Layout is not { Ensembles.Length: 1, Inputs: [] }
                    ? "is not on exactly one ensemble without external inputs"
                : !obs.Layout.SameShape(observables[0].Layout) ? "is not on the same configurations as the first"
                : Math.Abs(
                    obs.Replicas.Sum(replica => (replica.Mean - obs.Value) * replica.SampleCount) / obs.SampleCount
                )
                > (1e-8 * obs.Error) + (1e-13 * Math.Abs(obs.Value))
                    ? "has a value that is not the mean of its samples"
                : null;
            if (reason is not null)
            {
                throw Fault.Data("NotPrimary", $"Observable {k + 1} {reason}, so pobs cannot hold it. Write dobs.");
            }
        }

        Ensemble ensemble = whole.Ensembles[0];
        Leaves(xml, null, ("enstag", ensemble.Name), ("nr", ensemble.Chains.Length));
        foreach ((int r, Chain chain) in ensemble.Chains.Index())
        {
            double[][] samples = Array.ConvertAll(
                observables,
                obs => Array.ConvertAll(obs.Deltas(0, r).ToArray(), delta => delta + (obs.Value + obs.Offset(0, r)))
            );
            WriteArray(
                xml,
                IdOf(chain),
                $"{chain.Count} i f{observables.Length}",
                $"cfg {Symbols}",
                chain.Configurations,
                samples
            );
        }
    }

    private void WriteArray(
        XmlWriter xml,
        string id,
        string layout,
        string? symbols,
        ConfigurationList? configurations,
        double[][] columns
    )
    {
        Open(xml, "array");
        Leaves(
            xml,
            null,
            [("id", id), ("layout", layout), .. symbols is null ? [] : new (string, object)[] { ("symbol", symbols) }]
        );
        for (int i = 0; i < columns[0].Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            row.Clear().Append(CultureInfo.InvariantCulture, $"{configurations?[i]}");
            foreach (double[] column in columns)
            {
                // Without a point, pyerrors would hold a column of whole numbers as integers, and truncate sums.
                double number = double.IsFinite(column[i])
                    ? column[i]
                    : throw Fault.Data("NotFinite", $"'{id}' holds {column[i]}, which cannot be written.");
                row.Append(CultureInfo.InvariantCulture, $" {number:R}")
                    .Append(double.IsInteger(number) && Math.Abs(number) < 1e15 ? ".0" : "");
            }

            xml.WriteString(row.Append('\n').ToString());
        }

        Close(xml);
    }
}

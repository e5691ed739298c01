using static Pyerrors.IO.Wire.Codecs;
using static Pyerrors.IO.Wire.WireReader;

namespace Pyerrors.IO.Wire;

/// <summary>Observables and their sources.</summary>
internal static class ObsCodecs
{
    public static Codec[] All { get; } =
    [
        Of<ConfigurationList>(
            1,
            (w, x) =>
                x.IsRegular ? w.Flag(true).Int(x.First).Int(x.Step).Int(x.Count) : w.Flag(false).Values<int>([.. x]),
            ReadConfigurations
        ),
        Of<History>(
            2,
            (w, x) => w.List(x.Chains, chain => w.Text(chain.Name).Object(chain.Configurations)),
            ReadHistory
        ),
        Of<GammaSettings>(
            3,
            (w, x) =>
                w.Number(x.S)
                    .Number(x.TauExp)
                    .Number(x.NSigma)
                    .OptionalInt(x.PackedWindow == -1 ? null : x.PackedWindow),
            r =>
                new()
                {
                    S = r.Number(),
                    TauExp = r.Number(),
                    NSigma = r.Number(),
                    PackedWindow = r.OptionalInt() ?? -1,
                }
        ),
        Of<Ensemble>(
            4,
            (w, x) => w.Text(x.Name).Object(x.History).Object(x.Settings),
            r => new(r.Name(), r.Object<History>(), r.Object<GammaSettings>())
        ),
        Of<ExternalInput>(
            5,
            (w, x) => w.Text(x.Name).Int(x.Size).Values<double>(x.Covariance),
            r => new(r.Name(), r.Int(), r.Values<double>())
        ),
        Of<Layout>(6, (w, x) => w.Objects(x.Ensembles).Objects(x.Inputs).Flag(x.IsReweighted), ReadLayout),
        Of<Obs>(7, (w, x) => w.Number(x.Value).Object(x.Layout).Values<double>(x.Data).Text(x.Tag), ReadObs),
        Of<ObsSummary>(
            20,
            (w, x) => w.Int(x.Count).Object(x.Sum).Object(x.Mean).Object(x.WeightedMean),
            r => new(r.Int(), r.Object<Obs>(), r.Object<Obs>(), r.Optional<Obs>())
        ),
    ];

    private static ConfigurationList ReadConfigurations(WireReader r)
    {
        if (!r.Flag())
        {
            int[] numbers = r.Values<int>();
            Require(numbers.Length > 0, "a replica is empty");
            return ConfigurationList.From(numbers, "a serialized replica");
        }

        // A fluctuation for each configuration is still to come.
        (int first, int step, int count) = (r.Int(), r.Int(), r.Count(sizeof(double)));
        Require(
            count > 0 && step > 0 && Math.Max(first, 0) + ((count - 1L) * step) <= int.MaxValue,
            "its configuration numbers are out of range"
        );
        return ConfigurationList.Range(first, step, count);
    }

    private static History ReadHistory(WireReader r)
    {
        Chain[] chains = r.List(() => new Chain(r.Name(), r.Object<ConfigurationList>()));
        Require(chains.Length > 0, "an ensemble is empty");
        History history = new(chains);
        Require(history.Chains.SequenceEqual(chains), "its replicas are out of order");
        return history;
    }

    private static Layout ReadLayout(WireReader r)
    {
        (Ensemble[] ensembles, ExternalInput[] inputs) = (r.Objects<Ensemble>(), r.Objects<ExternalInput>());
        var layout = Layout.Create(ensembles, inputs, r.Flag());
        Require(
            layout.Ensembles.SequenceEqual(ensembles) && layout.Inputs.SequenceEqual(inputs),
            "its sources are out of order"
        );
        return layout.Equivalent(Layout.Empty) ? Layout.Empty : layout;
    }

    private static Obs ReadObs(WireReader r)
    {
        Obs obs = new(r.Number(), r.Object<Layout>(), r.Values<double>(), r.Text());
        Require(obs.Data.Length == obs.Layout.Length, "its fluctuations do not match its configurations");
        return obs;
    }
}

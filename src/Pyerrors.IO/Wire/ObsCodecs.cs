using System.Diagnostics;
using static Pyerrors.IO.Wire.Codecs;
using static Pyerrors.IO.Wire.WireReader;

namespace Pyerrors.IO.Wire;

/// <summary>Observables and their sources.</summary>
internal static class ObsCodecs
{
    public static Codec[] All { get; } =
    [
        Of<ConfigurationList>(1, WriteConfigurations, ReadConfigurations),
        Of<History>(33, WriteHistory, r => ReadHistory(r, ReadChainWithStoredName)),
        Of<GammaSettings>(30, WriteSettings, ReadSettings),
        Of<Ensemble>(
            31,
            (w, x) => w.Text(x.Name).Object(x.History).Object(x.Settings).Int(x.Spacing).Flag(x.IsMixed),
            r => new(r.Name(), r.Object<History>(), r.Object<GammaSettings>(), r.Int(), r.Flag())
        ),
        Of<ExternalInput>(
            34,
            (w, x) => w.Text(x.Name).Int(x.Size).Values<double>(x.Covariance).Text(x.StoredName),
            r => new(r.Name(), r.Int(), r.Values<double>()) { StoredName = r.Text() }
        ),
        Of<Layout>(6, (w, x) => w.Objects(x.Ensembles).Objects(x.Inputs).Flag(x.IsReweighted), ReadLayout),
        Of<Obs>(32, WriteObs, ReadObsWithMagnitude),
        Of<ObsSummary>(
            20,
            (w, x) => w.Int(x.Count).Object(x.Sum).Object(x.Mean).Object(x.WeightedMean),
            r => new(r.Int(), r.Object<Obs>(), r.Object<Obs>(), r.Optional<Obs>())
        ),
        Earlier<History>(2, r => ReadHistory(r, ReadChain)),
        Earlier<GammaSettings>(3, ReadWindowSettings),
        Earlier<Ensemble>(4, ReadEnsembleWithoutSpacing),
        Earlier<ExternalInput>(5, r => new(r.Name(), r.Int(), r.Values<double>())),
        Earlier<Obs>(7, ReadObs),
    ];

    /// <summary>A kind that is still read. It stands after the present one of its type, so it is not written.</summary>
    private static Codec Earlier<T>(int number, Func<WireReader, T> read)
        where T : class => Of(number, (_, _) => throw new UnreachableException(), read);

    private static WireWriter WriteConfigurations(WireWriter w, ConfigurationList numbers) =>
        numbers.IsRegular
            ? w.Flag(true).Int(numbers.First).Int(numbers.Step).Int(numbers.Count)
            : w.Flag(false).Values<int>([.. numbers]);

    private static WireWriter WriteSettings(WireWriter w, GammaSettings settings)
    {
        w.Number(settings.S).Number(settings.TauExp).Number(settings.NSigma).OptionalInt(settings.PackedWindow);
        return w.Number(settings.MinimumS).Int(settings.BinSize).Flag(settings.Conservative);
    }

    private static GammaSettings ReadSettings(WireReader r) =>
        ReadWindowSettings(r) with
        {
            MinimumS = r.Number(),
            BinSize = r.Int(),
            Conservative = r.Flag(),
        };

    private static GammaSettings ReadWindowSettings(WireReader r) =>
        new()
        {
            S = r.Number(),
            TauExp = r.Number(),
            NSigma = r.Number(),
            PackedWindow = r.OptionalInt() ?? -1,
        };

    private static Ensemble ReadEnsembleWithoutSpacing(WireReader r)
    {
        Ensemble measured = new(r.Name(), r.Object<History>(), GammaSettings.Default);
        return measured.WithStored(r.Object<GammaSettings>(), spacing: null);
    }

    private static WireWriter WriteObs(WireWriter w, Obs obs) =>
        w.Number(obs.Value).Object(obs.Layout).Values<double>(obs.Data).Text(obs.Tag).Number(obs.Magnitude);

    private static Obs ReadObsWithMagnitude(WireReader r)
    {
        Obs obs = ReadObs(r);
        return new(obs.Value, obs.Layout, obs.Data, obs.Tag) { Magnitude = r.Number() };
    }

    private static ConfigurationList ReadConfigurations(WireReader r)
    {
        if (!r.Flag())
        {
            int[] numbers = r.Values<int>();
            Require(numbers.Length > 0, "a replica is empty");
            return ConfigurationList.From(numbers, "a serialized replica");
        }

        // A fluctuation for each configuration is still to come.
        int first = r.Int();
        int step = r.Int();
        int count = r.Count(sizeof(double));
        Require(
            count > 0 && step > 0 && Math.Max(first, 0) + ((count - 1L) * step) <= int.MaxValue,
            "its configuration numbers are out of range"
        );
        return ConfigurationList.Range(first, step, count);
    }

    private static WireWriter WriteHistory(WireWriter w, History history) =>
        w.List(history.Chains, chain => w.Text(chain.Name).Object(chain.Configurations).Text(chain.StoredName));

    private static Chain ReadChain(WireReader r) => new(r.Name(), r.Object<ConfigurationList>());

    private static Chain ReadChainWithStoredName(WireReader r) => ReadChain(r) with { StoredName = r.Text() };

    private static History ReadHistory(WireReader r, Func<WireReader, Chain> readChain)
    {
        Chain[] chains = r.List(() => readChain(r));
        Require(chains.Length > 0, "an ensemble is empty");
        History history = new(chains);
        Require(history.Chains.SequenceEqual(chains), "its replicas are out of order");
        return history;
    }

    private static Layout ReadLayout(WireReader r)
    {
        Ensemble[] ensembles = r.Objects<Ensemble>();
        ExternalInput[] inputs = r.Objects<ExternalInput>();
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

using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>Makes the record that <see cref="AdErrorsReader"/> describes.</summary>
internal static class AdErrorsWriter
{
    /// <summary>ADerrors' default factor for its window, which every writer puts into the record.</summary>
    private const double DefaultStau = 4;

    /// <summary>pyerrors keeps eight digits of a name's hash as its id.</summary>
    private const int IdModulus = 100_000_000;

    public static byte[] Encode(Obs obs)
    {
        Source[] sources =
        [
            .. obs.Layout.Ensembles.Select((_, e) => Simulated(obs, e)),
            .. obs.Layout.Inputs.SelectMany((_, k) => External(obs, k)),
        ];
        if (sources.GroupBy(source => source.Name).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw Fault.Data(
                "NameClash",
                $"BDIO would have two sources named '{clash.Key}', since it numbers the parts of a correlated "
                    + $"external input. Rename one of them."
            );
        }

        int[] ids = Ids(sources);
        RecordBuilder record = new();
        record.Put(obs.Value);
        PutNumbers(record, sources, ids);
        record.PutText(obs.Tag ?? AdErrorsReader.NoName);
        PutNames(record, sources, ids);
        AdErrorsExtension.Write(record, obs);
        return record.ToArray();
    }

    /// <summary>In the order of the file that they came from, and otherwise in that of their names.</summary>
    public static Chain[] ChainsInOrder(Ensemble ensemble) =>
        [.. ensemble.Chains.OrderBy(chain => Spelling.Parse(chain.StoredName).Place ?? int.MaxValue)];

    private static void PutNumbers(RecordBuilder record, Source[] sources, int[] ids)
    {
        record.Put(sources.Length);
        record.PutEach(sources.Select(source => source.Deltas.Length));
        record.PutEach(sources.Select(source => source.Chains.Length));
        record.PutEach(sources.SelectMany(source => source.Chains.Select(chain => chain.Count)));
        record.PutEach(ids);

        // The largest window, the exponential autocorrelation time and the window's factor.
        record.PutEach(sources.Select(source => source.Chains.Max(chain => chain.Count) / 2));
        record.PutEach(sources.Select(_ => 0.0));
        record.PutEach(sources.Select(_ => DefaultStau));
        foreach (Source source in sources)
        {
            record.Put<double>(source.Deltas);
        }
    }

    private static void PutNames(RecordBuilder record, Source[] sources, int[] ids)
    {
        foreach ((Source source, int id) in sources.Zip(ids))
        {
            record.Put(id);
            record.PutText(source.Name);
        }

        foreach ((Source source, int id) in sources.Zip(ids))
        {
            record.Put(id);
            foreach (Chain chain in source.Chains)
            {
                record.PutText(Spelling.Parse(chain.StoredName).Replica ?? ReplicaIds.Of(chain.Name));
            }

            record.PutEach(source.Chains.SelectMany(chain => chain.Configurations));
        }
    }

    private static Source Simulated(Obs obs, int e)
    {
        Ensemble ensemble = obs.Layout.Ensembles[e];
        Chain[] chains = ChainsInOrder(ensemble);
        double[] deltas = new double[ensemble.SampleCount];
        int next = 0;
        string? name = null;
        foreach (Chain chain in chains)
        {
            int r = ensemble.IndexOf(chain.Name);
            double offset = obs.Offset(e, r);
            foreach (double delta in obs.Deltas(e, r))
            {
                deltas[next++] = delta + offset;
            }

            name ??= Spelling.Parse(chain.StoredName).Source;
        }

        return new(name ?? ensemble.Name, chains, deltas);
    }

    /// <summary>
    /// ADerrors knows only independent inputs. With C = σRσ, the entries of √R σg are such shares. The symmetric root
    /// is unique, so observables that are written at different times stay correlated.
    /// </summary>
    private static IEnumerable<Source> External(Obs obs, int k)
    {
        ExternalInput input = obs.Layout.Inputs[k];
        int size = input.Size;
        double[] sigma = [.. Enumerable.Range(0, size).Select(i => Math.Sqrt(input.Covariance[(i * size) + i]))];
        double[] shares = [.. obs.GradientOf(k).ToArray().Zip(sigma, (slope, error) => slope * error)];
        if (size > 1)
        {
            double Correlation(int i, int j) =>
                sigma[i] > 0 && sigma[j] > 0 ? input.Covariance[(i * size) + j] / sigma[i] / sigma[j] : 0;
            (double[] values, double[,] vectors) = Dense.SymmetricEigen(Dense.Create(size, size, Correlation));
            double[] roots = Array.ConvertAll(values, eigenvalue => Math.Sqrt(Math.Max(0, eigenvalue)));
            shares = Dense.FromSpectrum(roots, vectors).Times(shares);
        }

        for (int i = 0; i < size; i++)
        {
            string name = size == 1 ? input.Name : Sentence.Of($"{input.Name}_{i}");
            Chain part = new(name, ConfigurationList.Range(1, 1, 1)) { StoredName = input.StoredName };
            string? nameInFile = size == 1 ? Spelling.Parse(input.StoredName).Source : null;
            yield return new(nameInFile ?? name, [part], [shares[i]]);
        }
    }

    private static int[] Ids(Source[] sources)
    {
        HashSet<int> taken = [];
        int[] ids = Array.ConvertAll(sources, source => IdOf(source.Name));
        for (int e = 0; e < ids.Length; e++)
        {
            while (!taken.Add(ids[e]))
            {
                ids[e]++;
            }
        }

        return ids;
    }

    /// <summary>
    /// As pyerrors numbers them: a name that is a number is its own id, and any other gives eight digits of its
    /// SHA-256.
    /// </summary>
    private static int IdOf(string name)
    {
        if (int.TryParse(name, NumberStyles.Integer, CultureInfo.InvariantCulture, out int id))
        {
            return id;
        }

        BigInteger hash = new(SHA256.HashData(Encoding.UTF8.GetBytes(name)), isUnsigned: true, isBigEndian: true);
        return (int)(hash % IdModulus);
    }

    private sealed record Source(string Name, Chain[] Chains, double[] Deltas);
}

using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>Makes the record that <see cref="AdErrorsReader"/> describes.</summary>
internal static class AdErrorsWriter
{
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
                $"BDIO would have two sources named '{clash.Key}', since it numbers the parts of a correlated external input. Rename one of them."
            );
        }

        int[] ids = Ids(sources);
        using MemoryStream content = new();
        void Put<T>(params IEnumerable<T> numbers)
            where T : unmanaged => content.Write(MemoryMarshal.AsBytes(numbers.ToArray().AsSpan()));
        void PutText(string text) =>
            content.Write(
                Encoding.UTF8.GetBytes(
                    text.Contains('\0')
                        ? throw Fault.Data(
                            "BadName",
                            $"BDIO cannot hold the null character in '{text.Replace('\0', '?')}'."
                        )
                        : text + '\0'
                )
            );

        Put(obs.Value);
        Put(sources.Length);
        Put(sources.Select(source => source.Deltas.Length));
        Put(sources.Select(source => source.Chains.Length));
        Put(sources.SelectMany(source => source.Chains.Select(chain => chain.Count)));
        Put<int>(ids);
        Put(sources.Select(source => source.Chains.Max(chain => chain.Count) / 2));
        Put(sources.Select(_ => 0.0));
        Put(sources.Select(_ => 4.0));
        Array.ForEach(sources, source => Put<double>(source.Deltas));
        PutText(obs.Tag ?? AdErrorsReader.NoName);
        foreach ((Source source, int id) in sources.Zip(ids))
        {
            Put(id);
            PutText(source.Name);
        }

        foreach ((Source source, int id) in sources.Zip(ids))
        {
            Put(id);
            Array.ForEach(
                source.Chains,
                chain =>
                    PutText(
                        chain.Name.Length > source.Name.Length ? chain.Name.Remove(source.Name.Length, 1) : chain.Name
                    )
            );
            Put(source.Chains.SelectMany(chain => chain.Configurations));
        }

        content.Write(AdErrorsReader.Extension);
        Put(obs.IsReweighted ? 1 : 0);
        foreach (GammaSettings settings in obs.Layout.Ensembles.Select(ensemble => ensemble.Settings))
        {
            Put(settings.S, settings.TauExp, settings.NSigma);
            Put(settings.PackedWindow);
        }

        Put(obs.Layout.Inputs.Length);
        foreach ((int k, ExternalInput input) in obs.Layout.Inputs.Index())
        {
            PutText(input.Name);
            Put(input.Size);
            Put<double>([.. input.Covariance, .. obs.GradientOf(k)]);
        }

        return content.ToArray();
    }

    private static Source Simulated(Obs obs, int e)
    {
        Ensemble ensemble = obs.Layout.Ensembles[e];
        double[] deltas = obs.Deltas(e).ToArray();
        for (int r = 0; r < ensemble.Chains.Length; r++)
        {
            double offset = obs.Offset(e, r);
            foreach (ref double delta in deltas.AsSpan(ensemble.StartOf(r), ensemble.Chains[r].Count))
            {
                delta += offset;
            }
        }

        return new(ensemble.Name, ensemble.Chains, deltas);
    }

    /// <summary>
    /// ADerrors knows only independent inputs. With C = σRσ, the entries of √R σg are such shares. The symmetric root is unique, so
    /// observables that are written at different times stay correlated.
    /// </summary>
    private static IEnumerable<Source> External(Obs obs, int k)
    {
        ExternalInput input = obs.Layout.Inputs[k];
        double[] sigma =
        [
            .. Enumerable.Range(0, input.Size).Select(i => Math.Sqrt(input.Covariance[i * (input.Size + 1)])),
        ];
        double[] shares = [.. obs.GradientOf(k).ToArray().Zip(sigma, (slope, error) => slope * error)];
        if (input.Size > 1)
        {
            (double[] values, double[,] vectors) = Dense.SymmetricEigen(
                Dense.Create(
                    input.Size,
                    input.Size,
                    (i, j) =>
                        sigma[i] * sigma[j] > 0 ? input.Covariance[(i * input.Size) + j] / (sigma[i] * sigma[j]) : 0
                )
            );
            shares = Dense
                .FromSpectrum([.. values.Select(eigenvalue => Math.Sqrt(Math.Max(0, eigenvalue)))], vectors)
                .Times(shares);
        }

        return shares.Select(
            (share, i) =>
            {
                string name =
                    input.Size == 1 ? input.Name : string.Create(CultureInfo.InvariantCulture, $"{input.Name}_{i}");
                return new Source(name, [new(name, ConfigurationList.Range(1, 1, 1))], [share]);
            }
        );
    }

    /// <summary>As pyerrors numbers them: a name that is a number is its own id, and any other gives eight digits of its SHA-256.</summary>
    private static int[] Ids(Source[] sources)
    {
        HashSet<int> taken = [];
        return Array.ConvertAll(
            sources,
            source =>
            {
                if (!int.TryParse(source.Name, NumberStyles.Integer, CultureInfo.InvariantCulture, out int id))
                {
                    id = (int)(
                        new BigInteger(
                            SHA256.HashData(Encoding.UTF8.GetBytes(source.Name)),
                            isUnsigned: true,
                            isBigEndian: true
                        ) % 100_000_000
                    );
                }

                while (!taken.Add(id))
                {
                    id++;
                }

                return id;
            }
        );
    }

    private sealed record Source(string Name, Chain[] Chains, double[] Deltas);
}

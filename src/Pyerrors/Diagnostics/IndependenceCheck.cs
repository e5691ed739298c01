using MathNet.Numerics.Distributions;
using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>Whether sources that count as independent are in fact one Markov chain under two names.</summary>
internal static class IndependenceCheck
{
    public const string Name = "Independence";

    /// <summary>A weaker correlation changes no error by more than 5%.</summary>
    private const double Tolerated = 0.1;

    /// <summary>A correlation below this many naive errors cannot fail the test, and is not analysed further.</summary>
    private const double WorthAnalysing = 2.5;

    /// <summary>The pairs grow with the square, so only this many of the largest contributors are compared.</summary>
    private const int MostCompared = 100;

    /// <summary>Rows for each part and ensemble. A part with one ensemble has a row only if it fails.</summary>
    public static List<ObsCheck> Run((string? Name, Obs Obs)[] parts, CancellationToken cancellation)
    {
        List<ObsCheck> rows = [];
        foreach ((string? name, Obs obs) in parts)
        {
            IEnumerable<ObsCheck> misnamed = obs.Layout.Ensembles.Select(MisnamedReplica).OfType<ObsCheck>();
            IEnumerable<ObsCheck> own = misnamed.Concat(BetweenEnsembles(obs, parts.Length, cancellation));
            rows.AddRange(own.Select(row => row with { Part = name }));
        }

        return rows;
    }

    /// <summary>Readers differ on whether the replica of 'H101_r0' is 'r0' or '_r0'.</summary>
    private static ObsCheck? MisnamedReplica(Ensemble ensemble)
    {
        string prefix = ensemble.Name + "|_";
        foreach (Chain chain in ensemble.Chains.Where(chain => chain.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            string twin = $"{ensemble.Name}|{chain.Name[prefix.Length..]}";
            if (ensemble.IndexOf(twin) >= 0)
            {
                string advice =
                    $"The replicas '{chain.Name}' and '{twin}' count as independent, but are named like one chain: "
                    + $"if they are, join them with Rename-ObsSource '{chain.Name}' '{twin}'.";
                return new(ensemble.Name, Name, false, null, advice) { Replica = chain.Name };
            }
        }

        return null;
    }

    private static ObsCheck[] BetweenEnsembles(Obs obs, int partCount, CancellationToken cancellation)
    {
        Ensemble[] ensembles = obs.Layout.Ensembles;
        if (ensembles.Length < 2)
        {
            return [];
        }

        int[] compared =
        [
            .. Enumerable
                .Range(0, ensembles.Length)
                .OrderByDescending(e => obs.Analysis.Ensembles[e].Error)
                .Take(MostCompared),
        ];
        Trace?[] traces = Array.ConvertAll(compared, e => Normalised(obs, e));
        double level = ChainChecks.FalseAlarm / partCount / (compared.Length * (compared.Length - 1.0) / 2);
        var worst = new Finding[compared.Length];
        for (int e = 0; e < compared.Length; e++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int f = 0; f < e; f++)
            {
                if (traces[e] is null || traces[f] is null)
                {
                    continue;
                }

                foreach (PairedSamples paired in PairedSamples.Of(traces[e]!.Value, traces[f]!.Value))
                {
                    Finding finding = Judge(paired, level);
                    worst[e] = Worse(worst[e], finding with { Other = f });
                    worst[f] = Worse(worst[f], finding with { Other = e });
                }
            }
        }

        string NameOf(int place) => ensembles[compared[place]].Name;
        return [.. worst.Select((finding, e) => Row(NameOf(e), NameOf(finding.Other), finding))];
    }

    private static Trace? Normalised(Obs obs, int index)
    {
        double[] deltas = obs.Deltas(index).ToArray();
        double largest = Vectors.LargestMagnitude(deltas);
        if (!obs.VariesOn(index) || largest == 0 || !double.IsFinite(largest))
        {
            return null;
        }

        Vectors.Divide(deltas, largest);
        return new(obs.Layout.Ensembles[index].History, deltas);
    }

    /// <summary>The mean product of independent chains is zero, and the Gamma method gives its error.</summary>
    private static Finding Judge(PairedSamples paired, double level)
    {
        (ArraySegment<double> x, ArraySegment<double> y) = paired;
        double lengths = Math.Sqrt(Vectors.Dot(x, x) * Vectors.Dot(y, y));
        double correlation = lengths > 0 ? Math.Abs(Vectors.Dot(x, y)) / lengths : 0;
        if (correlation <= Tolerated || correlation * Math.Sqrt(x.Count) < WorthAnalysing)
        {
            return new(false, correlation, 0);
        }

        Obs product = Obs.FromSamples([.. x.Zip(y, (a, b) => a * b)], Name);
        double distance = product.Error > 0 ? Math.Abs(product.Value) / product.Error : double.PositiveInfinity;
        double freedom = x.Count / ((2.0 * product.Window) + 1);
        return new(2 * StudentT.CDF(0, 1, freedom, -distance) < level, correlation, 0);
    }

    private static Finding Worse(Finding a, Finding b)
    {
        if (a.Fails != b.Fails)
        {
            return a.Fails ? a : b;
        }

        return a.Correlation >= b.Correlation ? a : b;
    }

    private static ObsCheck Row(string ensemble, string other, Finding finding)
    {
        if (!finding.Fails)
        {
            return new(ensemble, Name, true, finding.Correlation, "No other ensemble is clearly correlated with it.");
        }

        string advice = Sentence.Of(
            $"The histories of '{ensemble}' and '{other}' are correlated by {100 * finding.Correlation:0}%, but the "
                + $"error takes them as independent: if they are one run, import both with the same -Ensemble, or "
                + $"join them with Rename-ObsSource '{other}' '{ensemble}'."
        );
        return new(ensemble, Name, false, finding.Correlation, advice);
    }

    /// <param name="Fails">Whether the correlation is clear.</param>
    /// <param name="Correlation">Its absolute value.</param>
    /// <param name="Other">The place of the other ensemble.</param>
    private readonly record struct Finding(bool Fails, double Correlation, int Other);
}

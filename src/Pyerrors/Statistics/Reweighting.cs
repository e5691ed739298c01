using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Operations on the samples themselves, configuration by configuration. They are meant for primary observables.</summary>
public static class Reweighting
{
    /// <summary>⟨w·O⟩/⟨w⟩ for every observable in the quantity. Plain numbers stay as they are.</summary>
    /// <param name="quantity">On one ensemble, and on configurations that the weight has.</param>
    /// <param name="weight">The reweighting factor.</param>
    /// <param name="allConfigurations">Takes ⟨w⟩ over all of the weight's configurations instead of the observable's.</param>
    public static T Reweight<T>(this T quantity, Obs weight, bool allConfigurations = false)
        where T : Quantity
    {
        Fault.NotNull(weight, "The weight").OnlyEnsemble("be a weight");
        Dictionary<Layout, Obs> restricted = [];
        return (T)
            Fault
                .NotNull(quantity)
                .Select(obs =>
                {
                    if (obs.Data.Length == 0)
                    {
                        return obs;
                    }

                    obs.OnlyEnsemble("be reweighted");
                    Obs own = restricted.TryGetValue(obs.Layout, out Obs? known)
                        ? known
                        : restricted[obs.Layout] = Restrict(weight, obs.Layout);
                    Obs ratio = Product(obs, own) / (allConfigurations ? weight : own);
                    return ratio.WithLayout(ratio.Layout.WithReweighted(true)).WithTag(obs.Tag);
                });
    }

    /// <summary>The mean of the product of the samples of two observables on the same configurations.</summary>
    internal static Obs Product(Obs a, Obs b)
    {
        (Ensemble first, Ensemble second) = (
            a.OnlyEnsemble("be correlated"),
            Fault.NotNull(b).OnlyEnsemble("be correlated")
        );
        if (!first.History.SameAs(second.History))
        {
            throw Fault.Data(
                "DifferentConfigurations",
                $"A product configuration by configuration needs the same configurations, but they are {string.Join("; ", a.Replicas)} against {string.Join("; ", b.Replicas)}."
            );
        }

        double[] data = Vectors.Allocate(a.Data.Length);
        for (int r = 0; r < first.Chains.Length; r++)
        {
            double meanA = a.Value + a.Offset(0, r),
                meanB = b.Value + b.Offset(0, r);
            for (int i = first.StartOf(r), end = i + first.Chains[r].Count; i < end; i++)
            {
                data[i] = (a.Data[i] + meanA) * (b.Data[i] + meanB);
            }
        }

        return Obs.FromSamplesInPlace(Layout.Union([a, b]), data);
    }

    private static Obs Restrict(Obs weight, Layout layout)
    {
        (Ensemble wanted, Ensemble all) = (layout.Ensembles[0], weight.Layout.Ensembles[0]);
        double[] data = Vectors.Allocate(layout.Length);
        for (int r = 0; r < wanted.Chains.Length; r++)
        {
            Chain chain = wanted.Chains[r];
            int source = all.IndexOf(chain.Name);
            if (source < 0)
            {
                throw Fault.Data(
                    "DifferentConfigurations",
                    $"The weight lacks the replica '{chain.Name}'. It has: {Fault.List(all.Chains.Select(known => known.Name))}."
                );
            }

            int[] positions = chain.Configurations.PositionsIn(all.Chains[source].Configurations);
            ReadOnlySpan<double> deltas = weight.Deltas(0, source);
            double mean = weight.Value + weight.Offset(0, source);
            for (int i = 0; i < positions.Length; i++)
            {
                data[wanted.StartOf(r) + i] =
                    positions[i] >= 0
                        ? deltas[positions[i]] + mean
                        : throw Fault.Data(
                            "DifferentConfigurations",
                            $"The weight lacks configuration {chain.Configurations[i]} of '{chain.Name}'."
                        );
            }
        }

        return Obs.FromSamplesInPlace(layout.With(ensemble => ensemble.Settings.Max(all.Settings)), data);
    }
}

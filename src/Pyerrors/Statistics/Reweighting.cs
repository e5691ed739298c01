using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Operations on the samples, configuration by configuration. They are meant for primary observables.
/// </summary>
public static class Reweighting
{
    /// <summary>Weights within this size and its inverse leave an observable most of the range of a double.</summary>
    private const double LargestWeight = 1e20;

    /// <summary>⟨w·O⟩/⟨w⟩ for every observable in the quantity. Plain numbers stay as they are.</summary>
    /// <param name="quantity">On one ensemble, and on configurations that the weight has.</param>
    /// <param name="weight">The reweighting factor.</param>
    /// <param name="allConfigurations">Takes ⟨w⟩ over the weight's configurations, not the observable's.</param>
    public static T Reweight<T>(this T quantity, Obs weight, bool allConfigurations = false)
        where T : Quantity
    {
        Fault.NotNull(weight, "The weight").OnlyMeasurement("be a weight");

        // The size of the weights cancels, so it must not make their products leave the range of a double.
        if (Math.Abs(weight.Value) is > LargestWeight or (< 1 / LargestWeight and > 0))
        {
            weight *= Math.ScaleB(1, -Math.ILogB(weight.Value));
        }

        Dictionary<Layout, Obs> restricted = [];
        Obs ReweightOne(Obs obs)
        {
            if (obs.Data.Length == 0)
            {
                return obs;
            }

            obs.OnlyMeasurement("be reweighted");
            if (!restricted.TryGetValue(obs.Layout, out Obs? own))
            {
                own = Restrict(weight, obs.Layout);
                restricted[obs.Layout] = own;
            }

            Obs ratio = Product(obs, own) / (allConfigurations ? weight : own);
            return ratio.WithLayout(ratio.Layout.WithReweighted(true)).WithTag(obs.Tag);
        }

        return (T)Fault.NotNull(quantity).Select(ReweightOne);
    }

    /// <summary>The mean of the product of the samples of two observables on the same configurations.</summary>
    internal static Obs Product(Obs a, Obs b)
    {
        Ensemble first = a.OnlyMeasurement("be correlated");
        Ensemble second = Fault.NotNull(b).OnlyMeasurement("be correlated");
        if (!first.History.SameAs(second.History))
        {
            throw Fault.Data(
                "DifferentConfigurations",
                $"A product configuration by configuration needs the same configurations, but they are "
                    + $"{string.Join("; ", a.Replicas)} against {string.Join("; ", b.Replicas)}."
            );
        }

        double[] data = Vectors.Allocate(a.Data.Length);
        for (int r = 0; r < first.Chains.Length; r++)
        {
            double meanA = a.Value + a.Offset(0, r);
            double meanB = b.Value + b.Offset(0, r);
            int end = first.StartOf(r) + first.Chains[r].Count;
            for (int i = first.StartOf(r); i < end; i++)
            {
                data[i] = (a.Data[i] + meanA) * (b.Data[i] + meanB);
            }
        }

        return Obs.FromSamplesInPlace(Layout.Union([a, b]), data);
    }

    private static Obs Restrict(Obs weight, Layout layout)
    {
        Ensemble wanted = layout.Ensembles[0];
        Ensemble all = weight.Layout.Ensembles[0];
        double[] data = Vectors.Allocate(layout.Length);
        for (int r = 0; r < wanted.Chains.Length; r++)
        {
            Chain chain = wanted.Chains[r];
            int source = all.IndexOf(chain.Name);
            if (source < 0)
            {
                throw Fault.Data(
                    "DifferentConfigurations",
                    $"The weight lacks the replica '{chain.Name}'. "
                        + $"It has: {Fault.List(all.Chains.Select(known => known.Name))}."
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

        return Obs.FromSamplesInPlace(layout.WithEnsembles(own => own.Join(all, own.History)), data);
    }
}

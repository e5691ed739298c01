using MathNet.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>Whether the means of the replicas agree, by the Q value of Wolff, hep-lat/0306017.</summary>
internal static class ReplicaCheck
{
    public const string Name = "Replicas";

    public static ObsCheck Run(Subject subject)
    {
        Chain[] chains = subject.Ensemble.Chains;
        if (chains.Length == 1)
        {
            return subject.Pass(Name, null, $"There is only one replica.");
        }

        double n = subject.Ensemble.SampleCount,
            error = subject.Cautious.Error;
        double mean = chains.Select((chain, r) => chain.Count * subject.Offset(r)).Sum() / n;
        double[] terms = [.. chains.Select((chain, r) => chain.Count * Math.Pow(subject.Offset(r) - mean, 2) / n)];
        double chiSquare = terms.Sum() / (error * error),
            dof = chains.Length - 1;
        double q = double.IsFinite(chiSquare) ? SpecialFunctions.GammaUpperRegularized(dof / 2, chiSquare / 2) : 0;

        // Q takes the error as exact. The verdict allows for its bias, and by the F distribution for its own error.
        chiSquare *= 1 - Subject.LostToMeans(chains.Length, subject.Cautious.Window, n);
        double freedom = n / ((2.0 * subject.Cautious.Window) + 1);
        if (
            q >= subject.Level
            || (
                q > 0
                && SpecialFunctions.BetaRegularized(freedom / 2, dof / 2, freedom / (freedom + chiSquare))
                    >= subject.Level
            )
        )
        {
            return subject.Pass(Name, q, $"The means of the {chains.Length} replicas are compatible, with Q = {q:G2}.");
        }

        string furthest = chains[Array.IndexOf(terms, terms.Max())].Name;
        ObsCheck row = subject.Fail(
            Name,
            q,
            $"The means of the {chains.Length} replicas disagree, with Q = {q:G2} and '{furthest}' furthest off, which the error does not include: see that all are thermalised and have the same parameters."
        );
        return row with { Replica = furthest };
    }
}

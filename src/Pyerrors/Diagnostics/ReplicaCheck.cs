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

        double error = subject.Cautious.Error;
        double[] weights = ReplicaWeights.Of(subject.Ensemble, subject.Entries);
        double mean = weights.Select((weight, r) => weight * subject.Offset(r)).Sum();
        double[] terms = [.. weights.Select((weight, r) => weight * Math.Pow(subject.Offset(r) - mean, 2))];
        double chiSquare = terms.Sum() / (error * error);
        double dof = chains.Length - 1;
        double q = double.IsFinite(chiSquare) ? SpecialFunctions.GammaUpperRegularized(dof / 2, chiSquare / 2) : 0;
        if (q >= subject.Level || (q > 0 && ProbabilityWithUncertainError(subject, chiSquare) >= subject.Level))
        {
            return subject.Pass(Name, q, $"The means of the {chains.Length} replicas are compatible, with Q = {q:G2}.");
        }

        string furthest = chains[Array.IndexOf(terms, terms.Max())].Name;
        string omitted = subject.Ensemble.Settings.Conservative ? "" : ", which the error does not include";
        ObsCheck row = subject.Fail(
            Name,
            q,
            $"The means of the {chains.Length} replicas disagree, with Q = {q:G2} and '{furthest}' furthest off"
                + $"{omitted}: see that all are thermalised and have the same parameters."
        );
        return row with { Replica = furthest };
    }

    /// <summary>
    /// Q takes the error as exact. This allows for its bias, and by the F distribution for its own error.
    /// </summary>
    private static double ProbabilityWithUncertainError(Subject subject, double chiSquare)
    {
        int replicas = subject.Ensemble.Chains.Length;
        double unbiased = chiSquare * (1 - Subject.LostToMeans(replicas, subject.Cautious));
        double freedom = subject.Cautious.Count / ((2.0 * subject.Cautious.Window) + 1);
        return SpecialFunctions.BetaRegularized(freedom / 2, (replicas - 1) / 2.0, freedom / (freedom + unbiased));
    }
}

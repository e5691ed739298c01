using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>How much the errors of a correlated fit shrink because its weights come from the same samples.</summary>
/// <param name="Ensemble">The ensemble on which that is worst.</param>
/// <param name="Samples">Its independent samples, n = N/2τ.</param>
/// <param name="Dof">The degrees of freedom whose weights they have to supply.</param>
internal sealed record WeightNoise(string Ensemble, double Samples, double Dof)
{
    /// <summary>Up to this factor the shortfall is within the error of a usual error.</summary>
    public const double Tolerable = 1.1;

    /// <summary>
    /// The true error over the stated one. Estimated weights raise the variance by (n − 1)/(n − 1 − dof), and lower
    /// its estimate by the same.
    /// </summary>
    public double Factor => Samples - 1 > Dof ? (Samples - 1) / (Samples - 1 - Dof) : double.PositiveInfinity;

    public bool IsTolerable => Factor <= Tolerable;

    /// <summary>The finding and its remedy.</summary>
    public string Advice
    {
        get
        {
            string shortfall = double.IsFinite(Factor)
                ? Sentence.Of($"too small by a factor of about {Factor:0.0}")
                : "too small by a large factor";
            return Sentence.Of(
                $"The weights for {Dof:0} degrees of freedom are estimated from only about {Samples:0} independent "
                    + $"samples of '{Ensemble}', so the errors are {shortfall}. Fit with -Conservative, or with fewer "
                    + $"points, or without correlations."
            );
        }
    }

    /// <summary>Null unless the fit is weighted with correlations that were estimated from Monte Carlo data.</summary>
    public static WeightNoise? Of(Linearisation linear)
    {
        FitProblem problem = linear.Problem;
        if (!problem.Options.UsesCovariance)
        {
            return null;
        }

        var byEnsemble = linear
            .Whitening.Blocks.Where(block => block.Rows.Length > 1)
            .SelectMany(block => block.Rows)
            .Where(row => row < problem.MeasurementCount)
            .SelectMany(row => problem.Data[row].Layout.Ensembles.Select((ensemble, e) => new Member(row, e, ensemble)))
            .GroupBy(member => member.Ensemble.Name);
        return byEnsemble.Select(members => OnEnsemble(linear, [.. members])).MaxBy(noise => noise?.Factor ?? 0);
    }

    private static WeightNoise? OnEnsemble(Linearisation linear, Member[] candidates)
    {
        Obs[] data = linear.Problem.Data;
        EnsembleError Analysis(Member member) => data[member.Row].Analysis.Ensembles[member.Index];
        Member[] members = Array.FindAll(candidates, member => Analysis(member).Error > 0);
        if (members.Length < 2)
        {
            return null;
        }

        double samples =
            members.Average(member => member.Ensemble.SampleCount)
            / members.Average(member => 2 * Analysis(member).TauInt);
        WeightNoise atMost = new(members[0].Ensemble.Name, samples, Math.Min(members.Length, linear.Dof));
        bool isAllOfIt =
            members.Length == data.Length
            && linear.Problem.Options is { SvdCut: null, Smooth: null }
            && Array.TrueForAll(data, obs => obs.Layout is { Ensembles.Length: 1, Inputs.Length: 0 });
        return isAllOfIt || atMost.IsTolerable ? atMost : atMost with { Dof = ShareOfChiSquare(linear, members) };
    }

    /// <summary>
    /// The ensemble's part of the expected χ². Modes that other sources or a cut dominate do not count.
    /// </summary>
    private static double ShareOfChiSquare(Linearisation linear, Member[] members)
    {
        Obs[] data = linear.Problem.Data;
        Obs[] parts = Array.ConvertAll(members, member => PartOn(data[member.Row], member.Index));
        double[,] correlation = Covariance.Normalised(parts);
        double[][] effects = new double[members.Length][];
        double share = 0;
        for (int i = 0; i < members.Length; i++)
        {
            double[] change = Selection.Unit(data.Length, members[i].Row, parts[i].Error);
            effects[i] = linear.Qr.Unabsorbed(linear.Whitening.Apply(change));
            for (int j = 0; j <= i; j++)
            {
                share += (i == j ? 1 : 2) * correlation[i, j] * Vectors.Dot(effects[i], effects[j]);
            }
        }

        return share;
    }

    private static Obs PartOn(Obs obs, int index)
    {
        if (obs.Layout is { Ensembles.Length: 1, Inputs.Length: 0 })
        {
            return obs;
        }

        Ensemble ensemble = obs.Layout.Ensembles[index];
        return new(
            0,
            Layout.Create([ensemble], []),
            [.. obs.Data.AsSpan(obs.Layout.EnsembleStart(index), ensemble.Length)]
        );
    }

    /// <summary>A datum, and one of its ensembles with the place in its layout.</summary>
    private readonly record struct Member(int Row, int Index, Ensemble Ensemble);
}

using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The observables that a fit's results depend on: the data, then the uncertain constants, then in a Bayesian fit the
/// modes that the SVD cut added to the covariance.
/// </summary>
internal sealed class FitInputs
{
    private readonly int dataCount;

    /// <summary>For each input after the data, how a unit change of it moves the residuals.</summary>
    private readonly List<double[]> shifts = [];

    public FitInputs(Linearisation linear)
    {
        FitProblem problem = linear.Problem;
        dataCount = problem.Data.Length;
        shifts.AddRange(linear.Slopes.ByConstant.Select(slopes => Array.ConvertAll(slopes, slope => -slope)));
        if (problem.Options.Bayesian)
        {
            shifts.AddRange(AddedModes(linear.Whitening));
        }

        int modes = shifts.Count - problem.UncertainConstants.Length;
        Obs[] noise =
            modes == 0 ? [] : Obs.FromExternal(new double[modes], Dense.Identity(modes), SourceNames.NewSvd());
        All = [.. problem.Data, .. problem.UncertainConstants, .. noise];
    }

    public Obs[] All { get; }

    /// <summary>What a change of the inputs leaves in the whitened residuals.</summary>
    public double[] EffectOf(double[] change, Linearisation linear)
    {
        double[] ofResiduals = change[..dataCount];
        for (int k = 0; k < shifts.Count; k++)
        {
            Vectors.AddScaled(change[dataCount + k], shifts[k], ofResiduals);
        }

        return linear.Qr.Unabsorbed(linear.Whitening.Apply(ofResiduals));
    }

    /// <summary>
    /// The gradient over all inputs of a combination of the whitened residuals, with the unknowns fixed.
    /// </summary>
    public double[] GradientOf(double[] combination, Linearisation linear)
    {
        double[] byData = linear.Whitening.Transposed(combination);
        return [.. byData, .. shifts.Select(shift => Vectors.Dot(byData, shift))];
    }

    private static IEnumerable<double[]> AddedModes(Whitening whitening)
    {
        foreach (WeightBlock block in whitening.Blocks)
        {
            foreach (double[] mode in block.Added)
            {
                double[] shift = new double[whitening.Scales.Length];
                shift.Put(block.Rows, [.. mode.Select((entry, i) => entry / whitening.Scales[block.Rows[i]])]);
                yield return shift;
            }
        }
    }
}

using MathNet.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The distribution of χ² for any weights (Bruno and Sommer, arXiv:2209.14188): that of Σ λᵢzᵢ², for the eigenvalues λ
/// of the covariance of the whitened residuals that the fit cannot absorb. Each part is computed on first use.
/// </summary>
internal sealed class FitQuality
{
    /// <summary>Two estimates of the expected χ² that differ by more than this factor discredit the p-value.</summary>
    public const double LargestMismatch = 2;

    /// <summary>A sample of the residuals that differs by less than this factor settles the question.</summary>
    private const double SuspectMismatch = 1.5;

    /// <summary>
    /// An expected χ² below this fraction of the degrees of freedom is rounding, with nothing to compare.
    /// </summary>
    private const double NoExpectation = 1e-12;

    private readonly Lazy<double> expected;
    private readonly Lazy<double> pValue;
    private readonly Lazy<double?> mismatch;
    private readonly Lazy<ChiSquareParts?> parts;

    public FitQuality(ErrorPropagation propagation)
    {
        Linearisation linear = propagation.Minimum.Linear;
        Lazy<ResidualCovariance?> covariance = new(() => CovarianceOfResiduals(propagation));
        expected = new(() => covariance.Value?.Trace ?? linear.Dof);
        pValue = new(() => covariance.Value?.Tail(linear.ChiSquare) ?? ChiSquareTail(linear.Dof, linear.ChiSquare));
        mismatch = new(() => CompareWithResiduals(propagation));
        parts = new(() => ChiSquareParts.Of(linear));
    }

    /// <summary>As it was stored.</summary>
    public FitQuality(double expectedChiSquare, double probability, double? mismatch, ChiSquareParts? parts)
    {
        expected = new(expectedChiSquare);
        pValue = new(probability);
        this.mismatch = new(mismatch);
        this.parts = new(parts);
    }

    public double ExpectedChiSquare => expected.Value;

    public double PValue => pValue.Value;

    /// <summary>
    /// The expected χ² from the weighted residuals over <see cref="ExpectedChiSquare"/>. Null where no two data share
    /// an ensemble, or there is no degree of freedom.
    /// </summary>
    public double? Mismatch => mismatch.Value;

    public bool IsPValueDoubtful => Mismatch is > LargestMismatch or < 1 / LargestMismatch;

    /// <summary>Null for a fit that was stored without them.</summary>
    public ChiSquareParts? Parts => parts.Value;

    private static double ChiSquareTail(int dof, double chiSquare) =>
        dof == 0 ? double.NaN : SpecialFunctions.GammaUpperRegularized(dof / 2.0, chiSquare / 2);

    /// <summary>Null where χ² has the textbook distribution.</summary>
    private static ResidualCovariance? CovarianceOfResiduals(ErrorPropagation propagation)
    {
        Linearisation linear = propagation.Minimum.Linear;
        if (linear.Dof == 0)
        {
            return null;
        }

        if (linear.Problem.IsConservative)
        {
            WeightedResiduals residuals = new(propagation);
            if (residuals.CanDiffer)
            {
                return residuals.Covariance();
            }
        }

        bool isTextbook = linear.Problem.Options.Bayesian || WeightsAreTheInverseCovariance(linear.Problem);
        return isTextbook ? null : ResidualCovariance.Of(linear, propagation.Inputs);
    }

    private static bool WeightsAreTheInverseCovariance(FitProblem problem)
    {
        bool isAltered = problem.Options is not { WeightMatrix: null, SvdCut: null, Smooth: null };
        if (isAltered || problem.UncertainConstants.Length > 0)
        {
            return false;
        }

        int[][] independent = Partition.BySources(problem.Data).Groups();
        bool MixesDataAndPriors(int[] rows) =>
            rows[0] < problem.MeasurementCount && rows[^1] >= problem.MeasurementCount;
        return problem.Options.UsesCovariance
            ? !Array.Exists(independent, MixesDataAndPriors)
            : independent.Length == problem.Data.Length;
    }

    private double? CompareWithResiduals(ErrorPropagation propagation)
    {
        Linearisation linear = propagation.Minimum.Linear;
        WeightedResiduals residuals = new(propagation);
        if (linear.Dof == 0 || !residuals.CanDiffer || !(ExpectedChiSquare > NoExpectation * linear.Dof))
        {
            return null;
        }

        if (linear.Problem.IsConservative)
        {
            return 1;
        }

        double ratio = residuals.ExpectedChiSquare(sampled: true) / ExpectedChiSquare;
        bool needsAll = residuals.IsLarge && ratio is > SuspectMismatch or < 1 / SuspectMismatch;
        return needsAll ? residuals.ExpectedChiSquare(sampled: false) / ExpectedChiSquare : ratio;
    }
}

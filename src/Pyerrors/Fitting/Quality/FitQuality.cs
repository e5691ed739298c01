using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The distribution of χ² for any weights (Bruno and Sommer, arXiv:2209.14188): that of Σ λᵢzᵢ², for the eigenvalues λ of
/// the covariance of the whitened residuals that the fit cannot absorb. Each part is computed on first use.
/// </summary>
internal sealed class FitQuality
{
    private readonly Lazy<double> expected;
    private readonly Lazy<double> pValue;

    public FitQuality(FitProblem problem, Minimum minimum)
    {
        Lazy<double[,]> covariance = new(() => ResidualCovariance(problem, minimum));
        expected = new(() => Enumerable.Range(0, covariance.Value.Rows()).Sum(i => covariance.Value[i, i]));
        pValue = new(() =>
            covariance.Value.Length == 0
                ? double.NaN
                : WeightedChiSquare.Tail(Dense.SymmetricEigen(covariance.Value).Values, minimum.ChiSquare)
        );
    }

    public FitQuality(double expectedChiSquare, double probability)
    {
        expected = new(expectedChiSquare);
        pValue = new(probability);
    }

    public double ExpectedChiSquare => expected.Value;

    public double PValue => pValue.Value;

    private static double[,] ResidualCovariance(FitProblem problem, Minimum minimum)
    {
        Obs[] sources = [.. problem.Data, .. problem.UncertainConstants];
        int count = problem.Data.Length;

        // Row k: what one standard deviation of source k leaves in the residuals.
        double[,] effects = new double[sources.Length, count - problem.UnknownCount];
        for (int k = 0; k < sources.Length; k++)
        {
            double[] change =
                k < count
                    ? [.. Enumerable.Range(0, count).Select(i => i == k ? 1.0 : 0)]
                    : minimum.ConstantColumn(k - count);
            Vectors.Scale(sources[k].Error, minimum.Unabsorbed(change), effects.Row(k));
        }

        return effects.Transpose().Times(Covariance.Normalised(sources).Times(effects));
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Where χ² comes from. The parts add up to it unless data sets are correlated or X has errors.</summary>
/// <param name="DataSets">For each data set, the χ² of its Y, weighted as if the others were not there.</param>
/// <param name="Priors">That of the priors.</param>
internal sealed record ChiSquareParts(double[] DataSets, double Priors)
{
    public static ChiSquareParts Of(Linearisation linear)
    {
        FitProblem problem = linear.Problem;
        Whitening whitening = linear.Whitening;
        int[] owners = [.. problem.Sets.SelectMany((set, s) => Enumerable.Repeat(s, set.Y.Count))];
        double[] ofSets = new double[problem.Sets.Length];
        HashSet<int> inBlocks = [.. whitening.Blocks.SelectMany(block => block.Rows)];
        double[] pulls = [.. linear.Place.Differences.Select((difference, i) => difference * whitening.Scales[i])];
        foreach (int i in Enumerable.Range(0, owners.Length).Except(inBlocks))
        {
            ofSets[owners[i]] += pulls[i] * pulls[i];
        }

        foreach (WeightBlock block in whitening.Blocks)
        {
            IEnumerable<int> ofY = Enumerable.Range(0, block.Rows.Length).Where(k => block.Rows[k] < owners.Length);
            foreach (IGrouping<int, int> ofSet in ofY.GroupBy(k => owners[block.Rows[k]]))
            {
                int[] members = [.. ofSet];
                double[,]? mixing = Dense.InverseCholesky(block.Correlation.At(members), tolerance: 0);
                double[]? whitened = mixing?.Times(pulls.At(block.Rows.At(members)));
                ofSets[ofSet.Key] += whitened is null ? double.NaN : Vectors.Dot(whitened, whitened);
            }
        }

        double[] ofPriors = linear.Place.Residuals[problem.MeasurementCount..];
        return new(ofSets, Vectors.Dot(ofPriors, ofPriors));
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Each call of a fit makes new sources for its priors and its SVD cut. In an average over fits they would count as
/// independent and shrink with the number of fits, although a prior that is stated again is no new information.
/// </summary>
internal static class RepeatedSources
{
    /// <summary>The average, with the errors of such sources of one label added linearly.</summary>
    public static Obs AddedLinearly(Obs average)
    {
        Layout layout = average.Layout;
        double[]? data = null;
        IEnumerable<int> made = Enumerable
            .Range(0, layout.Inputs.Length)
            .Where(k => SourceNames.IsMadeByAFit(layout.Inputs[k].Name));
        foreach (IGrouping<string, int> same in made.GroupBy(k => SourceLabels.Plain(layout.Inputs[k].Name)))
        {
            double[] errors = [.. same.Select(average.InputError)];
            double inQuadrature = Householder.Norm(errors);
            if (errors.Length == 1 || inQuadrature == 0)
            {
                continue;
            }

            data ??= [.. average.Data];
            double factor = errors.Sum() / inQuadrature;
            foreach (int k in same)
            {
                Vectors.Scale(factor, average.GradientOf(k), data.AsSpan(layout.InputStart(k), layout.Inputs[k].Size));
            }
        }

        return data is null ? average : new(average.Value, layout, data) { Magnitude = average.Magnitude };
    }
}

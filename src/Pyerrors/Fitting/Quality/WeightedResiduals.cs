using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The weighted residuals as observables. The covariance of the data has the correlations at lag 0, which are not
/// those of the means when slow and fast modes differ between the points. A residual's own Gamma-method error has no
/// such fault. Independent sources are treated one by one, so that no observable spans all of them.
/// </summary>
internal sealed class WeightedResiduals(ErrorPropagation propagation)
{
    /// <summary>
    /// A sample of so many sources, and so many residuals of each, gives the sum to well within a factor 2.
    /// </summary>
    private const int SampleSize = 48;

    private readonly Linearisation linear = propagation.Minimum.Linear;
    private readonly FitInputs inputs = propagation.Inputs;
    private readonly int[][] independent = Partition.BySources(propagation.Inputs.All).Groups();

    /// <summary>Whether any two inputs share an ensemble; otherwise the covariance of the data is exact.</summary>
    public bool CanDiffer =>
        Array.Exists(independent, group => inputs.All.At(group).Count(obs => obs.SampleCount > 0) > 1);

    /// <summary>Whether <see cref="ExpectedChiSquare"/> leaves anything out when it samples.</summary>
    public bool IsLarge => inputs.All.Length > SampleSize;

    private int Count => linear.Problem.Data.Length;

    /// <summary>The sum of the squared errors, or an estimate of it from an even sample.</summary>
    public double ExpectedChiSquare(bool sampled)
    {
        double Sum(int count, Func<int[], double> over)
        {
            int taken = sampled ? Math.Min(count, SampleSize) : count;
            return over([.. Enumerable.Range(0, taken).Select(k => (int)((long)k * count / taken))]) * count / taken;
        }

        double OfGroup(int[] group)
        {
            Basis basis = BasisFor(group);
            return Sum(basis.Size, chosen => Along(basis, chosen, group).Sum(obs => obs.Error * obs.Error));
        }

        // The largest group may well carry most of the sum, so it is always taken.
        int[][] bySize = [.. independent.OrderByDescending(group => group.Length)];
        double others =
            bySize.Length == 1 ? 0 : Sum(bySize.Length - 1, chosen => chosen.Sum(k => OfGroup(bySize[k + 1])));
        return OfGroup(bySize[0]) + others;
    }

    public ResidualCovariance Covariance()
    {
        if (independent.Length == 1)
        {
            Obs[] residuals = Along(BasisFor(independent[0]), [.. Enumerable.Range(0, Count)], independent[0]);
            return ResidualCovariance.OfLinearMap(residuals, change => change);
        }

        double[,] whole = new double[Count, Count];
        foreach (int[] group in independent)
        {
            Basis basis = BasisFor(group);
            int[] all = [.. Enumerable.Range(0, basis.Size)];
            double[][] directions = Array.ConvertAll(all, basis.Direction.Invoke);
            double[,] covariance = Pyerrors.Covariance.Matrix(Along(basis, all, group));
            double[] mixed = new double[Count];
            foreach (int j in all)
            {
                Vectors.Combine(covariance.Row(j), directions, 0, mixed);
                for (int i = 0; i < Count; i++)
                {
                    if (directions[j][i] != 0)
                    {
                        Vectors.AddScaled(directions[j][i], mixed, whole.Row(i));
                    }
                }
            }
        }

        return new(whole);
    }

    /// <summary>Orthonormal directions that span what a group of inputs can do to the residuals.</summary>
    private Basis BasisFor(int[] group)
    {
        if (2 * group.Length > Count)
        {
            return new(Count, j => Selection.Unit(Count, j));
        }

        double[] Effect(int k) => inputs.EffectOf(Selection.Unit(inputs.All.Length, k, inputs.All[k].Error), linear);
        Householder effects = new(Array.ConvertAll(group, Effect));
        double[] Direction(int j)
        {
            double[] direction = Selection.Unit(Count, j);
            effects.RotateBack(direction);
            return direction;
        }

        return new(group.Length, Direction);
    }

    /// <summary>What a group of inputs adds to the residuals along some directions.</summary>
    private Obs[] Along(Basis basis, int[] chosen, int[] group)
    {
        double[,] Jacobian(Linearisation under)
        {
            double[,] jacobian = new double[chosen.Length, group.Length];
            for (int k = 0; k < chosen.Length; k++)
            {
                double[] combination = under.Qr.Unabsorbed(basis.Direction(chosen[k]));
                inputs.GradientOf(combination, under).At(group).CopyTo(jacobian.Row(k));
            }

            return jacobian;
        }

        return propagation.Derive(new double[chosen.Length], Jacobian, inputs.All.At(group));
    }

    private sealed record Basis(int Size, Func<int, double[]> Direction);
}

using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// One external input's part of the correlations between observables: gₐᵀCg_b for the <see cref="Gradients"/> of
/// members a and b.
/// </summary>
internal sealed class InputShares(ExternalInput input)
{
    public ExternalInput Input => input;

    /// <summary>The rising places of the observables that have this input, and an error.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>Each member's gradient over its whole error.</summary>
    public List<double[]> Gradients { get; } = [];

    /// <summary>One for each external input of the observables, in the order of their first use.</summary>
    public static IEnumerable<InputShares> Of(IReadOnlyList<Obs> observables)
    {
        OrderedDictionary<string, InputShares> all = [];
        for (int row = 0; row < observables.Count; row++)
        {
            Obs obs = observables[row];
            for (int k = 0; k < obs.Layout.Inputs.Length && obs.Error > 0; k++)
            {
                ExternalInput input = obs.Layout.Inputs[k];
                if (!all.TryGetValue(input.Name, out InputShares? shares))
                {
                    shares = new(input);
                    all[input.Name] = shares;
                }

                shares.Rows.Add(row);
                shares.Gradients.Add(input.Divided(obs.GradientOf(k), obs.Error));
            }
        }

        return all.Values;
    }

    /// <summary>This input's columns of <see cref="Covariance.Factor"/>, for so many observables.</summary>
    public IEnumerable<double[]> Columns(int count)
    {
        foreach (double[] mode in IndependentModes())
        {
            double[] column = new double[count];
            for (int k = 0; k < Rows.Count; k++)
            {
                column[Rows[k]] = Vectors.Dot(Gradients[k], mode);
            }

            yield return column;
        }
    }

    /// <summary>Vectors whose outer products add up to the covariance.</summary>
    private double[][] IndependentModes()
    {
        int size = input.Size;
        double[] values = [.. Enumerable.Repeat(1.0, size)];
        double[,] vectors = Dense.Identity(size);
        if (!input.IsDiagonal)
        {
            (values, vectors) = Dense.SymmetricEigen(Dense.Create(size, size, Correlation));
        }

        double[][] modes = new double[size][];
        for (int k = 0; k < size; k++)
        {
            double length = Math.Sqrt(Math.Max(0, values[k]));
            modes[k] = [.. vectors.Column(k).Select((entry, i) => length * entry * input.Deviation(i))];
        }

        return modes;
    }

    private double Correlation(int i, int j)
    {
        double scale = input.Deviation(i) * input.Deviation(j);
        return scale > 0 ? input.Covariance[(i * input.Size) + j] / scale : 0;
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Data that depend on true X which no other data depend on, and the places of those unknowns.</summary>
internal sealed record RowGroup(int[] Rows, int[] Unknowns);

/// <summary>
/// The matrix L with χ² = |L·r|²: a division by the errors, and then a triangular matrix on each block of data that
/// are weighted together. Immutable.
/// </summary>
internal sealed class Whitening
{
    /// <summary>The relative rounding error of a double.</summary>
    private const double Epsilon = 2.2e-16;

    /// <summary>Differences of χ² below this shift no parameter by more than a tenth of its error.</summary>
    private const double Harmless = 0.01;

    /// <summary>The rounding floors that the arithmetic of any model may lose.</summary>
    private const double UnavoidableFloors = 10;

    private readonly FitProblem problem;

    /// <param name="problem">The fit.</param>
    /// <param name="scales">The inverse error of each datum.</param>
    /// <param name="blocks">The data that are weighted together.</param>
    public Whitening(FitProblem problem, double[] scales, WeightBlock[] blocks)
    {
        this.problem = problem;
        Scales = scales;
        Blocks = blocks;
        Groups = GroupByX();
        double squares = 0;
        for (int i = 0; i < scales.Length; i++)
        {
            double rounding = Epsilon * problem.Values[i] * scales[i];
            squares += rounding * rounding;
        }

        double excessGain = blocks.Sum(block => block.Gain - block.Rows.Length);
        Floor = squares * (1 + (excessGain / scales.Length));
    }

    public double[] Scales { get; }

    public WeightBlock[] Blocks { get; }

    /// <summary>The smallest groups of data that neither the weights nor a true X link to others.</summary>
    public RowGroup[] Groups { get; }

    /// <summary>The χ² that rounding alone causes.</summary>
    public double Floor { get; }

    public bool IsDiagonal => Blocks.Length == 0;

    /// <summary>The same without correlations, whose minimum is easier to find.</summary>
    public Whitening Diagonal => IsDiagonal ? this : field ??= new(problem, Scales, []);

    /// <summary>The logarithm of the determinant of L.</summary>
    public double LogDeterminant => Scales.Sum(Math.Log) + Blocks.Sum(block => block.LogDeterminant);

    /// <summary>
    /// So many rounding floors, but no more than is harmless. Data on a large offset have a floor that is not far
    /// below 1, and a generous multiple of it would hide the differences between minima.
    /// </summary>
    public double Allowance(double floors) => Math.Min(floors * Floor, Math.Max(Harmless, UnavoidableFloors * Floor));

    /// <summary>L·r.</summary>
    public double[] Apply(double[] r)
    {
        double[] result = new double[Scales.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = r[i] * Scales[i];
        }

        foreach (WeightBlock block in Blocks)
        {
            block.Apply(result);
        }

        return result;
    }

    /// <summary>Lᵀ·r.</summary>
    public double[] Transposed(double[] r)
    {
        double[] result = [.. r];
        foreach (WeightBlock block in Blocks)
        {
            block.ApplyTransposed(result);
        }

        for (int i = 0; i < result.Length; i++)
        {
            result[i] *= Scales[i];
        }

        return result;
    }

    /// <summary>Links the data that are weighted together, or that depend on the same true X.</summary>
    public void Link(Partition data)
    {
        foreach (WeightBlock block in Blocks)
        {
            data.LinkAll(block.Rows);
        }

        for (int x = 0; x < problem.XCount; x++)
        {
            data.LinkAll([problem.PointCount + x, .. problem.UsersOfX(x)]);
        }
    }

    private RowGroup[] GroupByX()
    {
        if (problem.XCount == 0)
        {
            return [];
        }

        Partition data = new(Scales.Length);
        Link(data);
        List<RowGroup> groups = [];
        foreach (int[] rows in data.Groups())
        {
            int[] measurements = Array.FindAll(
                rows,
                row => row >= problem.PointCount && row < problem.MeasurementCount
            );
            if (measurements.Length > 0)
            {
                groups.Add(new(rows, Array.ConvertAll(measurements, problem.MeasuredBy)));
            }
        }

        return [.. groups];
    }
}

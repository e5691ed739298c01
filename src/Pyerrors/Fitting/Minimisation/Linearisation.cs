using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>A point in the space of the unknowns.</summary>
/// <param name="Unknowns">Its coordinates.</param>
/// <param name="Differences">The data minus the predictions.</param>
/// <param name="Residuals">The same, whitened.</param>
/// <param name="ChiSquare">The sum of their squares.</param>
internal sealed record Place(double[] Unknowns, double[] Differences, double[] Residuals, double ChiSquare)
{
    public static Place At(FitProblem problem, Whitening whitening, double[] unknowns)
    {
        double[] differences = problem.Residuals(unknowns);
        double[] residuals = whitening.Apply(differences);
        return new(unknowns, differences, residuals, Vectors.Dot(residuals, residuals));
    }
}

/// <summary>
/// The whitened model to first order about a point. A parameter on a bound that χ² pushes it against is held. Once it
/// is made it never calls the model, so any thread may read it.
/// </summary>
internal sealed class Linearisation
{
    public Linearisation(FitProblem problem, Whitening whitening, Place place)
        : this(problem, whitening, place, SlopesNear(problem, place.Unknowns), free: null) { }

    private Linearisation(
        FitProblem problem,
        Whitening whitening,
        Place place,
        (Slopes Slopes, double[] Point) taken,
        int[]? free
    )
    {
        Problem = problem;
        Whitening = whitening;
        Place = place;
        (Slopes, SlopePoint) = taken;
        Sensitivities = new double[problem.UnknownCount];
        double[][] columns = Array.ConvertAll(Slopes.ByParameter, whitening.Apply);
        for (int p = 0; p < columns.Length; p++)
        {
            Sensitivities[p] = Householder.Norm(columns[p]);
        }

        free ??= FreeParameters(columns);
        Qr = new(problem.UnknownCount, problem.Data.Length, free, columns.At(free), whitening.Groups, ColumnsOfX());
        Target = Qr.Absorbed(place.Residuals);
        Distance = Vectors.Dot(Target, Target);
    }

    public FitProblem Problem { get; }

    public Whitening Whitening { get; }

    public Place Place { get; }

    public double[] Unknowns => Place.Unknowns;

    public double ChiSquare => Place.ChiSquare;

    public Slopes Slopes { get; }

    /// <summary>Where derivatives are taken: at the unknowns, or just inside a bound that they are on.</summary>
    public double[] SlopePoint { get; }

    /// <summary>The length of each unknown's whitened column.</summary>
    public double[] Sensitivities { get; }

    public ArrowQr Qr { get; }

    /// <summary>The part of the residuals that a step can absorb.</summary>
    public double[] Target { get; }

    /// <summary>
    /// The fall in χ² that a Gauss-Newton step promises. Unlike the gradient it does not fade when a parameter runs
    /// off to infinity.
    /// </summary>
    public double Distance { get; }

    /// <summary>The number of parameters that are held on a bound.</summary>
    public int HeldCount => Problem.Names.Length - Qr.Free.Length;

    public int Dof => Problem.Data.Length - Problem.UnknownCount + HeldCount;

    public static Linearisation At(FitProblem problem, Whitening whitening, double[] unknowns) =>
        new(problem, whitening, Place.At(problem, whitening, unknowns));

    /// <summary>The same slopes under other weights, for propagating errors. The residuals are not renewed.</summary>
    public Linearisation Under(Whitening other) => new(Problem, other, Place, (Slopes, SlopePoint), Qr.Free);

    /// <summary>
    /// How an unknown follows the absorbed part of the whitened data, without curvature: a row of R⁻¹.
    /// </summary>
    public double[] GaussNewtonRow(int unknown) => Qr.SolveLower(Selection.Unit(Qr.Size, unknown));

    /// <summary>
    /// On a bound a model may have no slope, as √s at 0, or one that does not tell which way χ² falls, as s². Then the
    /// slopes are taken just inside.
    /// </summary>
    private static (Slopes Slopes, double[] Point) SlopesNear(FitProblem problem, double[] unknowns)
    {
        Slopes slopes = problem.SlopesAt(unknowns);
        if (problem.Parameters.JustInside(unknowns) is not { } inside)
        {
            return (slopes, unknowns);
        }

        bool Serves(double[] column, int p) =>
            Array.TrueForAll(column, double.IsFinite) && (inside[p] == unknowns[p] || !Vectors.IsZero(column));
        bool allServe = slopes.ByParameter.Index().All(entry => Serves(entry.Item, entry.Index));
        return allServe ? (slopes, unknowns) : (problem.SlopesAt(inside), inside);
    }

    private int[] FreeParameters(double[][] columns)
    {
        List<int> free = new(columns.Length);
        for (int p = 0; p < columns.Length; p++)
        {
            bool isOnBound = Problem.Parameters.IsBlocked(p, Unknowns[p], direction: 0);
            if (!isOnBound || !Problem.Parameters.IsBlocked(p, Unknowns[p], Vectors.Dot(columns[p], Place.Residuals)))
            {
                free.Add(p);
            }
        }

        return [.. free];
    }

    /// <summary>The groups do not mix, so one X of each is whitened in the same pass.</summary>
    private double[][][] ColumnsOfX()
    {
        RowGroup[] groups = Whitening.Groups;
        double[][][] columns = Array.ConvertAll(groups, group => new double[group.Unknowns.Length][]);
        int[] open = [.. Enumerable.Range(0, groups.Length)];
        for (int j = 0; open.Length > 0; j++)
        {
            double[] joined = new double[Problem.Data.Length];
            foreach (int g in open)
            {
                AddColumnOfX(groups[g].Unknowns[j] - Problem.Names.Length, joined);
            }

            double[] whitened = Whitening.Apply(joined);
            foreach (int g in open)
            {
                columns[g][j] = whitened.At(groups[g].Rows);
                Sensitivities[groups[g].Unknowns[j]] = Householder.Norm(columns[g][j]);
            }

            open = Array.FindAll(open, g => groups[g].Unknowns.Length > j + 1);
        }

        return columns;
    }

    private void AddColumnOfX(int x, double[] column)
    {
        column[Problem.PointCount + x] = 1;
        List<int> users = Problem.UsersOfX(x);
        for (int rank = 0; rank < users.Count; rank++)
        {
            column[users[rank]] += Slopes.ByX[x][rank];
        }
    }
}

namespace Pyerrors;

/// <summary>
/// The Hermitian part of the matrix C(t₀) of a GEVP, which defines the scalar product of the vectors.
/// </summary>
internal sealed class ReferenceSlice
{
    /// <summary>An eigenvalue within this many errors of zero belongs to a direction that is only noise.</summary>
    private const double Significance = 3;

    /// <summary>
    /// With ones on the diagonal, the rounding of samples and means leaves eigenvalues well below this in place of
    /// zero.
    /// </summary>
    private const double Rounding = 1e-13;

    private readonly CObsMatrix slice;
    private readonly int time;

    public ReferenceSlice(ComplexMatrixCorr corr, int t0)
    {
        time = t0;
        slice = GevpSolution.Defined(corr, t0, "T0");
        Values = slice.Values().HermitianPart();
    }

    public PlainMatrix Values { get; }

    /// <summary>Columns W with W†·C(t₀)·W = 1 that span all operators.</summary>
    public PlainMatrix FullBasis() =>
        Values.InverseCholesky()?.Adjoint()
        ?? throw Fault.Numerical(
            "NotPositiveDefinite",
            $"The matrix is not positive definite at T0 = {time}. Choose an earlier T0. If the other operators "
                + $"nearly repeat one, drop it, or reduce the matrix with Convert-Corr -Prune."
        );

    /// <summary>
    /// Columns W with W†·C(t₀)·W = 1 that span only the directions which are resolved from zero. Where those are fewer
    /// than needed, the most significant of the other positive ones are added.
    /// </summary>
    public PlainMatrix ResolvedBasis(int needed)
    {
        (double[] values, PlainMatrix directions) = NormalisedEigen();
        int[] positive = [.. Enumerable.Range(0, values.Length).Where(k => values[k] > Rounding)];
        if (positive.Length < needed)
        {
            throw Fault.Numerical(
                "NotPositiveDefinite",
                $"The matrix has only {positive.Length} positive eigenvalues at T0 = {time}, so it does not hold "
                    + $"{needed} states. Keep fewer, or choose an earlier T0."
            );
        }

        double[] errorsFromZero = ErrorsFromZero(directions.Choose(positive));
        int count = Math.Max(needed, errorsFromZero.Count(distance => distance > Significance));
        IEnumerable<int> ranked = Enumerable.Range(0, positive.Length).OrderByDescending(k => errorsFromZero[k]);
        int[] kept = [.. ranked.Take(count).Select(k => positive[k])];
        return directions.Choose(kept).Weighted((_, k) => 1 / Math.Sqrt(values[kept[k]]));
    }

    /// <summary>Why the matrix is not safely positive definite; null if it is.</summary>
    public string? Doubt()
    {
        (double[] values, PlainMatrix normalised) = NormalisedEigen();
        if (values[0] <= Rounding)
        {
            return Advise("The smallest eigenvalue", "zero up to rounding");
        }

        // Which eigenvalue is the smallest depends on the units of the operators: a small, precise operator can hide a
        // large, noisy one. So all are tested, both of the matrix as it is and with ones on its diagonal.
        double[] distances = [.. ErrorsFromZero(Values.HermitianEigen().Vectors), .. ErrorsFromZero(normalised)];
        double nearest = distances.Min();
        if (nearest > Significance)
        {
            return null;
        }

        bool isSmallest = Array.IndexOf(distances, nearest) % values.Length == 0;
        string subject = isSmallest ? "The smallest eigenvalue" : "An eigenvalue";
        return Advise(subject, Sentence.Of($"only {nearest:0.0} errors from zero"));
    }

    private string Advise(string subject, string finding) =>
        Sentence.Of(
            $"{subject} of the matrix at T0 = {time} is {finding}, so a state can be spurious and the errors too "
                + $"small. Choose an earlier T0, or reduce the matrix with Convert-Corr -Prune."
        );

    /// <summary>
    /// The eigenvalues, rising, of the matrix whose operators are scaled so that its diagonal is ±1, and its vectors as
    /// combinations of the unscaled operators.
    /// </summary>
    private (double[] Values, PlainMatrix Directions) NormalisedEigen()
    {
        double Scale(int i) => Values.Real[i, i] == 0 ? 0 : 1 / Math.Sqrt(Math.Abs(Values.Real[i, i]));
        PlainMatrix normalised = Values.Weighted((i, _) => Scale(i)).Weighted((_, j) => Scale(j));
        (double[] values, PlainMatrix vectors) = normalised.HermitianEigen();
        return (values, vectors.Weighted((i, _) => Scale(i)));
    }

    /// <summary>For each column w, the value of w†·C(t₀)·w over its error.</summary>
    private double[] ErrorsFromZero(PlainMatrix directions) =>
        Array.ConvertAll(
            GevpSolution.Expectations(slice, directions),
            obs => obs.Error > 0 ? obs.Value / obs.Error : double.PositiveInfinity
        );
}

namespace Pyerrors.Plotting;

/// <summary>The real correlators by which a correlator of any kind is drawn.</summary>
internal static class CorrParts
{
    /// <summary>
    /// A real correlator itself, without a name; the two parts of a complex one; the diagonal of a matrix.
    /// </summary>
    public static IEnumerable<(string? Name, Corr Corr)> Of(ICorrelator correlator) =>
        correlator switch
        {
            ComplexCorr complex => [("Re", complex.Real), ("Im", complex.Imaginary)],
            MatrixCorr matrix => Enumerable.Range(0, matrix.Size).Select(i => Diagonal(matrix, i)),
            ComplexMatrixCorr matrix => [.. Prefixed("Re", matrix.Real), .. Prefixed("Im", matrix.Imaginary)],
            _ => [(null, (Corr)Fault.NotNull(correlator, "A correlator"))],
        };

    /// <summary>The slices that are defined.</summary>
    public static IEnumerable<Datum> Data(Corr corr) =>
        Enumerable.Range(0, corr.T).Where(t => corr[t] is not null).Select(t => Datum.Of(t, corr[t]!));

    private static IEnumerable<(string?, Corr)> Prefixed(string prefix, MatrixCorr matrix) =>
        Of(matrix).Select(part => ((string?)$"{prefix} {part.Name}", part.Corr));

    private static (string?, Corr) Diagonal(MatrixCorr matrix, int i) =>
        (Sentence.Of($"[{i},{i}]"), new Corr(matrix.Slices.Select(slice => slice?[i, i]), null, matrix.PlateauRange));
}

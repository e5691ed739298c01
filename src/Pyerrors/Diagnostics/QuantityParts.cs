using static System.FormattableString;

namespace Pyerrors.Diagnostics;

/// <summary>Names the observables in a quantity, for checks and reports.</summary>
internal static class QuantityParts
{
    /// <summary>Each observable with its place, such as <c>t=5 [0,1]</c>. A single observable has no name.</summary>
    public static IEnumerable<(string? Name, Obs Obs)> Parts(this Quantity quantity) =>
        quantity switch
        {
            Obs obs => [(null, obs)],
            CObs complex => [("real", complex.Real), ("imaginary", complex.Imaginary)],
            FitResult fit => fit.Parameters.Select(parameter => ((string?)parameter.Key, parameter.Value)),
            ICorrelator correlator => correlator.Slices.SelectMany(
                (slice, t) => slice is null ? [] : Within(Invariant($"t={t}"), slice)
            ),
            ObsMatrix matrix => Entries(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]),
            CObsMatrix matrix => Entries(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j]),
            _ => quantity.Observables.Select((obs, k) => ((string?)Invariant($"[{k}]"), obs)),
        };

    private static IEnumerable<(string? Name, Obs Obs)> Entries(
        int rows,
        int columns,
        Func<int, int, Quantity> entry
    ) =>
        Enumerable
            .Range(0, rows)
            .SelectMany(i =>
                Enumerable.Range(0, columns).SelectMany(j => Within(Invariant($"[{i},{j}]"), entry(i, j)))
            );

    private static IEnumerable<(string? Name, Obs Obs)> Within(string place, Quantity quantity) =>
        quantity.Parts().Select(part => ((string?)$"{place} {part.Name}".TrimEnd(), part.Obs));
}

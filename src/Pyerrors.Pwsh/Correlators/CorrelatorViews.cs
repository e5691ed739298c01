using System.Numerics;

namespace Pyerrors.Pwsh;

/// <summary>The text of matrices and correlators. Public only because the format file must reach it.</summary>
public static class CorrelatorViews
{
    private const int ComponentDigits = 5;

    /// <summary>A matrix as a grid, or a correlator as a table of its slices.</summary>
    public static string Block(Quantity quantity) =>
        quantity switch
        {
            ObsMatrix matrix => Grid(matrix, matrix.Entries, matrix.Columns),
            CObsMatrix matrix => Grid(matrix, matrix.Entries, matrix.Columns),
            _ => Slices((ICorrelator)quantity),
        };

    /// <summary>All components of an eigenvector, on one line.</summary>
    public static string Components(GevpVector row)
    {
        IEnumerable<string> components = row switch
        {
            GevpVector<double> real => real.Vector.Select(x => Signed(x, " ")),
            GevpVector<Complex> complex => complex.Vector.Select(z =>
                $"{Signed(z.Real, " ")}{Signed(z.Imaginary, "+")}i"
            ),
            GevpVector<Obs> real => real.Vector.Select(TextViews.Signed),
            GevpVector<CObs> complex => complex.Vector.Select(TextViews.Signed),
            _ => [],
        };
        return string.Join("  ", components);
    }

    private static string Signed(double number, string plus) =>
        (number < 0 ? "-" : plus) + TextViews.Number(Math.Abs(number), ComponentDigits);

    private static string Grid(Quantity matrix, Quantity[] entries, int columns)
    {
        string table = TextViews.Table(entries.Select(TextViews.Signed).Chunk(columns));
        return $"{TextViews.Remark(matrix)}\n{table}".TrimStart('\n');
    }

    private static string Slices(ICorrelator corr)
    {
        int? size = (corr as MatrixCorr)?.Size ?? (corr as ComplexMatrixCorr)?.Size;
        int width = Sentence.Of($"{corr.T - 1}").Length;
        List<string[]> rows =
        [
            ["t".PadLeft(width), .. Heads(size)],
        ];
        for (int t = 0; t < corr.T; t++)
        {
            rows.Add([Sentence.Of($"{t}").PadLeft(width), .. Cells(corr.Slices[t])]);
        }

        return $"{Title(corr, size)}\n{TextViews.Table(rows)}";
    }

    private static string Title(ICorrelator corr, int? size)
    {
        string range = corr.PlateauRange is { } plateau ? $", plateau range {plateau}" : "";
        string kind = corr is ComplexMatrixCorr ? "complex " : "";
        string shape = size is null ? "" : Sentence.Of($"; the diagonal of a {kind}{size} x {size} matrix");
        string doubt = TextViews.Doubt((Quantity)corr);
        string mark = doubt.Length == 0 ? "" : $" ({doubt})";
        return Sentence.Of($"{TextViews.Note((Quantity)corr)} (T = {corr.T}{range}{shape}){mark}").TrimStart();
    }

    private static IEnumerable<string> Heads(int? size) =>
        size is null ? [" Value"] : Enumerable.Range(0, size.Value).Select(i => Sentence.Of($" [{i}, {i}]"));

    private static IEnumerable<string> Cells(Quantity? slice) =>
        slice is null ? [" undefined"] : Shown(slice).Select(TextViews.Signed);

    /// <summary>A number itself, and of a matrix its diagonal.</summary>
    private static IEnumerable<Quantity> Shown(Quantity slice) =>
        slice switch
        {
            ObsMatrix matrix => Enumerable.Range(0, matrix.Rows).Select(i => matrix[i, i]),
            CObsMatrix matrix => Enumerable.Range(0, matrix.Rows).Select(i => matrix[i, i]),
            _ => [slice],
        };
}

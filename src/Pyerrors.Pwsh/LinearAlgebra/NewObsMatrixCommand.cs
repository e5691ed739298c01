using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes a matrix of observables and plain numbers.</summary>
/// <remarks>
/// <para>The entries come row by row. Without -Rows the matrix has the shape of a list of rows or a two-dimensional
/// array, or else is square. One complex entry makes the matrix complex.</para>
/// <para>Between matrices * is the matrix product. A real matrix has the methods Transpose, Trace, Inverse,
/// Determinant, Cholesky, SymmetricEigen, Eigenvalues, Svd and PseudoInverse.</para>
/// <para>Functions such as Sqrt, Exp and Sinh act on every entry. On the right of an operator, a list of rows counts as
/// a matrix, and a flat list as a vector.</para>
/// </remarks>
/// <example>
/// <para>An inverse and a determinant.</para>
/// <code>
/// $a = New-CovObs '2.0(1)' -Name a
/// $m = $a, 1, 1, ($a + 1) | New-ObsMatrix -Rows 2
/// $m.Inverse()
/// $m.Determinant()
/// </code>
/// </example>
/// <example>
/// <para>A function of each entry, a product with plain numbers, and a product with a vector.</para>
/// <code>
/// $a = New-CovObs '2.0(1)' -Name a
/// $m = $a, 1, 1, ($a + 1) | New-ObsMatrix -Rows 2
/// $m.Sinh()
/// $m * ((0, 1), (1, 0))
/// $m * (1, $a)
/// </code>
/// </example>
/// <inherited name="InputObject">The entries: real or complex observables or numbers.</inherited>
[Cmdlet(VerbsCommon.New, "ObsMatrix")]
[OutputType(typeof(ObsMatrix), typeof(CObsMatrix))]
public sealed class NewObsMatrixCommand : GatherCmdlet<Quantity>
{
    private readonly List<int> rowLengths = [];

    /// <summary>The number of rows.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    [Number(Whole = true, Optional = true)]
    public int? Rows { get; set; }

    /// <summary>A description.</summary>
    [Parameter]
    public string? Tag { get; set; }

    private protected override void Gather(object? input, List<Quantity> gathered)
    {
        rowLengths.AddRange(RowLengths(input));
        gathered.AddRange(Arguments.Flatten(input).Select(ToEntry));
    }

    private protected override void End(List<Quantity> gathered)
    {
        bool cameInRows = rowLengths.Count > 0;
        int rows = Rows ?? (cameInRows ? rowLengths.Count : (int)Math.Sqrt(gathered.Count));
        int columns = gathered.Count / rows;
        bool hasShape = cameInRows ? rowLengths.TrueForAll(length => length == columns) : rows * rows == gathered.Count;
        if (Rows is null && !hasShape)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"{gathered.Count} entries make neither rows of one length nor a square matrix. Give -Rows."
            );
        }

        WriteObject(
            gathered.Exists(entry => entry is CObs)
                ? CObsMatrix.Create(rows, columns, [.. gathered.Select(CObs.From)]).WithTag(Tag)
                : new ObsMatrix(rows, columns, [.. gathered.Cast<Obs>()], Tag)
        );
    }

    private static Quantity ToEntry(object? item)
    {
        Quantity entry = Arguments.ToQuantity(item, "An entry");
        return entry is CObs ? entry : Arguments.To<Obs>(entry, "An entry");
    }

    /// <summary>The rows in one input: those of a grid or a list of lists, or one for a list in the pipeline.</summary>
    private IEnumerable<int> RowLengths(object? input)
    {
        if (Arguments.Unwrap(input) is Array { Rank: 2 } grid)
        {
            return Enumerable.Repeat(grid.GetLength(1), grid.GetLength(0));
        }

        List<object?> items = Arguments.Items(input);
        if (items.Exists(Arguments.IsList))
        {
            return items.Select(row => Arguments.Items(row).Count);
        }

        return MyInvocation.ExpectingInput && Arguments.IsList(input) ? [items.Count] : [];
    }
}

using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes a correlator of observables, or a matrix correlator of correlators.</summary>
/// <remarks>
/// <para>Observables or square matrices become the slices, from time 0; $null is an undefined slice. With -Size,
/// correlators fill a matrix row by row. One complex item makes the whole result complex. One correlator by itself is
/// returned with the given padding, tag and plateau range.</para>
/// </remarks>
/// <example>
/// <para>Four slices, with an undefined one at each end.</para>
/// <code>New-CovObs '4.0(1)', '2.1(1)', '1.0(1)', '0.5(1)' -Name c | New-Corr -Padding 1, 1 -Tag pion</code>
/// </example>
/// <example>
/// <para>A 2 x 2 matrix.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// $corr, (0.3 * $corr), (0.3 * $corr), $corr | New-Corr -Size 2
/// </code>
/// </example>
/// <example>
/// <para>A Hermitian 2 x 2 matrix.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// $mixed = New-CObs (0.3 * $corr) (0.1 * $corr)
/// $corr, $mixed, $mixed.Conjugate(), $corr | New-Corr -Size 2
/// </code>
/// </example>
/// <inherited name="InputObject">The slices in order of time, or the correlators of a matrix row by row.</inherited>
[Cmdlet(VerbsCommon.New, "Corr")]
[OutputType(typeof(Corr), typeof(MatrixCorr), typeof(ComplexCorr), typeof(ComplexMatrixCorr))]
public sealed class NewCorrCommand : GatherCmdlet<Quantity?>
{
    /// <summary>The numbers of undefined slices to put before and after.</summary>
    [Parameter]
    [ValidateCount(2, 2)]
    [Number(Whole = true)]
    public int[] Padding { get; set; } = [0, 0];

    /// <summary>The number of rows of a matrix correlator.</summary>
    [Parameter]
    [Number(Whole = true, Optional = true)]
    public int? Size { get; set; }

    /// <summary>The first and last slice that plateaus and fits use when they are given no range.</summary>
    [Parameter]
    public object? PlateauRange { get; set; }

    /// <summary>A description.</summary>
    [Parameter]
    public string? Tag { get; set; }

    private protected override void Gather(object? input, List<Quantity?> gathered) =>
        gathered.AddRange(
            Arguments.Flatten(input).Select(item => item is null ? null : Arguments.ToQuantity(item, "A slice"))
        );

    private protected override void End(List<Quantity?> gathered)
    {
        ICorrelator padded = Join(gathered).Pad(Padding[0], Padding[1]);
        SliceRange? range = PlateauRange is null
            ? padded.PlateauRange
            : Arguments.ToRange(PlateauRange, "-PlateauRange");
        WriteObject(Correlator.Create(padded.Slices, Tag ?? ((Quantity)padded).Tag, range));
    }

    private ICorrelator Join(List<Quantity?> items)
    {
        if (Size is { } size)
        {
            return ToMatrix(items, size);
        }

        if (items is [ICorrelator only])
        {
            return only;
        }

        if (items.Exists(item => item is ICorrelator))
        {
            throw Fault.Argument("WrongInput", $"Several correlators make a matrix; say how large with -Size.");
        }

        return (ICorrelator)Correlator.Create(items);
    }

    private ICorrelator ToMatrix(List<Quantity?> entries, int size)
    {
        const string Role = "An entry of the matrix";
        if ((long)size * size != entries.Count)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"A {size} x {size} matrix needs {(long)size * size} correlators, but there are {entries.Count}."
            );
        }

        if (entries.Exists(entry => entry is ComplexCorr))
        {
            ComplexCorr ToComplex(Quantity? entry) =>
                entry as ComplexCorr ?? (ComplexCorr)CObs.Join(Arguments.To<Corr>(entry, Role), 0);
            return entries.ConvertAll(ToComplex).ToMatrixCorr(WriteWarning);
        }

        return entries.ConvertAll(entry => Arguments.To<Corr>(entry, Role)).ToMatrixCorr(WriteWarning);
    }
}

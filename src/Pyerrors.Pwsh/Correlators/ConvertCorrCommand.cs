using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Rearranges a correlator in time, or reduces a matrix correlator.</summary>
/// <remarks>
/// <para>Each call does one thing; chain calls for more. A slice of the result is undefined wherever it needs an
/// undefined one.</para>
/// </remarks>
/// <example>
/// <para>Fold a periodic correlator about T/2.</para>
/// <code>Import-ObsJson periodic.json.gz | Convert-Corr -Symmetric</code>
/// </example>
/// <example>
/// <para>Project a matrix on a vector.</para>
/// <code>Import-ObsJson matrix.json.gz | Convert-Corr -Project 1, 0.5, -2</code>
/// </example>
/// <example>
/// <para>Project on the vectors of a GEVP, slice by slice.</para>
/// <code>
/// $matrix = Import-ObsJson matrix.json.gz
/// $matrix | Convert-Corr -Project ($matrix | Get-GevpVector -T0 2 -State 0)
/// </code>
/// </example>
/// <example>
/// <para>Keep the two lowest of three states, before a GEVP at a later time.</para>
/// <code>Import-ObsJson matrix.json.gz | Convert-Corr -Prune 2 -T0 1 | Invoke-Gevp -T0 3</code>
/// </example>
/// <example>
/// <para>The Hermitian part of a complex matrix.</para>
/// <code>
/// $matrix = Import-ObsJson matrix.json.gz
/// New-CObs $matrix (0.1 * $matrix) | Convert-Corr -Hermitian
/// </code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsData.Convert, "Corr")]
[OutputType(typeof(Corr), typeof(MatrixCorr), typeof(ComplexCorr), typeof(ComplexMatrixCorr))]
public sealed class ConvertCorrCommand : ItemCmdlet<ICorrelator>
{
    /// <summary>Gives (C(t) + C(T-t))/2. T must be even.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Symmetric))]
    public SwitchParameter Symmetric { get; set; }

    /// <summary>Gives (C(t) - C(T-t))/2. T must be even.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(AntiSymmetric))]
    public SwitchParameter AntiSymmetric { get; set; }

    /// <summary>Moves every slice later by this many, periodically.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Roll))]
    [Number(Whole = true)]
    public int Roll { get; set; }

    /// <summary>Gives C(T-1-t).</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Reverse))]
    public SwitchParameter Reverse { get; set; }

    /// <summary>Keeps the slices where t + Offset is a multiple of this.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Thin))]
    [Number(Whole = true)]
    public int Thin { get; set; }

    /// <summary>The offset for -Thin.</summary>
    [Parameter(ParameterSetName = nameof(Thin))]
    [Number(Whole = true)]
    public int Offset { get; set; }

    /// <summary>The partner P under time reflection; gives (C(t) + Parity P(T-1-t))/2.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(TimeReflect))]
    public object? TimeReflect { get; set; }

    /// <summary>1 or -1; 1 unless given.</summary>
    [Parameter(ParameterSetName = nameof(TimeReflect))]
    [Number(Whole = true)]
    public int Parity { get; set; } = 1;

    /// <summary>Gives the matrix C(t+i+j) with this many rows.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Hankel))]
    [Number(Whole = true)]
    [Alias("H")]
    public int Hankel { get; set; }

    /// <summary>Continues the Hankel matrix beyond the last slice with the first.</summary>
    [Parameter(ParameterSetName = nameof(Hankel))]
    public SwitchParameter Periodic { get; set; }

    /// <summary>The row and the column of an entry of a matrix, from 0.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Element))]
    [ValidateCount(2, 2)]
    [Number(Whole = true)]
    public int[] Element { get; set; } = [];

    /// <summary>Gives the trace of a matrix.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Trace))]
    public SwitchParameter Trace { get; set; }

    /// <summary>Gives the transpose of a matrix, without conjugation.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Transpose))]
    public SwitchParameter Transpose { get; set; }

    /// <summary>Gives the mean of a matrix and its conjugate transpose.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Hermitian))]
    public SwitchParameter Hermitian { get; set; }

    /// <summary>Gives the mean of a matrix and its transpose, without conjugation.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(MatrixSymmetric))]
    public SwitchParameter MatrixSymmetric { get; set; }

    /// <summary>
    /// Gives v'Cv for a vector of numbers or observables, for a list with a vector or $null for each slice, or for one
    /// state from Get-GevpVector. Complex components are conjugated in v'.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Project))]
    public object? Project { get; set; }

    /// <summary>Another vector, or vectors, for the right side of the projection.</summary>
    [Parameter(ParameterSetName = nameof(Project))]
    [ValidateNotNull]
    public object? Right { get; set; }

    /// <summary>Scales the vectors to length 1.</summary>
    [Parameter(ParameterSetName = nameof(Project))]
    public SwitchParameter Normalize { get; set; }

    /// <summary>
    /// Gives the matrix in the basis of this many of its lowest states. Combinations of operators that are redundant or
    /// only noise at T0 are left out of that basis.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Prune))]
    [Number(Whole = true)]
    public int Prune { get; set; }

    /// <summary>The reference time of the GEVP for -Prune; 2 unless given.</summary>
    [Parameter(ParameterSetName = nameof(Prune))]
    [Number(Whole = true)]
    public int T0 { get; set; } = 2;

    /// <summary>The slice of the GEVP for -Prune; T0 + 1 unless given.</summary>
    [Parameter(ParameterSetName = nameof(Prune))]
    [Number(Whole = true, Optional = true)]
    public int? Ts { get; set; }

    /// <summary>Another matrix correlator to take the basis for -Prune from.</summary>
    [Parameter(ParameterSetName = nameof(Prune))]
    [ValidateNotNull]
    public object? Basis { get; set; }

    /// <summary>Sets the first and last slice that plateaus and fits use when they are given no range.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(PlateauRange))]
    public object? PlateauRange { get; set; }

    private protected override void Process(ICorrelator item)
    {
        // A switch can be passed as false, as in -Symmetric:$fold.
        bool isSwitchedOff = MyInvocation.BoundParameters[ParameterSetName] is SwitchParameter { IsPresent: false };
        WriteObject(isSwitchedOff ? item : Transform(item));
    }

    private static ComplexMatrixCorr ToComplex(object? matrix, string role) =>
        Arguments.Unwrap(matrix) as ComplexMatrixCorr ?? ComplexMatrixCorr.From(Arguments.To<MatrixCorr>(matrix, role));

    private ICorrelator Transform(ICorrelator item) =>
        ParameterSetName switch
        {
            nameof(Symmetric) => item.Symmetrise(WriteWarning),
            nameof(AntiSymmetric) => item.Antisymmetrise(WriteWarning),
            nameof(Roll) => item.Roll(Roll),
            nameof(Reverse) => item.Reverse(),
            nameof(Thin) => item.Thin(Thin, Offset),
            nameof(TimeReflect) => item.TimeReflect(
                Arguments.To<ICorrelator>(TimeReflect, "-TimeReflect"),
                Parity,
                WriteWarning
            ),
            nameof(PlateauRange) => item.WithPlateauRange(Arguments.ToRange(PlateauRange, "-PlateauRange")),
            nameof(Hankel) when item is ComplexCorr complex => complex.Hankel(Hankel, Periodic),
            nameof(Hankel) => Arguments.To<Corr>(item, "The input of -Hankel").Hankel(Hankel, Periodic),
            nameof(Project) => Projected(item),
            nameof(Prune) => Pruned(item),
            _ when item is ComplexMatrixCorr complex => TransformMatrix(complex),
            _ => TransformMatrix(Arguments.To<MatrixCorr>(item, $"The input of -{ParameterSetName}")),
        };

    private ICorrelator TransformMatrix(MatrixCorr matrix) =>
        ParameterSetName switch
        {
            nameof(Element) => matrix.Element(Element[0], Element[1]),
            nameof(Trace) => matrix.Trace(),
            nameof(Transpose) => matrix.Transpose(),
            _ => matrix.MatrixSymmetric(),
        };

    private ICorrelator TransformMatrix(ComplexMatrixCorr matrix)
    {
        if (MatrixSymmetric)
        {
            WriteWarning(
                "-MatrixSymmetric does not conjugate, so it removes the imaginary part of a Hermitian matrix. "
                    + "-Hermitian gives the mean with the conjugate transpose."
            );
        }

        return ParameterSetName switch
        {
            nameof(Element) => matrix.Element(Element[0], Element[1]),
            nameof(Trace) => matrix.Trace(),
            nameof(Transpose) => matrix.Transpose(),
            nameof(Hermitian) => matrix.Hermitian(),
            _ => matrix.MatrixSymmetric(),
        };
    }

    private ICorrelator Projected(ICorrelator item)
    {
        ComplexMatrixCorr matrix = ToComplex(item, "The input of -Project");
        SliceVectors left = new(Project, item.T, "-Project");
        SliceVectors? right = Right is null ? null : new(Right, item.T, "-Right");
        ComplexCorr result = matrix.Project(left.At, right is null ? null : right.At, Normalize);
        bool isComplex = item is ComplexMatrixCorr || left.IsComplex || right is { IsComplex: true };
        return isComplex ? result : result.Real;
    }

    private ICorrelator Pruned(ICorrelator item)
    {
        ComplexMatrixCorr matrix = ToComplex(item, "The input of -Prune");
        ComplexMatrixCorr? basis = Basis is null ? null : ToComplex(Basis, "-Basis");
        ComplexMatrixCorr result = matrix.Prune(Prune, T0, Ts ?? T0 + 1, basis);
        bool isComplex = item is ComplexMatrixCorr || Arguments.Unwrap(Basis) is ComplexMatrixCorr;
        return isComplex ? result : result.Real;
    }
}

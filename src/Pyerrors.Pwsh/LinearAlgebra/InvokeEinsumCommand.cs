using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Sums products of tensors over repeated indices, in NumPy's notation.</summary>
/// <remarks>
/// <para>Operands are matrices, lists, lists of lists, or .NET arrays of any rank, with real or complex observables or
/// numbers. The result is an observable for no index, a matrix for two, and otherwise one array. Without '-&gt;' it has
/// the indices that occur once, in alphabetical order.</para>
/// </remarks>
/// <example>
/// <para>The trace of a product.</para>
/// <code>
/// $a = New-CovObs '2.0(1)' -Name a
/// $m = $a, 1, 1, ($a + 1) | New-ObsMatrix -Rows 2
/// Invoke-Einsum 'ij,jk,ki-&gt;' $m, $m, $m
/// </code>
/// </example>
/// <example>
/// <para>A matrix times a vector.</para>
/// <code>
/// $a = New-CovObs '2.0(1)' -Name a
/// $m = $a, 1, 1, ($a + 1) | New-ObsMatrix -Rows 2
/// Invoke-Einsum 'ij,j-&gt;i' $m, (1, 2)
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Einsum")]
[OutputType(typeof(Obs), typeof(CObs), typeof(ObsMatrix), typeof(CObsMatrix), typeof(Array))]
public sealed class InvokeEinsumCommand : PyerrorsCmdlet
{
    /// <summary>A letter for each index of each operand, as in 'ij,jk-&gt;ik'.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Subscripts { get; set; } = "";

    /// <summary>The operands, with commas between them.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object? Operand { get; set; }

    private protected override void Process()
    {
        List<object?> operands = IsListOfOperands() ? Arguments.Items(Operand) : [Operand];
        WriteObject(Einsum.Contract(Subscripts, operands.ConvertAll(ToTensor), Cancellation));
    }

    /// <summary>Turns lists of lists into an array of that rank.</summary>
    private static object ToTensor(object? operand)
    {
        List<object?> entries = Arguments.Flatten(operand);
        List<object?> level = [Arguments.Unwrap(operand)];
        List<int> shape = [];
        while (level.Exists(Arguments.IsList))
        {
            List<List<object?>> lists = level.ConvertAll(Arguments.Items);
            if (!level.TrueForAll(Arguments.IsList) || lists.Exists(list => list.Count != lists[0].Count))
            {
                throw Fault.Argument("ShapeMismatch", $"An operand has rows of different lengths.");
            }

            shape.AddRange(level[0] is Array array ? Tensor.ShapeOf(array) : [lists[0].Count]);
            level = [.. lists.SelectMany(list => list)];
        }

        return shape.Count == 0
            ? Arguments.ToQuantity(operand, "An operand")
            : Tensor.ToArray([.. shape], k => Arguments.ToQuantity(entries[k], "An entry of an operand"));
    }

    /// <summary>PowerShell cannot tell a list of one operand from an operand that is a list.</summary>
    private bool IsListOfOperands()
    {
        if (Subscripts.Contains(','))
        {
            return true;
        }

        List<object?> items = Arguments.Items(Operand);
        return items.Count == 1 && (items[0] is ObsMatrix or CObsMatrix || Arguments.IsList(items[0]));
    }
}

using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Gives the totally antisymmetric tensor, or one of its components.</summary>
/// <remarks>
/// <para>With -Rank the result is one array of numbers with indices from 0, ready for Invoke-Einsum.</para>
/// </remarks>
/// <example>
/// <para>A cross product.</para>
/// <code>Invoke-Einsum 'ijk,j,k-&gt;i' (Get-EpsilonTensor -Rank 3), (1, 0, 0), (0, 1, 0)</code>
/// </example>
/// <example>
/// <para>One component.</para>
/// <code>Get-EpsilonTensor -Index 2, 1, 3, 4</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "EpsilonTensor", DefaultParameterSetName = nameof(Rank))]
[OutputType(typeof(Array), typeof(int))]
public sealed class GetEpsilonTensorCommand : PyerrorsCmdlet
{
    /// <summary>The number of indices, 2 to 6.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Rank))]
    [Number(Whole = true)]
    public int Rank { get; set; }

    /// <summary>The indices of one component, all from 0 or all from 1.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Index))]
    [Number(Whole = true)]
    public int[] Index { get; set; } = [];

    private protected override void Process() =>
        WriteObject(Index.Length > 0 ? Dirac.Epsilon(Index) : Dirac.EpsilonTensor(Rank));
}

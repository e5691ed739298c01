using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Lists the defined slices of a correlator as rows.</summary>
/// <remarks>
/// <para>Each row has Time, Value, Error, the observable Obs and the tag of the correlator, ready for Where-Object or
/// Export-Csv.</para>
/// </remarks>
/// <example>
/// <para>The slices of an effective mass that are known to 0.4%.</para>
/// <code>
/// $mass = Import-ObsJson decay.json.gz | Get-EffectiveMass
/// $mass | Get-CorrSlice | Where-Object { $_.Error -lt 0.004 * $_.Value }
/// </code>
/// </example>
/// <inherited name="InputObject">The correlators.</inherited>
[Cmdlet(VerbsCommon.Get, "CorrSlice")]
[OutputType(typeof(CorrSlice))]
public sealed class GetCorrSliceCommand : ItemCmdlet<Corr>
{
    /// <summary>Two numbers give the first and the last slice; a longer list gives the slices themselves. All unless
    /// given.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public object? Range { get; set; }

    private protected override void Process(Corr item)
    {
        HashSet<int>? times = Arguments.ToTimes(Range, item)?.Select(t => Correlator.CheckTime(item, t)).ToHashSet();
        WriteObject(item.GetSlices().Where(slice => times?.Contains(slice.Time) ?? true), enumerateCollection: true);
    }
}

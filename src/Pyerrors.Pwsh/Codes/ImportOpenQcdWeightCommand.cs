using System.Management.Automation;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Reads the reweighting factors of openQCD or sfqcd.</summary>
/// <remarks>
/// <para>Each ms1.dat or rwms.dat file is one replica. Versions 1.4, 1.6 and 2.0 are told apart by their content. The
/// output is one observable for each reweighting factor: the product over its Hasenbusch factors of the mean over its
/// sources.</para>
/// </remarks>
/// <example>
/// <para>Both factors on two replicas, without the first two configurations.</para>
/// <code>$twisted, $rational = Import-OpenQcdWeight openqcd/N1r*.ms1.dat -First 3
/// $twisted.Correlate($rational)</code>
/// </example>
[Cmdlet(VerbsData.Import, "OpenQcdWeight", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Obs))]
public sealed class ImportOpenQcdWeightCommand : OpenQcdCmdlet
{
    private protected override void Read(IReadOnlyList<string> paths) =>
        WriteObject(OpenQcd.ReadWeights(paths, Options, Context), enumerateCollection: true);
}

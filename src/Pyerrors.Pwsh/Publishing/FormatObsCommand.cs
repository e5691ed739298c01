using System.Collections;
using System.Management.Automation;
using Pyerrors.Diagnostics;
using Pyerrors.IO.Typesetting;

namespace Pyerrors.Pwsh;

/// <summary>Writes results as a paper prints them, with the error split into parts or in LaTeX.</summary>
/// <remarks>
/// <para>Each observable gives one text, such as 0.1064(14). With -Group each group of sources gets its own
/// parentheses, as in 0.1064(8)(12), and the largest part sets the digits. Sources that are in no group get one more
/// pair at the end, so the parts always add up to the whole error in quadrature.</para>
/// <para>A fit, a matrix or a correlator gives a line 'name = result' for each parameter, entry or slice.</para>
/// </remarks>
/// <example>
/// <para>The statistical error, and all others.</para>
/// <code>
/// $mass = (New-PseudoObs '0.1064(8)' -Ensemble E1 -Seed 1) * (New-CovObs '1.000(11)' -Name spacing)
/// $mass | Format-Obs -Group ([ordered]@{ stat = 'E*'; sys = '*' })
/// </code>
/// </example>
/// <example>
/// <para>A small number in LaTeX.</para>
/// <code>New-CovObs '1.064(12)e-10' -Name rate | Format-Obs -Latex</code>
/// </example>
/// <inherited name="InputObject">Observables, real or complex; or fits, matrices or correlators.</inherited>
[Cmdlet(VerbsCommon.Format, "Obs")]
[OutputType(typeof(string))]
public sealed class FormatObsCommand : ItemCmdlet<Quantity>
{
    private SourceGroups groups = new(null);
    private ObsFormat format = new();

    /// <summary>The parts of the error, each with wildcard patterns for its sources, as in
    /// ([ordered]@{ stat = 'E*'; sys = 'spacing', 'Z' }). A source goes to the first group that it matches.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Group { get; set; }

    /// <summary>The digits of the error, or of its largest part; 2 unless given.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int Digits { get; set; } = 2;

    /// <summary>Writes LaTeX between dollar signs, with a power of ten in place of e-10.</summary>
    [Parameter]
    public SwitchParameter Latex { get; set; }

    private protected override void Begin()
    {
        groups = new(Group);
        format = new()
        {
            Digits = Digits,
            Groups = groups.InOrder(),
            Latex = Latex,
        };
    }

    private protected override void Process(Quantity item)
    {
        foreach (Obs obs in item.Observables)
        {
            groups.See(obs);
        }

        if (item is CObs complex)
        {
            WriteObject(format.Format(complex));
            return;
        }

        foreach ((string? name, Obs obs) in item.Parts())
        {
            WriteObject(name is null ? format.Format(obs) : $"{Escape(name)} = {format.Format(obs)}");
        }
    }

    private protected override void End() => groups.WarnOfUnmatched(WriteWarning);

    private string Escape(string name)
    {
        if (!Latex)
        {
            return ControlCharacters.Show(name);
        }

        string latex = LatexText.Escape(name);
        if (LatexRepertoire.Objection(latex) is { } objection)
        {
            WriteWarning(objection);
        }

        return latex;
    }
}

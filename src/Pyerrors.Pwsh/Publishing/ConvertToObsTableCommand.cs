using System.Collections;
using System.Management.Automation;
using Pyerrors.IO;
using Pyerrors.IO.Typesetting;

namespace Pyerrors.Pwsh;

/// <summary>Sets results as a table for LaTeX or Markdown.</summary>
/// <remarks>
/// <para>Each pipeline object is a row, and each of its properties a column, which may hold observables, numbers and
/// text. Select-Object chooses and names the columns. The table comes as one text, for Set-Content to save.</para>
/// <para>Text is escaped, so that it prints as it is, unless its column is named in -Raw. The LaTeX is a tabular that
/// needs no package, with the numbers of a column aligned at the decimal point. A warning names any character that
/// pdfLaTeX will not take.</para>
/// </remarks>
/// <example>
/// <para>Effective masses, for a README.</para>
/// <code>
/// $mass = Import-ObsJson decay.json.gz | Get-EffectiveMass
/// 4..8 | ForEach-Object { [pscustomobject]@{ t = $_; mass = $mass[$_] } } | ConvertTo-ObsTable -As Markdown
/// </code>
/// </example>
/// <example>
/// <para>Fits for a paper, with a heading in LaTeX and the p-value rounded.</para>
/// <code>
/// $fits = Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -Start 8, 10, 12 -End 20
/// $rows = $fits | ForEach-Object { [pscustomobject]@{ slices = $_.Range; '$aE_0$' = $_['E0']; p = $_.PValue } }
/// $rows | ConvertTo-ObsTable -As Latex -Raw '$aE_0$' -Decimals @{ p = 2 } | Set-Content fits.tex
/// </code>
/// </example>
/// <inherited name="InputObject">The rows: objects with a property for each column, or ordered hashtables.</inherited>
[Cmdlet(VerbsData.ConvertTo, "ObsTable")]
[OutputType(typeof(string))]
public sealed class ConvertToObsTableCommand : GatherCmdlet<IDictionary>
{
    private SourceGroups groups = new(null);
    private ObsTableOptions options = new();

    /// <summary>Latex or Markdown; Latex unless given.</summary>
    [Parameter]
    public TableMarkup As { get; set; }

    /// <summary>Columns whose heading and text are LaTeX or Markdown already, and are not escaped.</summary>
    [Parameter]
    [ValidateNotNull]
    public string[] Raw { get; set; } = [];

    /// <summary>Splits each error into parts, as for Format-Obs: ([ordered]@{ stat = 'E*'; sys = '*' }).</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Group { get; set; }

    /// <summary>The digits of each error, or of its largest part; 2 unless given.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int Digits { get; set; } = 2;

    /// <summary>The decimals of the plain numbers in some columns, as in @{ p = 2 }. Other numbers keep up to 15
    /// digits.</summary>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Decimals { get; set; }

    private protected override void Begin()
    {
        groups = new(Group);
        options = new()
        {
            Markup = As,
            RawColumns = Raw,
            Decimals = Arguments.ToDictionary(Decimals, "-Decimals", Arguments.ToInteger),
            Format = new() { Digits = Digits, Groups = groups.InOrder() },
        };
    }

    private protected override void Gather(object? input, List<IDictionary> gathered) =>
        gathered.AddRange(Rows.From(input));

    private protected override void End(List<IDictionary> gathered)
    {
        string table = ObsTable.Format(gathered, options);
        IEnumerable<object?> cells = gathered.SelectMany(row => Arguments.Flatten(row.Values));
        foreach (Obs obs in cells.OfType<Quantity>().SelectMany(cell => cell.Observables))
        {
            groups.See(obs);
        }

        groups.WarnOfUnmatched(WriteWarning);
        if (As == TableMarkup.Latex && LatexRepertoire.Objection(table) is { } objection)
        {
            WriteWarning($"{objection} Write commands instead, in a column that -Raw names.");
        }

        WriteObject(table);
    }
}

using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Evaluates a formula on observables, correlators or fits, with exact error propagation.</summary>
/// <remarks>
/// <para>A formula has + - * /, ^ or ** for powers, pi, and functions such as sqrt, exp, log, cosh, gamma, erf and
/// besselk. Names are case-sensitive and may have indices, as in a[n] or V[i, j]; sum(n, first, last, term) includes
/// both bounds. Piped input is x, or the only name without a value. Correlators are treated slice by slice, and a slice
/// without a finite result becomes undefined.</para>
/// <para>A piped fit gives the formula its parameters, its constants and its definitions.</para>
/// <para>A script block may stand for the text. Its first parameter takes the piped input. It may use arithmetic,
/// [Math] calls, local assignments, foreach over a range, and numbers and observables from outside.</para>
/// </remarks>
/// <example>
/// <para>A function of piped input.</para>
/// <code>New-CovObs '2.00(3)' -Name a | Invoke-ObsFormula 'log(x^2)'</code>
/// </example>
/// <example>
/// <para>Named variables.</para>
/// <code>
/// $mass = New-CovObs '0.20(1)' -Name mass
/// Invoke-ObsFormula 'm * besselk(1, m*L)' -Variable @{ m = $mass; L = 24 }
/// </code>
/// </example>
/// <example>
/// <para>A sum over a list of coefficients, with a function of your own.</para>
/// <code>
/// $alpha = New-CovObs '0.118(1)' -Name alpha
/// $alpha | Invoke-ObsFormula 'sum(n, 0, 2, term(n))' -Define 'term(n) = c[n] * (x/pi)^n' -Variable @{ c = 1, 1, 1.41 }
/// </code>
/// </example>
/// <example>
/// <para>The gap between two fitted energies.</para>
/// <code>Import-ObsJson decay.json.gz | Invoke-CorrFit Exp -States 2 -Range 1, 20 | Invoke-ObsFormula 'E1 - E0'</code>
/// </example>
/// <example>
/// <para>The variance of the measurements, which is the mean of the square less the square of the mean.</para>
/// <code>
/// $m = New-Obs 0.3, -0.1, 0.4, 0.2, -0.5, 0.1, 0.6, -0.2 -Ensemble A
/// ($m | Invoke-ObsFormula 'x^2' -PerSample) - $m * $m
/// </code>
/// </example>
/// <example>
/// <para>A script block on a correlator.</para>
/// <code>
/// $corr = Import-ObsJson decay.json.gz
/// $corr | Invoke-ObsFormula { param($c) -[Math]::Log($c) }
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ObsFormula")]
[OutputType(typeof(Obs), typeof(Corr), typeof(MatrixCorr), typeof(ObsMatrix))]
public sealed class InvokeObsFormulaCommand : PyerrorsCmdlet
{
    private Formula? formula;
    private Dictionary<string, Quantity> variables = [];

    /// <summary>What is wrong with the text, unless a fit brings the definitions that it lacks.</summary>
    private PyerrorsException? unreadable;

    private bool sawFit;

    /// <summary>The formula, as text or a script block.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Formula { get; set; }

    /// <summary>Numbers, observables or correlators for the names in the formula. A list under the key c gives c[0],
    /// c[1] and so on.</summary>
    [Parameter(Position = 1)]
    public IDictionary? Variable { get; set; }

    /// <summary>The value of the variable, or a fit; usually from the pipeline.</summary>
    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <summary>Functions of your own for the formula to use, each like 'E(n) = sum(k, 0, n, dE[k])'.</summary>
    [Parameter]
    public string[]? Define { get; set; }

    /// <summary>Applies the formula on each configuration and then averages, so that 'x^2' gives the mean of the square
    /// instead of the square of the mean. The operands must be measurements, or linear combinations of them, on the
    /// same configurations; plain numbers and external inputs may join them.</summary>
    [Parameter]
    public SwitchParameter PerSample { get; set; }

    /// <summary>Runs a script block as it is, and differentiates it numerically, instead of translating it.</summary>
    [Parameter]
    public SwitchParameter NumericalDerivative { get; set; }

    private protected override void Begin()
    {
        bool mayGetFit = MyInvocation.ExpectingInput || IsBound(nameof(InputObject));
        try
        {
            formula = Models.ToFormula(Formula, NumericalDerivative, Define);
        }
        catch (PyerrorsException fault) when (mayGetFit && fault.Id == "BadFormula")
        {
            unreadable = fault;
        }

        variables = Models.ToValues(Variable, "-Variable", Arguments.ToQuantity);
    }

    private protected override void Process()
    {
        if (!IsBound(nameof(InputObject)))
        {
            WriteObject(Evaluate(Readable(), variables));
            return;
        }

        foreach (object? item in Arguments.Flatten(InputObject))
        {
            Try(item, () => WriteObject(item is FitResult fit ? OfFit(fit) : OfInput(item)));
        }
    }

    private protected override void End()
    {
        if (!sawFit)
        {
            Readable();
        }
    }

    private Formula Readable()
    {
        if (unreadable is not null)
        {
            ThrowTerminatingError(ErrorRecords.From(unreadable, null));
        }

        return formula!;
    }

    private Quantity Evaluate(Formula chosen, Dictionary<string, Quantity> values) =>
        PerSample ? chosen.EvaluatePerSample(values) : chosen.Evaluate(values);

    private Quantity OfInput(object? item)
    {
        Formula chosen = Readable();
        string name = chosen.ChooseVariable(variables.Keys);
        if (!chosen.Names.Contains(name))
        {
            throw Fault.Argument(
                "UnknownName",
                $"The piped input is called '{name}', which '{chosen}' does not use. "
                    + $"It has: {Fault.List(chosen.FreeNames)}."
            );
        }

        return Evaluate(chosen, new(variables) { [name] = Arguments.ToQuantity(item, "The input") });
    }

    private Quantity OfFit(FitResult fit)
    {
        sawFit = true;
        if (PerSample)
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"-PerSample needs measurements, and the parameters of a fit have no value on single configurations."
            );
        }

        Formula chosen = Arguments.Unwrap(Formula) is string text
            ? Pyerrors.Formula.Read(text, FitFormulas.DefinitionsOf(fit, Define ?? []))
            : Readable();
        return chosen.Evaluate(FitFormulas.ValuesFor(chosen, fit, variables, obs => (Quantity)obs));
    }
}

using System.Collections;
using System.Management.Automation;
using Pyerrors.Formulas;

namespace Pyerrors.Pwsh;

/// <summary>Fits a model to observables, with errors on one axis or both, or several models at once.</summary>
/// <remarks>
/// <para>A model is a formula whose other names are the parameters; a script block, whose first parameter is the
/// variable; or Exp, Cosh or Sinh with -States, which have the amplitudes A0, A1, ... and the energies
/// E0 &lt; E1 &lt; .... In a formula the variable is x, or the keys of a table in -X.</para>
/// <para>Where X holds observables, their true values are fitted too (total least squares). One observable that is
/// the X of several points has one true value.</para>
/// <para>Errors propagate through the minimum with all correlations, whether or not the fit is -Correlated. A
/// correlated fit with too few samples for its weights warns, and -Conservative is the remedy. A fit that does not
/// converge is an error, never a result.</para>
/// </remarks>
/// <example>
/// <para>A straight line, and its value at 0.</para>
/// <code>
/// $y = New-CovObs '1.12(2)', '1.19(2)', '1.31(3)', '1.42(3)' -Name y
/// $fit = Invoke-ObsFit -X 1, 2, 3, 4 -Y $y -Model 'c + s*x'
/// $fit.Evaluate(0)
/// </code>
/// </example>
/// <example>
/// <para>A fit in two variables, and its value at the physical point.</para>
/// <code>
/// $y = New-CovObs '1.26(1)', '1.36(1)', '1.20(1)', '1.31(1)', '1.14(1)', '1.24(1)' -Name y
/// $x = @{ a2 = 0.3, 0.3, 0.2, 0.2, 0.1, 0.1; phi = 0.2, 0.4, 0.2, 0.4, 0.2, 0.4 }
/// $fit = Invoke-ObsFit -X $x -Y $y -Model 'c + d*a2 + k*phi'
/// $fit.Evaluate(@{ a2 = 0; phi = 0.08 })
/// </code>
/// </example>
/// <example>
/// <para>The same with errors in both variables. Ensembles at one coupling share one uncertain a2.</para>
/// <code>
/// $y = New-CovObs '1.26(1)', '1.36(1)', '1.20(1)', '1.31(1)', '1.14(1)', '1.24(1)' -Name y
/// $a2 = New-CovObs '0.30(1)', '0.20(1)', '0.10(1)' -Name spacing
/// $phi = New-CovObs '0.20(1)', '0.40(1)', '0.21(1)', '0.39(1)', '0.19(1)', '0.41(1)' -Name phi
/// Invoke-ObsFit -X @{ a2 = $a2[0, 0, 1, 1, 2, 2]; phi = $phi } -Y $y -Model 'c + d*a2 + k*phi' -Correlated
/// </code>
/// </example>
/// <example>
/// <para>Two correlators that share the mass m.</para>
/// <code>
/// $a, $b = Import-ObsJson decay.json.gz, periodic.json.gz
/// Invoke-ObsFit -DataSet @(
///     @{ Name = 'open'; Y = $a; Range = 10, 20; Model = 'A*exp(-m*t)' }
///     @{ Name = 'periodic'; Y = $b; Range = 9, 15; Model = 'B*cosh(m*(t - T/2))' })
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ObsFit", DefaultParameterSetName = nameof(X))]
[OutputType(typeof(FitResult))]
public sealed class InvokeObsFitCommand : FitCmdlet
{
    private static readonly string[] Keys = ["X", "Y", "Model", "Name", "Constant", "Range"];

    /// <summary>Numbers or observables, one for each point; or a table of such lists, for several variables.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(X))]
    public object? X { get; set; }

    /// <summary>The observables to describe. With a correlator, X gives the slices.</summary>
    [Parameter(Mandatory = true, Position = 1, ParameterSetName = nameof(X))]
    public object? Y { get; set; }

    /// <summary>A formula, a script block, or Exp, Cosh or Sinh.</summary>
    [Parameter(Mandatory = true, Position = 2, ParameterSetName = nameof(X))]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object? Model { get; set; }

    /// <summary>
    /// Tables with the keys X, Y and Model; parameters with the same name are shared. Y may be a correlator or a
    /// symmetric matrix of them, with a Range in place of X, and then t and T are as in Invoke-CorrFit. A table may
    /// also have a Name, and a Constant table of its own.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(DataSet))]
    [Alias("D")]
    public IDictionary[] DataSet { get; set; } = [];

    private protected override void Process()
    {
        Dictionary<string, object?> only = new()
        {
            ["X"] = X,
            ["Y"] = Y,
            ["Model"] = Model,
        };
        Dictionary<string, object?>[] tables = ParameterSetName == nameof(X) ? [only] : [.. DataSet.Select(ToParts)];
        bool hasBuiltIn = Array.Exists(tables, parts => Models.IsBuiltIn(parts["Model"]));
        FitData[] sets = [.. tables.SelectMany(parts => ToData(parts, hasBuiltIn))];
        FitOptions options = ReadOptions();
        WriteFit(Compute(CostOf(sets), () => Fit.LeastSquares(sets, options)));
    }

    private static Dictionary<string, object?> ToParts(IDictionary table)
    {
        Dictionary<string, object?> given = Arguments.ToDictionary(table, "-DataSet", (part, _) => part);
        Dictionary<string, object?> parts = NameMatching.Resolve(given, Keys);
        bool isCorrelator = Arguments.Unwrap(parts.GetValueOrDefault("Y")) is ICorrelator;
        bool hasPoints = isCorrelator
            ? !(parts.ContainsKey("X") && parts.ContainsKey("Range"))
            : parts.ContainsKey("X") && parts.ContainsKey("Y") && !parts.ContainsKey("Range");
        if (!hasPoints || !parts.ContainsKey("Model") || parts.Count != given.Count)
        {
            throw Fault.Argument(
                "WrongInput",
                $"A data set has the keys X, Y and Model, or with a correlator as Y the keys Y, Range and Model. "
                    + $"It may also have Name and Constant. But one has {Fault.List(given.Keys)}."
            );
        }

        return parts;
    }

    private static int[]? ToTimes(Dictionary<string, object?> parts, ICorrelator corr)
    {
        if (parts.TryGetValue("X", out object? slices))
        {
            return Arguments.ToIntegers(slices, "With a correlator as Y, each X");
        }

        return parts.TryGetValue("Range", out object? range)
            ? Arguments.ToTimes(Fault.NotNull(range, "A Range"), corr)
            : null;
    }

    private IReadOnlyList<FitData> ToData(Dictionary<string, object?> parts, bool hasBuiltIn)
    {
        // -States and -Oscillating are meant for the built-in models, so a formula beside one does not get them.
        object? given = parts["Model"];
        bool isExempt = hasBuiltIn && !Models.IsBuiltIn(given);
        Formula model = isExempt ? Models.ToFormula(given, NumericalDerivative, Define) : ReadModel(given);
        string? name = parts.GetValueOrDefault("Name") is { } label
            ? LanguagePrimitives.ConvertTo<string>(label)
            : null;
        Dictionary<string, Obs>? constants = parts.TryGetValue("Constant", out object? table)
            ? Models.ToValues(
                Arguments.To<IDictionary>(table, "The Constant of a data set"),
                "Constant",
                Arguments.ToObs
            )
            : null;
        if (Arguments.Unwrap(parts["Y"]) is ICorrelator)
        {
            ICorrelator corr = ToCorrelator(parts["Y"], "Y");
            return FitData.FromCorrelator(model, corr, ToTimes(parts, corr), name, constants);
        }

        Obs[] y = Arguments.ToObsList(parts["Y"], "Y");
        if (Arguments.Unwrap(parts["X"]) is IDictionary variables)
        {
            var columns = Arguments.ToDictionary<IReadOnlyList<Obs>>(variables, "X", Arguments.ToObsList);
            return [new(model, columns, y) { Name = name, Constants = constants }];
        }

        return [new(model, Arguments.ToObsList(parts["X"], "X"), y) { Name = name, Constants = constants }];
    }
}

using System.Collections;
using System.Management.Automation;
using Pyerrors.Formulas;

namespace Pyerrors.Pwsh;

/// <summary>Fits a model to observables, with errors on one axis or both, or several models at once.</summary>
/// <remarks>
/// <para>A model is a formula whose other names are the parameters; a script block, whose first parameter is the variable; or
/// Exp, Cosh or Sinh with -States, which have the amplitudes A0, A1, ... and the energies E0 &lt; E1 &lt; .... In a formula the
/// variable is x, or the keys of a table in -X. Where X holds observables, the fit is by total least squares.</para>
/// <para>Errors propagate through the minimum exactly, with all correlations, whether or not the fit is -Correlated; the p-value
/// holds for any weights. A fit that does not converge is an error, never a result.</para>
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
/// <para>Two data sets that share the mass m.</para>
/// <code>
/// $a, $b = Import-ObsJson decay.json.gz, periodic.json.gz
/// Invoke-ObsFit -DataSet @(
///     @{ X = 10..20; Y = $a[10..20]; Model = 'A*exp(-m*x)' }
///     @{ X = 9..15; Y = $b[9..15]; Model = 'B*cosh(m*(x - 12))' })
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ObsFit", DefaultParameterSetName = nameof(X))]
[OutputType(typeof(FitResult))]
public sealed class InvokeObsFitCommand : FitCmdlet
{
    /// <summary>Numbers or observables, one for each point; or a hashtable of such lists, for several variables.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(X))]
    public object? X { get; set; }

    /// <summary>The observables to describe.</summary>
    [Parameter(Mandatory = true, Position = 1, ParameterSetName = nameof(X))]
    public object? Y { get; set; }

    /// <summary>A formula, a script block, or Exp, Cosh or Sinh.</summary>
    [Parameter(Mandatory = true, Position = 2, ParameterSetName = nameof(X))]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object? Model { get; set; }

    /// <summary>Hashtables with the keys X, Y and Model. Parameters with the same name are shared.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(DataSet))]
    public IDictionary[] DataSet { get; set; } = [];

    private protected override void Process()
    {
        FitData[] sets = ParameterSetName == nameof(X) ? [ToData(X, Y, Model)] : [.. DataSet.Select(ToData)];
        FitOptions options = ReadOptions();

        // A script block must run on the pipeline's thread.
        Obs[] points = sets.All(set => set.Model.Function is null) ? [.. sets.SelectMany(set => set.Y)] : [];
        WriteObject(
            Compute(
                MatrixCost(points.Length, points.FirstOrDefault()?.SampleCount ?? 0),
                () => Fit.LeastSquares(sets, options)
            )
        );
    }

    private FitData ToData(IDictionary table)
    {
        Dictionary<string, object?> given = Arguments.ToDictionary(table, "-DataSet", (part, _) => part);
        Dictionary<string, object?> parts = NameMatching.Resolve(given, ["X", "Y", "Model", "Name"]);
        bool isComplete = parts.ContainsKey("X") && parts.ContainsKey("Y") && parts.ContainsKey("Model");
        if (!isComplete || parts.Count != given.Count)
        {
            throw Fault.Argument(
                "WrongInput",
                $"A data set has the keys X, Y and Model, and may have a Name, but one has {Fault.List(given.Keys)}."
            );
        }

        return ToData(parts["X"], parts["Y"], parts["Model"], parts.GetValueOrDefault("Name")?.ToString());
    }

    private FitData ToData(object? x, object? y, object? model, string? name = null)
    {
        Formula formula = Models.ToModel(model, States, NumericalDerivative);
        Obs[] points = Arguments.ToObsList(y, "Y");
        if (Arguments.Unwrap(x) is IDictionary table)
        {
            var columns = Arguments.ToDictionary<IReadOnlyList<Obs>>(table, "X", Arguments.ToObsList);
            return new(formula, columns, points) { Name = name };
        }

        return new(formula, Arguments.ToObsList(x, "X"), points) { Name = name };
    }
}

using System.Collections.ObjectModel;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Lets a parameter that takes a table of starting values take a fit too.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EarlierFitAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Arguments.Unwrap(inputData) is FitResult fit ? new Table(fit) : inputData;

    /// <summary>The parameters of a fit, as a table that remembers where it comes from.</summary>
    internal sealed class Table(FitResult fit) : ReadOnlyDictionary<string, Obs>(fit.Parameters.ToDictionary())
    {
        public FitResult Fit { get; } = fit;
    }
}

namespace Pyerrors.Fitting;

/// <summary>The derivatives of the predictions for all data. They are never written to once they are made.</summary>
/// <param name="ByParameter">For each parameter's unknown, a column over all data.</param>
/// <param name="ByX">For each true X, an entry for each point that uses it.</param>
/// <param name="ByConstant">For each constant with an error, a column over all data.</param>
internal sealed record Slopes(double[][] ByParameter, double[][] ByX, double[][] ByConstant);

using Pyerrors.Formulas;

namespace Pyerrors;

public sealed partial class Formula
{
    /// <summary>The formula applied slice by slice and entry by entry.</summary>
    /// <param name="variables">
    /// Real observables, correlators or matrices, the latter of one shape. Observables are the same everywhere.
    /// </param>
    public Quantity Evaluate(IReadOnlyDictionary<string, Quantity> variables)
    {
        Formula expanded = Expand(variables);
        Quantity[] arguments = expanded.Bind(variables, null, obs => obs);
        return new Broadcast(this, expanded.TryEvaluate).TryApply(arguments) ?? throw expanded.NotFinite(arguments);
    }

    /// <summary>The formula applied on each configuration and then averaged: ⟨x²⟩ in place of ⟨x⟩².</summary>
    /// <param name="variables">
    /// Measurements on the same configurations of one ensemble, or linear combinations of them; plain numbers; and
    /// external inputs.
    /// </param>
    public Obs EvaluatePerSample(IReadOnlyDictionary<string, Obs> variables) =>
        (Obs)EvaluatePerSample(variables.ToDictionary(entry => entry.Key, entry => (Quantity)entry.Value));

    /// <summary>
    /// The formula applied on each configuration and then averaged, slice by slice and entry by entry.
    /// </summary>
    /// <param name="variables">As for observables, or real correlators and matrices of such.</param>
    public Quantity EvaluatePerSample(IReadOnlyDictionary<string, Quantity> variables)
    {
        Formula expanded = Expand(variables);
        Quantity[] arguments = expanded.Bind(variables, null, obs => obs);
        SampleAverage? last = null;
        Obs? Average(Obs[] operands)
        {
            last = new(expanded, operands);
            return last.TryEvaluate();
        }

        Quantity? result = new Broadcast(this, Average).TryApply(arguments);
        return result ?? throw last?.Failure ?? expanded.NotFinite(arguments);
    }
}

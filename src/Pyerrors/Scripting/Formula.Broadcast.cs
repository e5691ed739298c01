using Pyerrors.Formulas;

namespace Pyerrors;

public sealed partial class Formula
{
    /// <summary>The formula applied slice by slice and entry by entry.</summary>
    /// <param name="variables">
    /// Real observables, correlators or matrices, the latter of one shape. Observables are the same everywhere.
    /// </param>
    public Quantity Evaluate(IReadOnlyDictionary<string, Quantity> variables) =>
        Broadcast.Apply(this, Bind(variables, null, obs => obs));
}

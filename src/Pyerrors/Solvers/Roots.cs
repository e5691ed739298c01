using Pyerrors.Formulas;
using Pyerrors.Solvers;

namespace Pyerrors;

/// <summary>Roots of equations with uncertain parameters.</summary>
public static class Roots
{
    /// <summary>
    /// The x near the guess where the formula is zero. Its error follows from δx = −Σ (∂f/∂a) δa / (∂f/∂x).
    /// </summary>
    /// <param name="formula">Its variable is the one that it declares, the only name without a value, or x.</param>
    /// <param name="variables">Values for the other names.</param>
    /// <param name="guess">Where to begin.</param>
    public static Obs FindRoot(
        this Formula formula,
        IReadOnlyDictionary<string, Obs>? variables = null,
        double guess = 1
    )
    {
        Univariate f = new(formula, variables, needsSlope: true);
        if (f.Index < 0)
        {
            throw Fault.Argument(
                "UnknownName",
                $"'{formula.Text}' has no root to find: it does not depend on '{f.Name}'."
            );
        }

        double root =
            new RootSearch(f).Find(guess)
            ?? throw Fault.Numerical(
                "NoRoot",
                $"No root of '{formula.Text}' was found from the guess {f.Name} = {guess}: "
                    + $"the search did not converge on a place where it crosses zero. Try another -Guess."
            );
        var gradient = new Wide[f.Inputs.Length];
        f.Gradient(root, gradient);
        Wide slope = gradient[f.Index];
        return ExtremeSizes.Derive(root, Array.ConvertAll(gradient, byInput => -byInput / slope), f.Inputs);
    }
}

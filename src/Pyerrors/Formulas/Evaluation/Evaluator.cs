namespace Pyerrors.Formulas;

/// <summary>
/// Evaluates a formula at plain numbers, one for each of its names. Derivatives are taken for the names that were
/// marked active, and are zero for the others. It holds scratch space, so each thread needs its own.
/// </summary>
internal abstract class Evaluator
{
    private Wide[]? wide;

    /// <summary>Whether the formula is known to be of first degree in all active names together.</summary>
    public bool IsLinear { get; protected init; }

    /// <summary>
    /// The largest intermediate result of the last gradient, as it enters the value; 0 where that is not known.
    /// </summary>
    public virtual double LargestTerm() => 0;

    public abstract double Value(ReadOnlySpan<double> x);

    /// <summary>Returns the value.</summary>
    public abstract double Gradient(ReadOnlySpan<double> x, Span<Wide> gradient);

    /// <summary>Returns the value. A derivative beyond the range of a double becomes zero or infinite.</summary>
    public double Gradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        wide ??= new Wide[gradient.Length];
        double value = Gradient(x, wide);
        for (int k = 0; k < wide.Length; k++)
        {
            gradient[k] = wide[k].ToDouble();
        }

        return value;
    }

    /// <summary>The second derivatives, row by row.</summary>
    public abstract void Hessian(ReadOnlySpan<double> x, Span<double> hessian);
}

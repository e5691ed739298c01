using Pyerrors.Formulas;

namespace Pyerrors.Solvers;

/// <summary>A formula as a function of one variable, with observables for its other names. Not thread-safe.</summary>
internal sealed class Univariate
{
    private readonly Evaluator evaluator;
    private readonly double[] point;

    /// <param name="formula">The formula.</param>
    /// <param name="values">Values for all names but the variable.</param>
    /// <param name="needsSlope">Whether the derivative with respect to the variable is wanted too.</param>
    public Univariate(Formula formula, IReadOnlyDictionary<string, Obs>? values, bool needsSlope)
    {
        Formula expanded = Fault.NotNull(formula, "The formula").Expand(values);
        Name = expanded.ChooseVariable(values?.Keys ?? []);
        Inputs = expanded.Bind(values, Name, obs => obs);
        Index = expanded.Names.ToList().IndexOf(Name);
        point = Array.ConvertAll(Inputs, obs => obs.Value);
        bool[] active = [.. Inputs.Select((obs, k) => k == Index ? needsSlope : obs.Data.Length > 0)];
        evaluator = expanded.CreateEvaluator(active);
    }

    /// <summary>The variable's name.</summary>
    public string Name { get; }

    /// <summary>The variable's position among the formula's names, or −1 if it does not occur.</summary>
    public int Index { get; }

    /// <summary>One for each name; a plain 0 for the variable.</summary>
    public Obs[] Inputs { get; }

    public double Value(double x) => evaluator.Value(At(x));

    /// <summary>Returns the value.</summary>
    public double Gradient(double x, Span<Wide> gradient) => evaluator.Gradient(At(x), gradient);

    private double[] At(double x)
    {
        if (Index >= 0)
        {
            point[Index] = x;
        }

        return point;
    }
}

using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The one door for error propagation. For f(a₁, a₂, …) the fluctuations are δf = Σₖ (∂f/∂aₖ) δaₖ, after the inputs are
/// aligned on the union of their configurations. Replica means and the gradients for external inputs follow the same
/// rule.
/// </summary>
public static class Propagation
{
    /// <summary>A function of observables, given its value and exact derivatives at their values.</summary>
    /// <param name="value">The function's value.</param>
    /// <param name="gradient">Its derivative with respect to each input.</param>
    /// <param name="inputs">The observables that it depends on.</param>
    /// <exception cref="PyerrorsException">
    /// The value or a derivative is not finite, or the inputs use one name for two sources.
    /// </exception>
    public static Obs Derive(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs) =>
        TryDerive(value, gradient, inputs) ?? throw NotFinite(value);

    /// <summary>Several functions of the same observables, formed as one matrix product.</summary>
    /// <param name="values">The functions' values.</param>
    /// <param name="jacobian">One row for each function, and one column for each input.</param>
    /// <param name="inputs">The observables that they depend on.</param>
    /// <exception cref="PyerrorsException">
    /// A value or a derivative is not finite, or the inputs use one name for two sources.
    /// </exception>
    public static Obs[] Derive(ReadOnlySpan<double> values, double[,] jacobian, ReadOnlySpan<Obs> inputs)
    {
        ArgumentNullException.ThrowIfNull(jacobian);
        CheckSize(jacobian.GetLength(0), values.Length, "rows");
        CheckSize(jacobian.GetLength(1), inputs.Length, "columns");
        Layout layout = Layout.Union(inputs);
        double[][] gradients = new double[values.Length][];
        for (int i = 0; i < values.Length; i++)
        {
            gradients[i] = Usable(values[i], jacobian.Row(i), inputs) ?? throw NotFinite(values[i]);
        }

        double[] magnitudes = Magnitudes(inputs);
        double[][] vectors = LinearCombination.Of(gradients, inputs, layout);
        var results = new Obs[values.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = new(values[i], layout, vectors[i]) { Magnitude = LargestTerm(gradients[i], magnitudes) };
        }

        return results;
    }

    /// <summary>
    /// As the public method for one function, but null where the value or a derivative is not finite.
    /// </summary>
    internal static Obs? TryDerive(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs)
    {
        CheckSize(gradient.Length, inputs.Length, "entries");
        Layout layout = Layout.Union(inputs);
        bool isOperator = inputs.Length is 1 or 2 && double.IsFinite(gradient[0]) && double.IsFinite(gradient[^1]);
        if (isOperator && double.IsFinite(value))
        {
            ExtremeSizes.CheckGradients(value, gradient, inputs);
            double second = inputs.Length == 2 ? gradient[1] : 0;
            return OfOperator(value, gradient[0], inputs[0], second, inputs[^1], layout);
        }

        double[]? usable = Usable(value, gradient, inputs);
        if (usable is null)
        {
            return null;
        }

        ExtremeSizes.CheckGradients(value, usable, inputs);
        double[] vector = LinearCombination.Of([usable], inputs, layout)[0];
        return new(value, layout, vector) { Magnitude = LargestTerm(usable, Magnitudes(inputs)) };
    }

    /// <summary>The same observables, all on the union of their sources.</summary>
    internal static Obs[] Align(ReadOnlySpan<Obs> inputs)
    {
        Layout layout = Layout.Union(inputs);
        Dictionary<Layout, Embedding> embeddings = [];
        Obs[] aligned = inputs.ToArray();
        for (int k = 0; k < aligned.Length; k++)
        {
            Obs input = aligned[k];
            if (input.Layout.SameShape(layout))
            {
                aligned[k] = input.Layout == layout ? input : input.WithLayout(layout);
                continue;
            }

            if (!embeddings.TryGetValue(input.Layout, out Embedding? embedding))
            {
                embedding = new(input.Layout, layout);
                embeddings[input.Layout] = embedding;
            }

            double[] vector = Vectors.Allocate(layout.Length);
            embedding.Write(1, input.Data, vector);
            aligned[k] = new(input.Value, layout, vector, input.Tag) { Magnitude = input.Magnitude };
        }

        return aligned;
    }

    /// <summary>With the derivative a for x and b for y.</summary>
    private static Obs OfOperator(double value, double a, Obs x, double b, Obs y, Layout layout)
    {
        double magnitude = Math.Max(Math.Abs(a) * x.Magnitude, Math.Abs(b) * y.Magnitude);
        DeferredSum? sum = DeferredSum.Of(a, x, b, y, layout);
        if (sum is not null)
        {
            return new(value, layout, sum) { Magnitude = magnitude };
        }

        return new(value, layout, LinearCombination.Of(a, x, b, y, layout)) { Magnitude = magnitude };
    }

    private static double[] Magnitudes(ReadOnlySpan<Obs> inputs)
    {
        double[] magnitudes = new double[inputs.Length];
        for (int k = 0; k < inputs.Length; k++)
        {
            magnitudes[k] = inputs[k].Magnitude;
        }

        return magnitudes;
    }

    private static double LargestTerm(double[] gradient, double[] magnitudes)
    {
        double largest = 0;
        for (int k = 0; k < gradient.Length; k++)
        {
            double term = Math.Abs(gradient[k]) * magnitudes[k];
            if (term > largest)
            {
                largest = term;
            }
        }

        return largest;
    }

    /// <summary>The gradient, or null if anything is not finite. An input that does not fluctuate needs none.</summary>
    private static double[]? Usable(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs)
    {
        double[] usable = gradient.ToArray();
        for (int k = 0; k < usable.Length; k++)
        {
            if (double.IsFinite(usable[k]))
            {
                continue;
            }

            if (!Vectors.IsZero(inputs[k].Data))
            {
                return null;
            }

            usable[k] = 0;
        }

        return double.IsFinite(value) ? usable : null;
    }

    private static void CheckSize(int given, int needed, string what)
    {
        if (given != needed)
        {
            throw Fault.Argument("ShapeMismatch", $"The derivatives have {given} {what} where {needed} are needed.");
        }
    }

    internal static PyerrorsException NotFinite(double value) =>
        double.IsFinite(value)
            ? Fault.Numerical("NotFinite", $"The result {value} has no finite derivative, so its error does not exist.")
            : Fault.Numerical("NotFinite", $"The result is {value}, not a finite number.");
}

using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The one door for error propagation. For f(a₁, a₂, …) the fluctuations are δf = Σₖ (∂f/∂aₖ) δaₖ, after the inputs are
/// aligned on the union of their configurations. Replica means and the gradients for external inputs follow the same rule.
/// </summary>
public static class Propagation
{
    /// <summary>The entries of each row that are combined at a time, so that the rows stay in the cache for all outputs.</summary>
    private const int Stripe = 1024;

    /// <summary>The entries that one thread takes at a time in an operator.</summary>
    private const int LongStripe = 1 << 16;

    /// <summary>A function of observables, given its value and exact derivatives at their values.</summary>
    /// <param name="value">The function's value.</param>
    /// <param name="gradient">Its derivative with respect to each input.</param>
    /// <param name="inputs">The observables that it depends on.</param>
    /// <exception cref="PyerrorsException">The value or a derivative is not finite, or the inputs use one name for two sources.</exception>
    public static Obs Derive(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs) =>
        TryDerive(value, gradient, inputs) ?? throw NotFinite(value);

    /// <summary>Several functions of the same observables, formed as one matrix product.</summary>
    /// <param name="values">The functions' values.</param>
    /// <param name="jacobian">One row for each function, and one column for each input.</param>
    /// <param name="inputs">The observables that they depend on.</param>
    /// <exception cref="PyerrorsException">A value or a derivative is not finite, or the inputs use one name for two sources.</exception>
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

        double[][] vectors = Combine(gradients, inputs, layout);
        var results = new Obs[values.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = new(values[i], layout, vectors[i]);
        }

        return results;
    }

    /// <summary>As <see cref="Derive(double, ReadOnlySpan{double}, ReadOnlySpan{Obs})"/>, but null where the value or a derivative is not finite.</summary>
    internal static Obs? TryDerive(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs)
    {
        CheckSize(gradient.Length, inputs.Length, "entries");
        Layout layout = Layout.Union(inputs);
        if (
            inputs.Length is 1 or 2
            && double.IsFinite(value)
            && double.IsFinite(gradient[0])
            && double.IsFinite(gradient[^1])
        )
        {
            // Operators come here: at most two operands, each on the common configurations or a plain number.
            (double a, double[] x) = (gradient[0], inputs[0].Data);
            (double b, double[] y) =
                inputs.Length == 2 && inputs[1].Data.Length > 0 ? (gradient[1], inputs[1].Data) : (0, x);
            (a, x) = x.Length > 0 ? (a, x) : (0, y);
            if (Fits(inputs[0], layout) && Fits(inputs[^1], layout))
            {
                return new(
                    value,
                    layout,
                    a == 1 && b == 0 ? x
                        : a == 0 && b == 1 ? y
                        : Combine(a, x, b, y)
                );
            }
        }

        return Usable(value, gradient, inputs) is { } usable
            ? new(value, layout, Combine([usable], inputs, layout)[0])
            : null;
    }

    /// <summary>The same observables, all on the union of their sources.</summary>
    internal static Obs[] Align(ReadOnlySpan<Obs> inputs)
    {
        Layout layout = Layout.Union(inputs);
        Dictionary<Layout, Embedding>? embeddings = null;
        Obs[] aligned = inputs.ToArray();
        for (int k = 0; k < aligned.Length; k++)
        {
            Obs input = aligned[k];
            double[] vector = input.Data;
            if (!input.Layout.SameShape(layout))
            {
                embeddings ??= [];
                if (!embeddings.TryGetValue(input.Layout, out Embedding? embedding))
                {
                    embeddings[input.Layout] = embedding = new(input.Layout, layout);
                }

                embedding.Add(1, input.Data, vector = new double[layout.Length]);
            }

            aligned[k] = input.Layout == layout ? input : new(input.Value, layout, vector, input.Tag);
        }

        return aligned;
    }

    private static bool Fits(Obs input, Layout layout) => input.Data.Length == 0 || input.Layout.SameShape(layout);

    private static double[] Combine(double a, double[] x, double b, double[] y)
    {
        double[] result = Vectors.Allocate(x.Length);
        if (x.Length > 4 * LongStripe)
        {
            CombineInStripes(a, x, b, y, result);
        }
        else
        {
            Vectors.Combine(a, x, b, y, result);
        }

        return result;
    }

    /// <summary>Touching fresh memory for the first time costs several times the arithmetic, and the cores can share that too.</summary>
    private static void CombineInStripes(double a, double[] x, double b, double[] y, double[] result) =>
        Work.For(
            (x.Length + LongStripe - 1) / LongStripe,
            8L * x.Length,
            stripe =>
            {
                int start = stripe * LongStripe;
                Vectors.Combine(
                    a,
                    x.AsSpan(start),
                    b,
                    y.AsSpan(start),
                    result.AsSpan(start, Math.Min(LongStripe, x.Length - start))
                );
            }
        );

    private static double[][] Combine(double[][] gradients, ReadOnlySpan<Obs> inputs, Layout layout)
    {
        List<int> fitting = [];
        Dictionary<Layout, List<int>> others = [];
        for (int k = 0; k < inputs.Length; k++)
        {
            if (inputs[k].Data.Length > 0)
            {
                Layout own = inputs[k].Layout;
                (
                    own.SameShape(layout) ? fitting
                    : others.TryGetValue(own, out List<int>? group) ? group
                    : others[own] = []
                ).Add(k);
            }
        }

        double[][] results = Multiply(gradients, inputs, fitting, layout.Length);
        foreach ((Layout own, List<int> group) in others)
        {
            Embedding embedding = new(own, layout);
            double[][] parts = Multiply(gradients, inputs, group, own.Length);
            for (int i = 0; i < results.Length; i++)
            {
                embedding.Add(1, parts[i], results[i]);
            }
        }

        return results;
    }

    /// <summary>The chosen columns of the Jacobian times the vectors of those inputs.</summary>
    private static double[][] Multiply(double[][] gradients, ReadOnlySpan<Obs> inputs, List<int> chosen, int length)
    {
        double[][] rows = new double[chosen.Count][],
            weights = new double[gradients.Length][],
            results = new double[gradients.Length][];
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = inputs[chosen[k]].Data;
        }

        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Vectors.Allocate(length);
            weights[i] = new double[rows.Length];
            for (int k = 0; k < rows.Length; k++)
            {
                weights[i][k] = gradients[i][chosen[k]];
            }
        }

        Work.For(
            (length + Stripe - 1) / Stripe,
            (long)length * rows.Length * results.Length,
            stripe =>
            {
                int start = stripe * Stripe,
                    count = Math.Min(Stripe, length - start);
                for (int i = 0; i < results.Length; i++)
                {
                    Vectors.Combine(weights[i], rows, start, results[i].AsSpan(start, count));
                }
            }
        );
        return results;
    }

    /// <summary>The gradient, or null if anything is not finite. An input that does not fluctuate needs no derivative.</summary>
    private static double[]? Usable(double value, ReadOnlySpan<double> gradient, ReadOnlySpan<Obs> inputs)
    {
        double[] usable = gradient.ToArray();
        for (int k = 0; k < usable.Length; k++)
        {
            if (!double.IsFinite(usable[k]))
            {
                if (!Vectors.IsZero(inputs[k].Data))
                {
                    return null;
                }

                usable[k] = 0;
            }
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

    private static PyerrorsException NotFinite(double value) =>
        double.IsFinite(value)
            ? Fault.Numerical("NotFinite", $"The result {value} has no finite derivative, so its error does not exist.")
            : Fault.Numerical("NotFinite", $"The result is {value}, not a finite number.");
}

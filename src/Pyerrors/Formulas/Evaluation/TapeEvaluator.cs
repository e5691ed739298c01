namespace Pyerrors.Formulas;

/// <summary>
/// Exact derivatives by the chain rule: one sweep back along the tape for the gradient, and one more forward for the
/// Hessian.
/// </summary>
internal sealed class TapeEvaluator : Evaluator
{
    private const int Width = MathFunction.MaxArity;

    private readonly Node[] nodes;
    private readonly bool[] active;
    private readonly double[] values;
    private readonly double[] adjoints;
    private readonly double[] partials;

    /// <summary>Whether a node changes with an active name at the present point.</summary>
    private readonly bool[] varies;

    public TapeEvaluator(Node[] nodes, bool[] active)
    {
        this.nodes = nodes;
        this.active = active;
        values = new double[nodes.Length];
        adjoints = new double[nodes.Length];
        partials = new double[Width * nodes.Length];
        varies = new bool[nodes.Length];
        IsLinear = true;
        for (int n = 0; n < nodes.Length; n++)
        {
            Node node = nodes[n];
            varies[n] = node.Variable >= 0 && active[node.Variable];
            for (int k = 0; k < node.Arguments.Length; k++)
            {
                varies[n] |= varies[node.Arguments[k]];
                if (varies[node.Arguments[k]] && !node.Function!.IsDifferentiable(k))
                {
                    throw node.Function.NotDifferentiable(k);
                }
            }

            IsLinear &= !varies[n] || node.Function is null || KeepsDegree(node);
        }
    }

    public override double Value(ReadOnlySpan<double> x)
    {
        Span<double> arguments = stackalloc double[Width];
        for (int n = 0; n < nodes.Length; n++)
        {
            ref readonly Node node = ref nodes[n];
            if (node.Function is not null)
            {
                values[n] = node.Function.Value(Gather(node, arguments));
            }
            else
            {
                values[n] = node.Variable >= 0 ? x[node.Variable] : node.Number;
            }
        }

        return values[^1];
    }

    public override double Gradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        double value = Value(x);
        for (int n = 0; n < nodes.Length; n++)
        {
            varies[n] = nodes[n].Function is null ? varies[n] : Varies(nodes[n]);
        }

        Span<double> arguments = stackalloc double[Width];
        gradient.Clear();
        Array.Clear(adjoints);
        adjoints[^1] = 1;
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            ref readonly Node node = ref nodes[n];
            if (!varies[n] || (adjoints[n] == 0 && !double.IsFinite(values[n])))
            {
                continue;
            }

            if (node.Function is null)
            {
                gradient[node.Variable] = adjoints[n];
                continue;
            }

            node.Function.Gradient(
                Gather(node, arguments),
                values[n],
                partials.AsSpan(Width * n, node.Arguments.Length)
            );
            for (int k = 0; k < node.Arguments.Length; k++)
            {
                adjoints[node.Arguments[k]] += adjoints[n] * partials[(Width * n) + k];
            }
        }

        return value;
    }

    /// <summary>The sum over nodes of (∂result/∂node) · Σ (∂²node/∂a∂b) ∇a ∇bᵀ, for their arguments a and b.</summary>
    public override void Hessian(ReadOnlySpan<double> x, Span<double> hessian)
    {
        int size = active.Length;
        Gradient(x, new double[size]);
        double[] slopes = new double[nodes.Length * size];
        Span<double> arguments = stackalloc double[Width];
        Span<double> second = stackalloc double[Width * Width];
        hessian.Clear();
        for (int n = 0; n < nodes.Length; n++)
        {
            Node node = nodes[n];
            if (!varies[n] || !double.IsFinite(values[n]))
            {
                continue;
            }

            if (node.Function is null)
            {
                slopes[(n * size) + node.Variable] = 1;
                continue;
            }

            int arity = node.Arguments.Length;
            node.Function.Hessian(Gather(node, arguments), values[n], second[..(arity * arity)]);
            for (int a = 0; a < arity; a++)
            {
                for (int i = 0; i < size && varies[node.Arguments[a]]; i++)
                {
                    double slope = slopes[(node.Arguments[a] * size) + i];
                    slopes[(n * size) + i] += partials[(Width * n) + a] * slope;
                    for (int b = 0; b < arity && slope != 0; b++)
                    {
                        double weight = varies[node.Arguments[b]] ? adjoints[n] * second[(a * arity) + b] * slope : 0;
                        for (int j = 0; j < size && weight != 0; j++)
                        {
                            hessian[(i * size) + j] += weight * slopes[(node.Arguments[b] * size) + j];
                        }
                    }
                }
            }
        }
    }

    private bool KeepsDegree(in Node node) =>
        node.Function == Elementary.Add
        || node.Function == Elementary.Subtract
        || node.Function == Elementary.Negate
        || (node.Function == Elementary.Multiply && !(varies[node.Arguments[0]] && varies[node.Arguments[1]]))
        || (node.Function == Elementary.Divide && !varies[node.Arguments[1]]);

    private Span<double> Gather(in Node node, Span<double> arguments)
    {
        for (int k = 0; k < node.Arguments.Length; k++)
        {
            arguments[k] = values[node.Arguments[k]];
        }

        return arguments[..node.Arguments.Length];
    }

    /// <summary>A product with a fixed zero is fixed: sqrt(m*t) at t = 0 has the derivative 0, not ∞·0.</summary>
    private bool Varies(in Node node)
    {
        bool any = false;
        for (int k = 0; k < node.Arguments.Length; k++)
        {
            int argument = node.Arguments[k];
            any |= varies[argument];
            bool isFactor = node.Function == Elementary.Multiply || (k == 0 && node.Function == Elementary.Divide);
            if (isFactor && !varies[argument] && values[argument] == 0)
            {
                return false;
            }
        }

        return any;
    }
}

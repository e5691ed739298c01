using Pyerrors.Numerics;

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
    private readonly Wide[] adjoints;
    private readonly Wide[] partials;

    /// <summary>Whether a node changes with an active name at the present point.</summary>
    private readonly bool[] varies;

    public TapeEvaluator(Node[] nodes, bool[] active)
    {
        this.nodes = nodes;
        this.active = active;
        values = new double[nodes.Length];
        adjoints = new Wide[nodes.Length];
        partials = new Wide[Width * nodes.Length];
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

    public override double LargestTerm()
    {
        double largest = 0;
        for (int n = 0; n < nodes.Length; n++)
        {
            double term = varies[n] ? Math.Abs((adjoints[n] * values[n]).ToDouble()) : 0;
            if (term > largest && double.IsFinite(term))
            {
                largest = term;
            }
        }

        return largest;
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

    public override double Gradient(ReadOnlySpan<double> x, Span<Wide> gradient)
    {
        double value = Value(x);
        for (int n = 0; n < nodes.Length; n++)
        {
            if (nodes[n].Function is not null)
            {
                varies[n] = Varies(nodes[n]);
            }
        }

        Span<double> arguments = stackalloc double[Width];
        gradient.Clear();
        Array.Clear(adjoints);
        adjoints[^1] = 1;
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            ref readonly Node node = ref nodes[n];
            bool isUnusedInfinity = adjoints[n].IsZero && !double.IsFinite(values[n]);
            if (!varies[n] || isUnusedInfinity)
            {
                continue;
            }

            if (node.Function is null)
            {
                gradient[node.Variable] = adjoints[n];
                continue;
            }

            Span<Wide> slopes = partials.AsSpan(Width * n, node.Arguments.Length);
            node.Function.WideGradient(Gather(node, arguments), values[n], slopes);
            for (int k = 0; k < slopes.Length; k++)
            {
                adjoints[node.Arguments[k]] += adjoints[n] * slopes[k];
            }
        }

        return value;
    }

    /// <summary>The sum over nodes of (∂result/∂node) · Σ (∂²node/∂a∂b) ∇a ∇bᵀ, for their arguments a and b.</summary>
    public override void Hessian(ReadOnlySpan<double> x, Span<double> hessian)
    {
        int size = active.Length;
        Gradient(x, new Wide[size]);
        double[] slopes = new double[nodes.Length * size];
        Span<double> SlopesOf(int n) => slopes.AsSpan(n * size, size);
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
                SlopesOf(n)[node.Variable] = 1;
                continue;
            }

            int arity = node.Arguments.Length;
            node.Function.Hessian(Gather(node, arguments), values[n], second[..(arity * arity)]);
            for (int a = 0; a < arity; a++)
            {
                if (!varies[node.Arguments[a]])
                {
                    continue;
                }

                Span<double> first = SlopesOf(node.Arguments[a]);
                Vectors.AddScaled(partials[(Width * n) + a].ToDouble(), first, SlopesOf(n));
                for (int b = 0; b < arity; b++)
                {
                    if (varies[node.Arguments[b]])
                    {
                        double weight = (adjoints[n] * second[(a * arity) + b]).ToDouble();
                        AddOuterProduct(weight, first, SlopesOf(node.Arguments[b]), hessian);
                    }
                }
            }
        }
    }

    /// <summary>matrix += weight · a bᵀ. A zero in a or in the weight leaves a row alone, whatever b holds.</summary>
    private static void AddOuterProduct(
        double weight,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        Span<double> matrix
    )
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i] != 0 && weight != 0)
            {
                Vectors.AddScaled(weight * a[i], b, matrix.Slice(i * b.Length, b.Length));
            }
        }
    }

    /// <summary>Whether a node is of first degree, if its arguments are.</summary>
    private bool KeepsDegree(in Node node)
    {
        if (node.Function == Elementary.Multiply)
        {
            return !varies[node.Arguments[0]] || !varies[node.Arguments[1]];
        }

        if (node.Function == Elementary.Divide)
        {
            return !varies[node.Arguments[1]];
        }

        return node.Function == Elementary.Add
            || node.Function == Elementary.Subtract
            || node.Function == Elementary.Negate;
    }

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

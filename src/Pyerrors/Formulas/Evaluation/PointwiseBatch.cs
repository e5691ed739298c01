namespace Pyerrors.Formulas;

/// <summary>Takes the points one by one: for code, and for a tape too large to hold at all points at once.</summary>
internal sealed class PointwiseBatch(Evaluator single, double[][] inputs, bool[] active, int count)
    : BatchEvaluator(single, inputs, active, count)
{
    private readonly double[]?[] derivatives = new double[]?[inputs.Length];
    private readonly double[] gradient = new double[inputs.Length];

    public override void Values(Span<double> values)
    {
        for (int i = 0; i < Count; i++)
        {
            values[i] = Single.Value(Point(i));
        }
    }

    public override void Jacobian(Span<double> values)
    {
        for (int i = 0; i < Count; i++)
        {
            values[i] = Single.Gradient(Point(i), gradient);
            foreach (int name in ActiveNames)
            {
                Row(name)[i] = gradient[name];
            }
        }
    }

    public override ReadOnlySpan<double> Derivative(int name) => Row(name);

    public override void Hessian(SecondDerivativeSink sink)
    {
        Dictionary<(int Name, int Other), double[]> pairs = [];
        for (int i = 0; i < Count; i++)
        {
            double[] hessian = HessianAt(i);
            foreach (int name in ActiveNames)
            {
                for (int other = 0; other <= name; other++)
                {
                    double second = hessian[(name * Inputs.Length) + other];
                    if (second != 0)
                    {
                        RowOf(pairs, (name, other))[i] = second;
                    }
                }
            }
        }

        foreach (((int name, int other), double[] row) in pairs)
        {
            sink(name, other, row);
        }
    }

    private double[] Row(int name) => derivatives[name] ??= new double[Count];

    private double[] RowOf(Dictionary<(int, int), double[]> pairs, (int, int) pair)
    {
        if (!pairs.TryGetValue(pair, out double[]? row))
        {
            row = new double[Count];
            pairs[pair] = row;
        }

        return row;
    }
}

namespace Pyerrors.Formulas;

/// <summary>Gets the second derivative by two names at all points. The span is only valid during the call.</summary>
internal delegate void SecondDerivativeSink(int name, int otherName, ReadOnlySpan<double> derivative);

/// <summary>
/// Evaluates a formula at all points of a data set. The input of a name is one number, or one for each point. The
/// active inputs are read anew by each call. It holds scratch space, so each thread needs its own.
/// </summary>
internal abstract class BatchEvaluator(Evaluator single, double[][] inputs, bool[] active, int count)
{
    private readonly double[] point = new double[inputs.Length];

    /// <inheritdoc cref="Evaluator.IsLinear"/>
    public bool IsLinear => single.IsLinear;

    /// <summary>The number of points.</summary>
    public int Count => count;

    protected Evaluator Single => single;

    protected double[][] Inputs => inputs;

    protected int[] ActiveNames { get; } = [.. Enumerable.Range(0, active.Length).Where(name => active[name])];

    public abstract void Values(Span<double> values);

    /// <summary>Gives the values, and prepares <see cref="Derivative"/>.</summary>
    public abstract void Jacobian(Span<double> values);

    /// <summary>The derivative by a name at each point, as of the last <see cref="Jacobian"/>.</summary>
    public abstract ReadOnlySpan<double> Derivative(int name);

    /// <summary>
    /// Reports each pair of active names once, the later name first. Pairs that are zero may be left out.
    /// </summary>
    public abstract void Hessian(SecondDerivativeSink sink);

    /// <summary>The inputs at one point, valid until the next call.</summary>
    protected double[] Point(int index)
    {
        for (int k = 0; k < point.Length; k++)
        {
            point[k] = inputs[k].Length == 1 ? inputs[k][0] : inputs[k][index];
        }

        return point;
    }

    /// <summary>The second derivatives at one point, row by row.</summary>
    protected double[] HessianAt(int index)
    {
        double[] hessian = new double[point.Length * point.Length];
        single.Hessian(Point(index), hessian);
        return hessian;
    }
}

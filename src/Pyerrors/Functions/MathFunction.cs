namespace Pyerrors.Formulas;

/// <summary>A function with its exact first and second derivatives. Observables and formulas share these.</summary>
internal abstract class MathFunction(string name, int arity)
{
    public const int MaxArity = 3;

    public string Name => name;

    public int Arity => arity;

    /// <summary>False for an argument that must be a plain number, such as the order of a Bessel function.</summary>
    public virtual bool IsDifferentiable(int argument) => true;

    /// <summary>NaN outside the domain.</summary>
    public abstract double Value(ReadOnlySpan<double> x);

    public abstract void Gradient(ReadOnlySpan<double> x, double value, Span<double> gradient);

    /// <summary>The second derivatives, row by row.</summary>
    public abstract void Hessian(ReadOnlySpan<double> x, double value, Span<double> hessian);

    public PyerrorsException NotDifferentiable(int argument) =>
        Fault.Argument(
            "NotDifferentiable",
            $"Argument {argument + 1} of {Name} must be a plain number; it cannot be uncertain, fitted or solved for."
        );
}

/// <summary>f(x). The derivatives get x and f(x).</summary>
internal sealed class UnaryFunction(
    string name,
    Func<double, double> f,
    Func<double, double, double> first,
    Func<double, double, double> second
) : MathFunction(name, 1)
{
    public override double Value(ReadOnlySpan<double> x) => f(x[0]);

    public override void Gradient(ReadOnlySpan<double> x, double value, Span<double> gradient) =>
        gradient[0] = first(x[0], value);

    public override void Hessian(ReadOnlySpan<double> x, double value, Span<double> hessian) =>
        hessian[0] = second(x[0], value);
}

/// <summary>f(x, y). The derivatives get x, y and f(x, y).</summary>
internal sealed class BinaryFunction(
    string name,
    Func<double, double, double> f,
    Func<double, double, double, (double X, double Y)> first,
    Func<double, double, double, (double XX, double XY, double YY)> second
) : MathFunction(name, 2)
{
    public override double Value(ReadOnlySpan<double> x) => f(x[0], x[1]);

    public override void Gradient(ReadOnlySpan<double> x, double value, Span<double> gradient) =>
        (gradient[0], gradient[1]) = first(x[0], x[1], value);

    public override void Hessian(ReadOnlySpan<double> x, double value, Span<double> hessian)
    {
        (hessian[0], hessian[1], hessian[3]) = second(x[0], x[1], value);
        hessian[2] = hessian[1];
    }
}

/// <summary>A function of one variable and of orders that are plain numbers.</summary>
/// <param name="name">Its name in formulas.</param>
/// <param name="arity">The number of all arguments.</param>
/// <param name="variable">The position of the variable among them.</param>
/// <param name="derivative">The derivative of order 0, 1 or 2 at all the arguments.</param>
internal sealed class FunctionFamily(
    string name,
    int arity,
    int variable,
    Func<int, ReadOnlySpan<double>, double> derivative
) : MathFunction(name, arity)
{
    public override bool IsDifferentiable(int argument) => argument == variable;

    public override double Value(ReadOnlySpan<double> x) => derivative(0, x);

    public override void Gradient(ReadOnlySpan<double> x, double value, Span<double> gradient)
    {
        gradient.Clear();
        gradient[variable] = derivative(1, x);
    }

    public override void Hessian(ReadOnlySpan<double> x, double value, Span<double> hessian)
    {
        hessian.Clear();
        hessian[variable * (Arity + 1)] = derivative(2, x);
    }
}

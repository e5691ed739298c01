namespace Pyerrors.Formulas;

/// <summary>
/// A derivative whose size may be beyond a double. That of 1/x at x = 1e170 is −1e-340, although the value and its
/// error are ordinary doubles. Within the range of a double, its arithmetic gives the same bits.
/// </summary>
internal readonly struct Wide
{
    private Wide(double mantissa, int exponent)
    {
        Mantissa = mantissa;
        Exponent = exponent;
    }

    /// <summary>The number itself where <see cref="Exponent"/> is 0, and otherwise from 1 to 2 in size.</summary>
    public double Mantissa { get; }

    /// <summary>The power of two that multiplies the mantissa; 0 for every number that a double can hold.</summary>
    public int Exponent { get; }

    public bool IsZero => Mantissa == 0;

    public bool IsFinite => double.IsFinite(Mantissa);

    public static implicit operator Wide(double number) => new(number, 0);

    public static Wide operator -(Wide a) => new(-a.Mantissa, a.Exponent);

    public static Wide operator *(Wide a, Wide b)
    {
        double product = a.Mantissa * b.Mantissa;
        if (ArePlain(a, b) && double.IsNormal(product))
        {
            return product;
        }

        return Join(a.InUnitsOf(a.Order) * b.InUnitsOf(b.Order), a.Order + b.Order);
    }

    public static Wide operator /(Wide a, Wide b) =>
        Join(a.InUnitsOf(a.Order) / b.InUnitsOf(b.Order), a.Order - b.Order);

    public static Wide operator +(Wide a, Wide b)
    {
        double sum = a.Mantissa + b.Mantissa;
        if (ArePlain(a, b) && double.IsFinite(sum))
        {
            return sum;
        }

        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        int order = Math.Max(a.Order, b.Order);
        return Join(a.InUnitsOf(order) + b.InUnitsOf(order), order);
    }

    /// <summary>Zero or infinite where it is out of range.</summary>
    public double ToDouble() => Exponent == 0 ? Mantissa : InUnitsOf(0);

    /// <summary>The number divided by a power of two.</summary>
    public double InUnitsOf(int power) => Math.ScaleB(Mantissa, Exponent - power);

    /// <summary>The power of two just below its size; 0 for zero and for what is not finite.</summary>
    private int Order => IsZero || !IsFinite ? 0 : Exponent + Math.ILogB(Mantissa);

    private static bool ArePlain(Wide a, Wide b) => a.Exponent == 0 && b.Exponent == 0;

    private static Wide Join(double factor, int power)
    {
        double plain = Math.ScaleB(factor, power);
        if (double.IsNormal(plain) || factor == 0 || !double.IsFinite(factor))
        {
            return plain;
        }

        int own = Math.ILogB(factor);
        return new(Math.ScaleB(factor, -own), power + own);
    }
}

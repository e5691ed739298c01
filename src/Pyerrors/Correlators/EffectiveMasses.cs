namespace Pyerrors;

/// <summary>The definition of an effective mass m(t).</summary>
public enum MassVariant
{
    /// <summary>log(C(t)/C(t+1)).</summary>
    Log,

    /// <summary>log(C(t−1)/C(t+1))/2.</summary>
    LogSymmetric,

    /// <summary>Solves C(t)/C(t+1) = cosh(m(t − T/2))/cosh(m(t + 1 − T/2)).</summary>
    Cosh,

    /// <summary>
    /// As <see cref="Cosh"/>, with sinh. The two slices beside the node at T/2 repeat the one before them.
    /// </summary>
    Sinh,

    /// <summary>acosh((C(t−1) + C(t+1))/(2C(t))).</summary>
    ArcCosh,
}

/// <summary>Effective masses.</summary>
public static class EffectiveMasses
{
    /// <summary>Bisection alone would exhaust a double in far fewer steps.</summary>
    private const int MaxSteps = 200;

    /// <summary>Newton's method converges quadratically, so a relative step this small leaves only rounding.</summary>
    private const double SmallestStep = 1e-13;

    /// <summary>A bracket of this relative width holds only a few doubles.</summary>
    private const double SmallestBracket = 1e-15;

    /// <summary>
    /// The effective mass on each slice; undefined where the equation has no solution or needs an undefined slice.
    /// </summary>
    public static Corr EffectiveMass(this Corr corr, MassVariant variant = MassVariant.Log) =>
        Correlator.Derive<Corr>("The effective mass", Fault.NotNull(corr).T, t => MassAt(corr, t, variant));

    private static Obs? MassAt(Corr corr, int t, MassVariant variant)
    {
        Obs? before = t > 0 ? corr.Slices[t - 1] : null;
        Obs? here = t >= 0 ? corr.Slices[t] : null;
        Obs? after = t + 1 < corr.T ? corr.Slices[t + 1] : null;
        double fromMiddle = t - (corr.T / 2.0);
        bool isBesideNode = fromMiddle is 0 or -1;
        return variant switch
        {
            MassVariant.Log => FromRatio(here, after, x => (x, 1)),
            MassVariant.LogSymmetric => FromRatio(before, after, x => (x / 2, 0.5)),
            MassVariant.ArcCosh => FromNeighbours(before, here, after),
            MassVariant.Cosh => FromRatio(here, after, x => Periodic(x, fromMiddle, parity: 1)),
            _ when isBesideNode => here is null || after is null ? null : MassAt(corr, t - 1, variant),
            _ => FromRatio(here, after, x => Periodic(x, fromMiddle, parity: -1)),
        };
    }

    /// <summary>A function of x = log(a/b), which <paramref name="mass"/> gives with its derivative.</summary>
    private static Obs? FromRatio(Obs? a, Obs? b, Func<double, (double Value, double Slope)> mass)
    {
        if (a is null || b is null)
        {
            return null;
        }

        (double value, double slope) = mass(Math.Log(a.Value / b.Value));
        return Propagation.TryDerive(value, [slope / a.Value, -slope / b.Value], [a, b]);
    }

    private static Obs? FromNeighbours(Obs? before, Obs? here, Obs? after)
    {
        if (before is null || here is null || after is null)
        {
            return null;
        }

        double x = (before.Value + after.Value) / (2 * here.Value);
        double slope = 1 / Math.Sqrt((x - 1) * (x + 1)) / here.Value;
        return Propagation.TryDerive(Math.Acosh(x), [slope / 2, -slope * x, slope / 2], [before, here, after]);
    }

    /// <summary>
    /// Solves |log ratio| = m + log((1 ± e^(−2m·far))/(1 ± e^(−2m·near))), where far and near are the two slices'
    /// distances from T/2. The right side rises with m, so Newton's method is kept inside a bracket that shrinks with
    /// every step.
    /// </summary>
    private static (double Value, double Slope) Periodic(double logRatio, double fromMiddle, int parity)
    {
        double direction = -Math.Sign(fromMiddle + 0.5);
        double near = Math.Abs(fromMiddle + 0.5) - 0.5;
        double far = near + 1;
        double target = direction * logRatio;
        double targetAtZeroMass = parity > 0 ? 0 : Math.Log(far / near);
        bool hasSolution = direction != 0 && double.IsFinite(target) && target > targetAtZeroMass;
        if (!hasSolution)
        {
            return (double.NaN, double.NaN);
        }

        double low = 0;
        double high = parity > 0 ? target + Math.Log(1 + Math.Exp(-2 * target * near)) : target;
        double m = high;
        double slope = 1;
        for (int step = 0; step < MaxSteps; step++)
        {
            double u = parity * Math.Exp(-2 * m * far);
            double v = parity * Math.Exp(-2 * m * near);
            slope = 1 - (2 * far * u / (1 + u)) + (2 * near * v / (1 + v));
            double excess = m + Math.Log((1 + u) / (1 + v)) - target;
            double next = m - (excess / slope);
            if (Math.Abs(next - m) <= SmallestStep * m || high - low <= SmallestBracket * m)
            {
                break;
            }

            if (excess > 0)
            {
                high = m;
            }
            else
            {
                low = m;
            }

            m = next > low && next < high ? next : (low + high) / 2;
        }

        return m > 0 && slope > 0 ? (m, direction / slope) : (double.NaN, double.NaN);
    }
}

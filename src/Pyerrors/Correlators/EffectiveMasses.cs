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

    /// <summary>As <see cref="Cosh"/>, with sinh. The two slices beside the node at T/2 repeat the one before them.</summary>
    Sinh,

    /// <summary>acosh((C(t−1) + C(t+1))/(2C(t))).</summary>
    ArcCosh,
}

/// <summary>Effective masses.</summary>
public static class EffectiveMasses
{
    /// <summary>The effective mass on each slice; undefined where the equation has no solution or needs an undefined slice.</summary>
    public static Corr EffectiveMass(this Corr corr, MassVariant variant = MassVariant.Log)
    {
        Obs? At(int t) => (uint)t < corr.T ? corr.Slices[t] : null;
        Obs? previous = null;
        return Correlator.Derive<Corr>(
            "The effective mass",
            Fault.NotNull(corr).T,
            t =>
                previous = variant switch
                {
                    MassVariant.Log => FromRatio(At(t), At(t + 1), x => (x, 1)),
                    MassVariant.LogSymmetric => FromRatio(At(t - 1), At(t + 1), x => (x / 2, 0.5)),
                    MassVariant.ArcCosh => FromNeighbours(At(t - 1), At(t), At(t + 1)),
                    MassVariant.Sinh when 2 * t == corr.T || (2 * t) + 2 == corr.T => At(t) is null || At(t + 1) is null
                        ? null
                        : previous,
                    _ => FromRatio(
                        At(t),
                        At(t + 1),
                        x => Periodic(x, t - (corr.T / 2.0), variant == MassVariant.Cosh ? 1 : -1)
                    ),
                }
        );
    }

    /// <summary>A function of x = log(a/b), which <paramref name="mass"/> gives with its derivative.</summary>
    private static Obs? FromRatio(Obs? a, Obs? b, Func<double, (double Value, double Slope)> mass) =>
        a is not null && b is not null && mass(Math.Log(a.Value / b.Value)) is var (value, slope)
            ? Propagation.TryDerive(value, [slope / a.Value, -slope / b.Value], [a, b])
            : null;

    private static Obs? FromNeighbours(Obs? before, Obs? here, Obs? after)
    {
        if (before is null || here is null || after is null)
        {
            return null;
        }

        double x = (before.Value + after.Value) / (2 * here.Value),
            slope = 1 / Math.Sqrt((x - 1) * (x + 1)) / here.Value;
        return Propagation.TryDerive(Math.Acosh(x), [slope / 2, -slope * x, slope / 2], [before, here, after]);
    }

    /// <summary>
    /// Solves |log ratio| = m + log((1 ± e^(−2m·far))/(1 ± e^(−2m·near))), where far and near are the two slices' distances
    /// from T/2. The right side rises with m, so Newton's method is kept inside a bracket that shrinks with every step.
    /// </summary>
    private static (double Value, double Slope) Periodic(double logRatio, double fromMiddle, int parity)
    {
        double direction = -Math.Sign(fromMiddle + 0.5),
            near = Math.Abs(fromMiddle + 0.5) - 0.5,
            far = near + 1,
            target = direction * logRatio;
        if (direction == 0 || !(target > (parity > 0 ? 0 : Math.Log(far / near))) || double.IsInfinity(target))
        {
            return (double.NaN, double.NaN);
        }

        double low = 0,
            high = parity > 0 ? target + Math.Log(1 + Math.Exp(-2 * target * near)) : target,
            m = high,
            slope = 1;
        for (int step = 0; step < 200; step++)
        {
            double u = parity * Math.Exp(-2 * m * far),
                v = parity * Math.Exp(-2 * m * near);
            slope = 1 - (2 * far * u / (1 + u)) + (2 * near * v / (1 + v));
            double excess = m + Math.Log((1 + u) / (1 + v)) - target,
                next = m - (excess / slope);
            if (Math.Abs(next - m) <= 1e-13 * m || high - low <= 1e-15 * m)
            {
                break;
            }

            (low, high) = excess > 0 ? (low, m) : (m, high);
            m = next > low && next < high ? next : (low + high) / 2;
        }

        return m > 0 && slope > 0 ? (m, direction / slope) : (double.NaN, double.NaN);
    }
}

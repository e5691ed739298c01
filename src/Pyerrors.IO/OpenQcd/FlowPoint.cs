namespace Pyerrors.IO;

/// <summary>The energy density at one time of the gradient flow, in lattice units.</summary>
public sealed class FlowPoint
{
    private FlowPoint(double time, Obs? energy, Obs t2E)
    {
        Time = time;
        Energy = energy;
        T2E = t2E;
    }

    /// <summary>The flow time t.</summary>
    public double Time { get; }

    /// <summary>⟨E(t)⟩. Null at t = 0 if only <see cref="T2E"/> was measured.</summary>
    public Obs? Energy { get; }

    /// <summary>t²⟨E(t)⟩.</summary>
    public Obs T2E { get; }

    /// <summary>From ⟨E(t)⟩.</summary>
    public static FlowPoint FromEnergy(double time, Obs energy) =>
        new(Checked(time), energy, Fault.NotNull(energy, "The energy") * (time * time));

    /// <summary>From t²⟨E(t)⟩.</summary>
    public static FlowPoint FromT2E(double time, Obs t2E) =>
        new(Checked(time), time > 0 ? t2E / (time * time) : null, Fault.NotNull(t2E, "T2E"));

    /// <summary>The time and t²⟨E⟩.</summary>
    public override string ToString() => FormattableString.Invariant($"t = {Time:G6}: t^2 E = {T2E}");

    private static double Checked(double time) =>
        double.IsFinite(time) && time >= 0
            ? time
            : throw Fault.Data("OutOfRange", $"A flow time must be finite and not negative, but is {time}.");
}

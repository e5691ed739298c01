using Pyerrors.Fitting;

namespace Pyerrors;

public sealed partial class Formula
{
    /// <summary>
    /// As <see cref="FromStates"/>, plus states that alternate in sign, as staggered quarks have: (−1)ᵗ·Bₙ·f(Fₙ, t),
    /// with the amplitudes B0, B1, … and the energies F0 &lt; F1 &lt; ….
    /// </summary>
    public static Formula FromOscillatingStates(StateShape shape, int states, int oscillating) =>
        StateModels.WithOscillating(FromStates(shape, states), oscillating);
}

namespace Pyerrors.Fitting;

/// <summary>The forms of the built-in models with oscillating states and for matrices.</summary>
internal static class StateModels
{
    /// <summary>As many as the states that do not oscillate.</summary>
    private const int MaxOscillating = 20;

    public static Formula WithOscillating(Formula builtIn, int oscillating)
    {
        if (oscillating is < 0 or > MaxOscillating)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"A model can have 0 to {MaxOscillating} oscillating states, not {oscillating}."
            );
        }

        return Compose(builtIn, oscillating, "A#", "B#");
    }

    /// <summary>
    /// A built-in model with factorised amplitudes, and any other as it is. The sign of an oscillating term depends on
    /// the operators, so its amplitudes are a free symmetric matrix.
    /// </summary>
    public static Formula ForMatrix(Formula model) =>
        model.States is null || model.IsOpen
            ? model
            : Compose(model, CountOscillating(model), "Z[row,#]*Z[column,#]", "B#[row,column]");

    public static int CountOscillating(Formula builtIn) => builtIn.Names.Count(name => name.StartsWith('F'));

    /// <summary>The time dependence of one state with the amplitude 1.</summary>
    public static double Decay(StateShape shape, double energy, double t, double extent) =>
        shape == StateShape.Exp
            ? Math.Exp(-energy * t)
            : Math.Exp(-energy * t) + (Parity(shape) * Math.Exp(-energy * (extent - t)));

    public static int Parity(StateShape shape) => shape == StateShape.Sinh ? -1 : 1;

    /// <summary>In the amplitudes, # stands for the number of the state.</summary>
    private static Formula Compose(Formula builtIn, int oscillating, string amplitude, string oscillatingAmplitude)
    {
        (StateShape shape, int count) = builtIn.States!.Value;
        IEnumerable<string> steady = Terms(count, $"{amplitude}*{DecayText(shape, "E#")}");
        IEnumerable<string> alternating = Terms(oscillating, $"(-1)^t*{oscillatingAmplitude}*{DecayText(shape, "F#")}");
        Formula sum = Formula.Parse(string.Join(" + ", steady.Concat(alternating)));
        return sum.With("t", sum.Captured, (shape, count));
    }

    private static IEnumerable<string> Terms(int count, string pattern) =>
        Enumerable.Range(0, count).Select(n => pattern.Replace("#", Sentence.Of($"{n}"), StringComparison.Ordinal));

    private static string DecayText(StateShape shape, string energy) =>
        shape switch
        {
            StateShape.Cosh => $"(exp(-{energy}*t) + exp(-{energy}*(T-t)))",
            StateShape.Sinh => $"(exp(-{energy}*t) - exp(-{energy}*(T-t)))",
            _ => $"exp(-{energy}*t)",
        };
}

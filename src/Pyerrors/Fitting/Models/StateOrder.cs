namespace Pyerrors.Fitting;

/// <summary>Keeps the states of a built-in model in order of rising energy, which χ² does not care about.</summary>
internal static class StateOrder
{
    /// <summary>The same point with the states relabelled and periodic energies positive; itself if it is so.</summary>
    public static double[] Arrange(FitProblem problem, double[] unknowns)
    {
        var largest = problem.Sets.Select(set => set.Model.States).MaxBy(states => states?.Count);
        if (largest is not (StateShape shape, int count))
        {
            return unknowns;
        }

        List<(int Amplitude, int Energy)> slots = [];
        List<(double Amplitude, double Energy)> states = [];
        for (int k = 0; k < count; k++)
        {
            int amplitude = Array.IndexOf(problem.Names, FormattableString.Invariant($"A{k}"));
            int energy = Array.IndexOf(problem.Names, FormattableString.Invariant($"E{k}"));
            if (amplitude >= 0 && energy >= 0)
            {
                slots.Add((amplitude, energy));
                states.Add(Forward(problem, shape, unknowns[amplitude], unknowns[energy]));
            }
        }

        double[] arranged = [.. unknowns];
        foreach (var (slot, state) in slots.Zip(states.OrderBy(state => state.Energy)))
        {
            arranged[slot.Amplitude] = state.Amplitude;
            arranged[slot.Energy] = state.Energy;
        }

        return arranged.SequenceEqual(unknowns) ? unknowns : arranged;
    }

    /// <summary>A periodic state with a negative energy is the same as one with a positive energy.</summary>
    private static (double, double) Forward(FitProblem problem, StateShape shape, double amplitude, double energy)
    {
        if (shape == StateShape.Exp || energy >= 0)
        {
            return (amplitude, energy);
        }

        int parity = shape == StateShape.Sinh ? -1 : 1;
        return (parity * amplitude * Math.Exp(-energy * problem.Constants["T"].Value), -energy);
    }
}

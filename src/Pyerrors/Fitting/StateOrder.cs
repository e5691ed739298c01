namespace Pyerrors.Fitting;

/// <summary>Keeps the states of a built-in model in order of rising energy, which χ² itself does not care about.</summary>
internal static class StateOrder
{
    /// <summary>The same point with the states relabelled and periodic energies positive; the point itself if nothing is to be done.</summary>
    public static double[] Arrange(FitProblem problem, double[] unknowns)
    {
        if (
            problem.Sets.Select(set => set.Model.States).MaxBy(states => states?.Count)
            is not
            (StateShape shape, int count)
        )
        {
            return unknowns;
        }

        int Slot(char kind, int state) => Array.IndexOf(problem.Names, FormattableString.Invariant($"{kind}{state}"));
        (int A, int E)[] slots =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => (A: Slot('A', k), E: Slot('E', k)))
                .Where(slot => slot.A >= 0 && slot.E >= 0),
        ];
        var states = slots
            .Select(slot => (A: unknowns[slot.A], E: unknowns[slot.E]))
            .Select(state =>
                shape == StateShape.Exp || state.E >= 0
                    ? state
                    : (
                        A: (shape == StateShape.Sinh ? -1 : 1)
                            * state.A
                            * Math.Exp(-state.E * problem.Constants["T"].Value),
                        E: -state.E
                    )
            )
            .OrderBy(state => state.E)
            .ToList();
        double[] arranged = [.. unknowns];
        for (int k = 0; k < slots.Length; k++)
        {
            (arranged[slots[k].A], arranged[slots[k].E]) = states[k];
        }

        return arranged.SequenceEqual(unknowns) ? unknowns : arranged;
    }
}

namespace Pyerrors.Fitting;

/// <summary>Keeps the states of a built-in model in order of rising energy, which χ² does not care about.</summary>
internal sealed class StateOrder(FitParameters parameters, StateTowers towers)
{
    /// <summary>A start that lies below a constant energy moves above it by this fraction for each state.</summary>
    private const double UsualGap = 0.5;

    /// <summary>Whether the energies rise, the constant ones included, and the signs are the usual ones.</summary>
    public bool Holds(double[] unknowns)
    {
        double[] values = ValuesAt(unknowns);
        bool Rises(State[] tower)
        {
            double[] energies = Array.ConvertAll(tower, state => EnergyOf(state, values));
            return !energies.Zip(energies.Skip(1)).Any(pair => pair.First > pair.Second);
        }

        return Array.TrueForAll(towers.Both, Rises) && Rearrange(unknowns) is null;
    }

    /// <summary>
    /// The same point with the free states relabelled, periodic energies positive and Z[0,n] positive. Null if it is
    /// so.
    /// </summary>
    public double[]? Rearrange(double[] unknowns)
    {
        double[] before = ValuesAt(unknowns);
        double[] values = [.. before];
        foreach (State[] tower in towers.Both)
        {
            State[] free = Array.FindAll(tower, state => state.IsFree);
            foreach (State state in free)
            {
                TurnForward(state, values);
            }

            Sort(free, values);
            foreach (State state in tower)
            {
                FixSign(state, values);
            }
        }

        if (values.SequenceEqual(before))
        {
            return null;
        }

        double[] arranged =
        [
            .. values.Select((value, p) => parameters.UnknownFor(p, value)),
            .. unknowns[values.Length..],
        ];
        parameters.MoveInside(arranged);
        return arranged;
    }

    /// <summary>Moves the energies of a start between the constant ones that they must lie between.</summary>
    public void Interleave(double[] start)
    {
        foreach (State[] tower in towers.Both)
        {
            for (int n = 0; n < tower.Length; n++)
            {
                int p = tower[n].Energy;
                if (p >= 0)
                {
                    start[p] = parameters.UnknownFor(p, Between(tower, n, parameters.ValueOf(p, start)));
                }
            }
        }
    }

    private static double Between(State[] tower, int n, double energy)
    {
        int below = Array.FindLastIndex(tower, n, state => state.Energy < 0);
        int above = Array.FindIndex(tower, n, state => state.Energy < 0);
        double floor = below < 0 ? 0 : tower[below].FixedEnergy;
        if (below >= 0 && energy <= floor)
        {
            energy = floor + (UsualGap * Math.Abs(energy) * (n - below));
        }

        if (above >= 0 && energy >= tower[above].FixedEnergy)
        {
            energy = floor + ((tower[above].FixedEnergy - floor) * (n - below) / (above - below));
        }

        return energy;
    }

    private static double EnergyOf(State state, double[] values) =>
        state.Energy >= 0 ? values[state.Energy] : state.FixedEnergy;

    private static void Sort(State[] states, double[] values)
    {
        // States that occur in different data sets are not interchangeable.
        foreach (var alike in states.GroupBy(state => state.Places.Length))
        {
            double[][] sorted = [.. alike.Select(state => values.At(state.Places)).OrderBy(numbers => numbers[0])];
            foreach ((State state, double[] numbers) in alike.Zip(sorted))
            {
                values.Put(state.Places, numbers);
            }
        }
    }

    private static void Multiply(int[] places, double factor, double[] values)
    {
        foreach (int p in places)
        {
            values[p] *= factor;
        }
    }

    private double[] ValuesAt(double[] unknowns) =>
        [.. Enumerable.Range(0, parameters.Count).Select(p => parameters.ValueOf(p, unknowns))];

    /// <summary>A periodic state with a negative energy is the same as one with a positive energy.</summary>
    private void TurnForward(State state, double[] values)
    {
        double energy = values[state.Energy];
        if (towers.Shape == StateShape.Exp || !(energy < 0))
        {
            return;
        }

        double growth = Math.Exp(-energy * towers.Extent);
        values[state.Energy] = -energy;
        Multiply(state.Amplitudes, StateModels.Parity(towers.Shape) * growth, values);
        Multiply(state.Overlaps, Math.Sqrt(growth), values);
    }

    /// <summary>
    /// The common sign of a state's overlaps is free, unless a constant, a prior or a bound has set it.
    /// </summary>
    private void FixSign(State state, double[] values)
    {
        bool IsSet(int p) => p < 0 || parameters.PrefersASign(p);
        if (state.Overlaps.Length > 0 && !Array.Exists(state.Overlaps, IsSet) && values[state.Overlaps[0]] < 0)
        {
            Multiply(state.Overlaps, -1, values);
        }
    }
}

namespace Pyerrors.Formulas;

/// <summary>Applies a formula to correlators slice by slice, and to matrices entry by entry.</summary>
internal static class Broadcast
{
    public static Quantity Apply(Formula formula, Quantity[] arguments) =>
        TryApply(formula, arguments) ?? throw formula.NotFinite(arguments);

    private static Quantity? TryApply(Formula formula, Quantity[] arguments)
    {
        Quantity? other = Array.Find(arguments, argument => argument is not (Obs or ObsMatrix or Corr or MatrixCorr));
        if (other is not null)
        {
            throw Fault.Argument(
                "WrongInput",
                $"A formula takes real observables, matrices and correlators, not {other.Noun}."
            );
        }

        if (Array.Exists(arguments, argument => argument is ICorrelator))
        {
            return SliceBySlice(formula, arguments);
        }

        return Array.Exists(arguments, argument => argument is ObsMatrix)
            ? EntryByEntry(formula, arguments)
            : formula.TryEvaluate(Array.ConvertAll(arguments, argument => (Obs)argument));
    }

    private static Quantity SliceBySlice(Formula formula, Quantity[] arguments)
    {
        List<ICorrelator> correlators = [.. arguments.OfType<ICorrelator>()];
        ICorrelator first = correlators[0];
        correlators.ForEach(next => SliceArithmetic.CheckSameExtent(first, next));

        Quantity? Slice(int t)
        {
            if (correlators.Exists(correlator => correlator.Slices[t] is null))
            {
                return null;
            }

            Quantity At(Quantity argument) => argument is ICorrelator correlator ? correlator.Slices[t]! : argument;
            return TryApply(formula, Array.ConvertAll(arguments, At));
        }

        SliceRange? range = correlators.Count == 1 ? first.PlateauRange : null;
        return Correlator.Derive<Quantity>($"The formula '{formula.Text}'", first.T, Slice, range);
    }

    private static ObsMatrix? EntryByEntry(Formula formula, Quantity[] arguments)
    {
        List<ObsMatrix> matrices = [.. arguments.OfType<ObsMatrix>()];
        matrices.ForEach(next => MatrixArithmetic.CheckSameShape(matrices[0], next));

        Obs? Entry(int k)
        {
            Obs At(Quantity argument) => argument is ObsMatrix matrix ? matrix.Entries[k] : (Obs)argument;
            return formula.TryEvaluate(Array.ConvertAll(arguments, At));
        }

        return matrices[0].TryMap((_, k) => Entry(k));
    }
}

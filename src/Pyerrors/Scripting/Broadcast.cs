namespace Pyerrors.Formulas;

/// <summary>Applies a formula to correlators slice by slice, and to matrices entry by entry.</summary>
/// <param name="formula">Named in messages.</param>
/// <param name="evaluate">The formula at one observable for each name; null where it has no finite result.</param>
internal sealed class Broadcast(Formula formula, Func<Obs[], Obs?> evaluate)
{
    public Quantity? TryApply(Quantity[] arguments)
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
            return SliceBySlice(arguments);
        }

        return Array.Exists(arguments, argument => argument is ObsMatrix)
            ? EntryByEntry(arguments)
            : evaluate(Array.ConvertAll(arguments, argument => (Obs)argument));
    }

    private Quantity SliceBySlice(Quantity[] arguments)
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
            return TryApply(Array.ConvertAll(arguments, At));
        }

        SliceRange? range = correlators.Count == 1 ? first.PlateauRange : null;
        return Correlator.Derive<Quantity>($"The formula '{formula.Text}'", first.T, Slice, range);
    }

    private ObsMatrix? EntryByEntry(Quantity[] arguments)
    {
        List<ObsMatrix> matrices = [.. arguments.OfType<ObsMatrix>()];
        matrices.ForEach(next => MatrixArithmetic.CheckSameShape(matrices[0], next));

        Obs? Entry(int k)
        {
            Obs At(Quantity argument) => argument is ObsMatrix matrix ? matrix.Entries[k] : (Obs)argument;
            return evaluate(Array.ConvertAll(arguments, At));
        }

        return matrices[0].TryMap((_, k) => Entry(k));
    }
}

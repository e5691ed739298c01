namespace Pyerrors.Formulas;

/// <summary>Applies a formula to correlators slice by slice, and to matrices entry by entry.</summary>
internal static class Broadcast
{
    public static Quantity Apply(Formula formula, Quantity[] arguments) =>
        TryApply(formula, arguments)
        ?? throw Fault.Numerical(
            "NotFinite",
            $"The formula '{formula.Text}' has no finite value and derivative at {string.Join(", ", formula.Names.Zip(arguments, (name, value) => $"{name} = {value}"))}."
        );

    private static Quantity? TryApply(Formula formula, Quantity[] arguments)
    {
        if (Array.Find(arguments, argument => argument is not (Obs or ObsMatrix or Corr or MatrixCorr)) is { } other)
        {
            throw Fault.Argument(
                "WrongInput",
                $"A formula takes real observables, matrices and correlators, not {other.Noun}."
            );
        }

        if (arguments.OfType<ICorrelator>().ToList() is [var first, .. var rest])
        {
            rest.ForEach(next => SliceArithmetic.CheckSameExtent(first, next));
            return Correlator.Derive<Quantity>(
                $"The formula '{formula.Text}'",
                first.T,
                t =>
                    arguments
                        .Select(argument => argument is ICorrelator series ? series.Slices[t] : argument)
                        .OfType<Quantity>()
                        .ToArray()
                        is var slice
                    && slice.Length == arguments.Length
                        ? TryApply(formula, slice)
                        : null,
                rest.Count == 0 ? first.PlateauRange : null
            );
        }

        if (arguments.OfType<ObsMatrix>().ToList() is [var shape, .. var others])
        {
            others.ForEach(next => MatrixArithmetic.CheckSameShape(shape, next));
            return shape.TryMap(
                (_, k) =>
                    formula.TryEvaluate(
                        Array.ConvertAll(arguments, argument => argument as Obs ?? ((ObsMatrix)argument).Entries[k])
                    )
            );
        }

        return formula.TryEvaluate(Array.ConvertAll(arguments, argument => (Obs)argument));
    }
}

namespace Pyerrors;

/// <summary>Joins measurements on different replicas of one ensemble.</summary>
public static class Replicas
{
    /// <summary><see cref="Obs.Merge"/> for every entry of quantities of one kind and shape. A slice is undefined where it is so on any replica.</summary>
    public static T Merge<T>(IReadOnlyList<T> parts)
        where T : Quantity
    {
        Quantity first = Fault.NotNull(parts.Count > 0 ? parts[0] : null, "A replica");
        if (
            parts.FirstOrDefault(part => Fault.NotNull(part, "A replica").Noun != first.Noun || part is FitResult) is
            { } other
        )
        {
            throw Fault.Argument("WrongInput", $"There is no merging {first.Noun} with {other.Noun}.");
        }

        if (first is ICorrelator corr)
        {
            List<ICorrelator> all = [.. parts.Cast<ICorrelator>()];
            all.ForEach(part => SliceArithmetic.CheckSameExtent(corr, part));
            Quantity?[] slices =
            [
                .. corr.Slices.Select(
                    (_, t) =>
                        all.Exists(part => part.Slices[t] is null)
                            ? null
                            : Merge(all.ConvertAll(part => part.Slices[t]!))
                ),
            ];
            return (T)Correlator.Create(slices, first.Tag, corr.PlateauRange);
        }

        if (first is Obs)
        {
            return (T)(Quantity)Obs.Merge(parts.Cast<Obs>());
        }

        List<Queue<Obs>> entries = [.. parts.Select(part => new Queue<Obs>(part.Observables))];
        return (T)
            first.Select(_ =>
                entries.ConvertAll(queue => queue.Dequeue()) is var same
                && same.TrueForAll(entry => entry.Data.Length == 0 && entry == same[0])
                    ? same[0]
                    : Obs.Merge(same)
            );
    }
}

namespace Pyerrors;

/// <summary>Joins measurements on different replicas of one ensemble.</summary>
public static class Replicas
{
    /// <summary>
    /// <see cref="Obs.Merge"/> for every entry of quantities of one kind and shape. A slice is undefined where it is so
    /// on any replica.
    /// </summary>
    public static T Merge<T>(IReadOnlyList<T> parts)
        where T : Quantity
    {
        Quantity first = Fault.NotNull(parts.Count > 0 ? parts[0] : null, "A replica");
        foreach (T part in parts)
        {
            if (Fault.NotNull(part, "A replica").Noun != first.Noun || part is FitResult)
            {
                throw Fault.Argument("WrongInput", $"There is no merging {first.Noun} with {part.Noun}.");
            }
        }

        Quantity merged = first switch
        {
            Obs => Obs.Merge(parts.Cast<Obs>()),
            ICorrelator => MergeSlices([.. parts.Cast<ICorrelator>()], first.Tag),
            _ => MergeEntries(parts),
        };
        return (T)merged;
    }

    private static Quantity MergeSlices(List<ICorrelator> parts, string? tag)
    {
        ICorrelator first = parts[0];
        parts.ForEach(part => SliceArithmetic.CheckSameExtent(first, part));
        var slices = new Quantity?[first.T];
        for (int t = 0; t < slices.Length; t++)
        {
            Quantity[] defined = [.. parts.Select(part => part.Slices[t]).OfType<Quantity>()];
            slices[t] = defined.Length == parts.Count ? Merge(defined) : null;
        }

        return Correlator.Create(slices, tag, first.PlateauRange);
    }

    private static Quantity MergeEntries(IReadOnlyList<Quantity> parts)
    {
        List<Queue<Obs>> entries = [.. parts.Select(part => new Queue<Obs>(part.Observables))];
        Obs MergeNext()
        {
            List<Obs> same = entries.ConvertAll(queue => queue.Dequeue());
            bool isOneNumber = same.TrueForAll(entry => entry.Data.Length == 0 && entry == same[0]);
            return isOneNumber ? same[0] : Obs.Merge(same);
        }

        return parts[0].Select(_ => MergeNext());
    }
}

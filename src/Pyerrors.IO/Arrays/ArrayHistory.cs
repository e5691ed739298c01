namespace Pyerrors.IO;

/// <summary>Which configurations of a replica's array are read, and what their numbers are.</summary>
/// <param name="Numbers">The rising numbers of the samples.</param>
/// <param name="First">The first index that is read along the axis of configurations.</param>
/// <param name="Count">How many are read.</param>
/// <param name="Order">Where each sample is among those read; null if they are stored in rising order.</param>
internal sealed record ArrayHistory(ConfigurationList Numbers, int First, int Count, int[]? Order = null)
{
    /// <summary>Configurations that count from 1.</summary>
    public static ArrayHistory Counted(AxisPlan plan, int skip, int skipLast)
    {
        int kept = CountKept(plan.Array, plan.ConfigurationCount, skip, skipLast);
        return new(ConfigurationList.Range(skip + 1, 1, kept), skip, kept);
    }

    /// <summary>Configurations whose numbers are another array, in any order.</summary>
    public static ArrayHistory Numbered(
        AxisPlan plan,
        StoredArray numbering,
        int skip,
        int skipLast,
        FileContext context
    )
    {
        int total = plan.ConfigurationCount;
        int kept = CountKept(plan.Array, total, skip, skipLast);
        bool isList = numbering.Shape.Contains(total) && StoredArray.Product(numbering.Shape) == total;
        if (!isList || !numbering.Type.IsNumber || numbering.Type.IsComplex)
        {
            throw numbering.Error(
                "ShapeMismatch",
                $"It should list the numbers of the {total} configurations of '{plan.Array.Name}', "
                    + $"but is {numbering.ShapeText} of {numbering.Type.Name}."
            );
        }

        int[] numbers = ReadNumbers(numbering, total - skipLast, context);
        bool rises = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        if (!rises && skipLast > 0 && AllIfWritten(numbering, total, numbers.Length, context) is { } all)
        {
            numbers = all;
        }

        int[] order = [.. Enumerable.Range(0, numbers.Length)];
        Array.Sort(numbers, order);
        for (int k = 1; k < numbers.Length; k++)
        {
            if (numbers[k] == numbers[k - 1])
            {
                throw numbering.Error(
                    "RepeatedConfiguration",
                    $"Configuration {numbers[k]} is repeated, at the indices {Math.Min(order[k - 1], order[k])} and "
                        + $"{Math.Max(order[k - 1], order[k])}. The run may have been restarted; if it ended early, "
                        + $"cut the unused places with -SkipLast."
                );
            }
        }

        ConfigurationList list = ConfigurationList.From(numbers.AsSpan(skip, kept), numbering.Path);
        return rises ? new(list, skip, kept) : new(list, 0, numbers.Length, order[skip..(skip + kept)]);
    }

    /// <summary>
    /// In an unsorted list, the last configurations are those with the highest numbers. But if the places from
    /// <paramref name="end"/> on were never filled, they are what is to be cut, and this gives null.
    /// </summary>
    private static int[]? AllIfWritten(StoredArray numbering, int total, int end, FileContext context)
    {
        try
        {
            int[] all = ReadNumbers(numbering, total, context);
            bool isFilled = all[^1] > 0 && all[end..].Except(all[..end]).Count() == total - end;
            return isFilled ? all : null;
        }
        catch (ObsFileException)
        {
            return null;
        }
    }

    private static int CountKept(StoredArray array, int total, int skip, int skipLast)
    {
        long kept = (long)total - skip - skipLast;
        if (kept >= Obs.MinimumSamples)
        {
            return (int)kept;
        }

        string cause =
            kept < total
                ? Sentence.Of($"{Math.Max(0, kept)} of its {total} configurations are left after the cut")
                : Sentence.Of($"Its shape {array.ShapeText} gives {total} configurations");
        string advice = kept < total ? "" : " Check -Axes, or choose the measurements with -Dataset.";
        throw array.Error("TooFewSamples", $"{cause}, but at least {Obs.MinimumSamples} are needed.{advice}");
    }

    private static int[] ReadNumbers(StoredArray numbering, int count, FileContext context)
    {
        AxisSelection[] selection =
        [
            .. numbering.Shape.Select(length => new AxisSelection(0, Math.Min(length, count), SampleStride: 1)),
        ];
        numbering.Check(selection);
        double[] stored = new double[count];
        numbering.Read(new(selection, numbering.Type, new([stored], 0), null, context.Cancellation));
        int bad = Array.FindIndex(stored, number => !double.IsInteger(number) || Math.Abs(number) > int.MaxValue);
        if (bad >= 0)
        {
            throw numbering.Error(
                "NotAnInteger",
                $"{stored[bad]} at the index {bad} is no configuration number: a whole number up to {int.MaxValue}."
            );
        }

        return Array.ConvertAll(stored, number => (int)number);
    }
}

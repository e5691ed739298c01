namespace Pyerrors.IO;

/// <summary>
/// The samples of one dataset. They are read straight into the vectors of the observables that they become.
/// </summary>
internal sealed class ArraySamples
{
    private readonly AxisPlan model;
    private readonly Layout layout;
    private readonly FileContext context;
    private readonly BlankWatch blanks;
    private readonly double[][] real;
    private readonly double[][]? imaginary;

    /// <summary>For each time slice, whether a file had nothing but NaN there. All must then agree.</summary>
    private bool[]? undefined;

    /// <param name="model">The dataset in the first file, checked to be there in full.</param>
    /// <param name="layout">The replicas and their configurations.</param>
    /// <param name="context">Warnings and cancellation.</param>
    public ArraySamples(AxisPlan model, Layout layout, FileContext context)
    {
        this.model = model;
        this.layout = layout;
        this.context = context;
        blanks = new(layout);
        real = NewColumns(layout.Length);
        imaginary = model.Array.Type.IsComplex ? NewColumns(layout.Length) : null;
    }

    private double[][][] Parts => imaginary is null ? [real] : [real, imaginary];

    private int EntriesOfSlice => model.Rows * model.Columns;

    /// <summary>Refuses a dataset of another file that does not fit the first.</summary>
    public static void CheckAlike(AxisPlan model, AxisPlan plan)
    {
        if (!plan.Matches(model))
        {
            throw plan.Array.Error(
                "ShapeMismatch",
                $"It is {plan.Array.ShapeText} of {plan.Array.Type.Name}, but in {model.Array.Path} it is "
                    + $"{model.Array.ShapeText} of {model.Array.Type.Name}."
            );
        }
    }

    /// <summary>
    /// Reads one file's configurations, which begin at the sample <paramref name="start"/> of a replica.
    /// </summary>
    public void Add(AxisPlan plan, ArrayHistory history, ArrayReplica replica, int start)
    {
        Ensemble ensemble = layout.Ensembles[0];
        int offset = start + ensemble.StartOf(ensemble.IndexOf(replica.Name));
        WrittenCells[] cells = BlankWatch.CellsFor(plan, history.Count);
        if (history.Order is null)
        {
            Gather(plan, history, Parts, offset, cells);
        }
        else
        {
            GatherAndSort(plan, history, history.Order, offset, cells);
        }

        int count = history.Numbers.Count;
        foreach (double[] column in Parts.SelectMany(part => part))
        {
            blanks.SeeSums(column.AsSpan(offset, count));
        }

        Average(plan.AveragedCount, offset, count);
        CheckFinite(plan, history.Numbers, offset);
        Array.ForEach(cells, ofBlank => blanks.Add(ofBlank, plan, history, replica, start));
    }

    public Quantity ToQuantity(string? tag)
    {
        foreach (string warning in blanks.Warnings(Parts))
        {
            context.Warn($"{warning}");
        }

        if (!model.HasTime)
        {
            return Slice(0, tag);
        }

        int first = Array.IndexOf(undefined!, true);
        if (first >= 0)
        {
            context.Warn(
                $"{model.Array.Path}: {undefined!.Count(slice => slice)} time slices{model.Array.OfName} "
                    + $"are NaN on every configuration, first time {first}. They will be undefined."
            );
        }

        Quantity?[] slices = [.. undefined!.Select((isUndefined, time) => isUndefined ? null : Slice(time, null))];
        return Correlator.Create(slices, tag);
    }

    private double[][] NewColumns(int length) =>
        [.. Enumerable.Range(0, model.EntryCount).Select(_ => new double[length])];

    private void Gather(AxisPlan plan, ArrayHistory history, double[][][] parts, int offset, WrittenCells[] cells)
    {
        AxisSelection[] selection = plan.Select(history.First, history.Count);
        GatherTarget? second = parts.Length > 1 ? new(parts[1], offset) : null;
        plan.Array.Read(
            new(selection, plan.Array.Type, new(parts[0], offset), second, context.Cancellation) { Cells = cells }
        );
    }

    private void GatherAndSort(AxisPlan plan, ArrayHistory history, int[] order, int offset, WrittenCells[] cells)
    {
        double[][][] stored = Array.ConvertAll(Parts, _ => NewColumns(history.Count));
        Gather(plan, history, stored, offset: 0, cells);
        foreach ((double[] from, double[] to) in stored.SelectMany(part => part).Zip(Parts.SelectMany(part => part)))
        {
            for (int k = 0; k < order.Length; k++)
            {
                to[offset + k] = from[order[k]];
            }
        }
    }

    private void Average(long terms, int offset, int count)
    {
        if (terms == 1)
        {
            return;
        }

        foreach (double[] column in Parts.SelectMany(part => part))
        {
            foreach (ref double sum in column.AsSpan(offset, count))
            {
                sum /= terms;
            }
        }
    }

    private void CheckFinite(AxisPlan plan, ConfigurationList numbers, int offset)
    {
        bool IsAllNaN(int time) =>
            Enumerable
                .Range(time * EntriesOfSlice, EntriesOfSlice)
                .All(entry => Enumerable.Range(offset, numbers.Count).All(at => double.IsNaN(real[entry][at])));

        bool[] here = [.. Enumerable.Range(0, model.Times).Select(IsAllNaN)];
        undefined ??= here.Contains(false) ? here : new bool[here.Length];
        for (int entry = 0; entry < model.EntryCount; entry++)
        {
            int time = entry / EntriesOfSlice;
            if (!undefined[time])
            {
                CheckEntry(plan, numbers, entry, offset);
            }
            else if (!here[time])
            {
                throw model.Array.Error("NotFinite", $"It is NaN at time {time}, where {plan.Array.Path} has numbers.");
            }
        }
    }

    private void CheckEntry(AxisPlan plan, ConfigurationList numbers, int entry, int offset)
    {
        foreach (double[][] part in Parts)
        {
            ReadOnlySpan<double> samples = part[entry].AsSpan(offset, numbers.Count);
            for (int k = 0; k < samples.Length; k++)
            {
                if (!Measurements.IsUsable(samples[k]))
                {
                    throw plan.Array.Error(
                        "NotFinite",
                        $"Configuration {numbers[k]} gives {samples[k]}{plan.Describe(entry)}. Repair it, or cut it "
                            + $"off with -Skip or -SkipLast."
                    );
                }
            }
        }
    }

    private Quantity Slice(int time, string? tag)
    {
        Obs[] Entries(double[][] part) =>
            [
                .. part.AsSpan(time * EntriesOfSlice, EntriesOfSlice)
                    .ToArray()
                    .Select(samples => Obs.FromSamplesInPlace(layout, samples)),
            ];

        if (!model.IsMatrix)
        {
            Obs number = Entries(real)[0];
            return imaginary is null ? number.WithTag(tag) : new CObs(number, Entries(imaginary)[0]).WithTag(tag);
        }

        ObsMatrix matrix = new(model.Rows, model.Columns, Entries(real));
        return imaginary is null
            ? matrix.WithTag(tag)
            : new CObsMatrix(matrix, new(model.Rows, model.Columns, Entries(imaginary))).WithTag(tag);
    }
}

namespace Pyerrors.IO;

/// <summary>The meanings of an array's axes, checked against its shape.</summary>
internal sealed class AxisPlan
{
    /// <summary>The most entries of one result. Each is an observable, which costs some hundred bytes.</summary>
    private const int MaxEntries = 1 << 24;

    private readonly StoredArray array;
    private readonly ArrayAxis[] axes;

    public AxisPlan(StoredArray array, ArrayOptions options)
    {
        this.array = array;
        CheckType();
        axes = options.Axes.Count > 0 ? [.. options.Axes] : DefaultAxes(options.FilePerConfiguration);
        CheckShape();
    }

    public StoredArray Array => array;

    public int ConfigurationCount => (int)LengthOf(ArrayAxis.Configuration);

    public int Times => (int)LengthOf(ArrayAxis.Time);

    public int Rows => (int)LengthOf(ArrayAxis.Row);

    public int Columns => (int)LengthOf(ArrayAxis.Column);

    /// <summary>The entries of the result are in the order of time, row and column.</summary>
    public int EntryCount => Times * Rows * Columns;

    /// <summary>How many numbers are summed into each sample.</summary>
    public long AveragedCount => LengthOf(ArrayAxis.Average);

    /// <summary>The places of the averaged axes among all.</summary>
    public int[] AveragedAxes => [.. Enumerable.Range(0, axes.Length).Where(k => axes[k] == ArrayAxis.Average)];

    public long[] AveragedShape => [.. AveragedAxes.Select(k => array.Shape[k])];

    public bool HasTime => axes.Contains(ArrayAxis.Time);

    public bool IsMatrix => axes.Contains(ArrayAxis.Row);

    /// <summary>Whether both give the same kind of result, with the same entries.</summary>
    public bool Matches(AxisPlan other) =>
        (HasTime, Times, Rows, Columns, array.Type.IsComplex)
        == (other.HasTime, other.Times, other.Rows, other.Columns, other.array.Type.IsComplex);

    /// <summary>
    /// What to read for some consecutive configurations. The cells of each lie together, in row-major order.
    /// </summary>
    public AxisSelection[] Select(int first, int count)
    {
        AxisSelection Along(ArrayAxis axis, int place)
        {
            if (axis.Index is { } index)
            {
                return new(index, 1);
            }

            if (axis == ArrayAxis.Configuration)
            {
                return new(first, count, SampleStride: 1, CellStride: AveragedCount);
            }

            if (axis == ArrayAxis.Average)
            {
                IEnumerable<long> later = AveragedAxes.Where(k => k > place).Select(k => array.Shape[k]);
                return new(0, array.Shape[place], CellStride: StoredArray.Product(later));
            }

            return new(0, array.Shape[place], ColumnStride: EntryStride(axis));
        }

        return [.. axes.Select(Along)];
    }

    /// <summary>Such as " at time 3, row 0, column 1", for messages.</summary>
    public string Describe(int entry)
    {
        List<string> parts = [];
        if (HasTime)
        {
            parts.Add(Sentence.Of($"time {entry / (Rows * Columns)}"));
        }

        if (IsMatrix)
        {
            parts.Add(Sentence.Of($"row {entry / Columns % Rows}, column {entry % Columns}"));
        }

        return parts.Count == 0 ? "" : $" at {string.Join(", ", parts)}";
    }

    private int EntryStride(ArrayAxis axis)
    {
        if (axis == ArrayAxis.Time)
        {
            return Rows * Columns;
        }

        return axis == ArrayAxis.Row ? Columns : 1;
    }

    /// <summary>1 if no axis has this meaning.</summary>
    private long LengthOf(ArrayAxis meaning) => StoredArray.Product(array.Shape.Where((_, k) => axes[k] == meaning));

    private ArrayAxis[] DefaultAxes(bool isOneConfiguration)
    {
        ArrayAxis[] usual = isOneConfiguration ? [ArrayAxis.Time] : [ArrayAxis.Configuration, ArrayAxis.Time];
        int rank = array.Shape.Length;
        if (rank == 0 && !isOneConfiguration)
        {
            throw array.Error(
                "ShapeMismatch",
                $"It is a single number. If each file is one configuration, give -FilePerConfiguration.",
                FaultKind.Argument
            );
        }

        if (rank > usual.Length)
        {
            string names = isOneConfiguration ? "time" : "configuration, time";
            throw array.Error(
                "AmbiguousFormat",
                $"It has the shape {array.ShapeText}. Say with -Axes what each of its {rank} axes is: {names}, row, "
                    + $"column, average, or an index to pick.",
                FaultKind.Argument
            );
        }

        return usual[..rank];
    }

    private void CheckType()
    {
        if (array.Type.Name == NpyHeader.PickledName)
        {
            throw array.Error(
                "Unsupported",
                $"It holds pickled Python objects, which are never loaded. Save plain numbers instead, "
                    + $"as with numpy.save(file, array.astype(float))."
            );
        }

        if (!array.Type.IsNumber)
        {
            throw array.Error("NotANumber", $"Its elements are no real or complex numbers ({array.Type.Name}).");
        }
    }

    private void CheckShape()
    {
        if (axes.Length != array.Shape.Length)
        {
            throw array.Error(
                "ShapeMismatch",
                $"-Axes names {axes.Length} axes, but it has {array.Shape.Length}: {array.ShapeText}.",
                FaultKind.Argument
            );
        }

        if (array.Shape.Contains(0))
        {
            throw array.Error("NoData", $"It is empty: its shape is {array.ShapeText}.");
        }

        for (int k = 0; k < axes.Length; k++)
        {
            if (axes[k].Index >= array.Shape[k])
            {
                throw array.Error(
                    "OutOfRange",
                    $"-Axes picks the index {axes[k]}, but that axis of {array.ShapeText} has the indices 0 to "
                        + $"{array.Shape[k] - 1}.",
                    FaultKind.Argument
                );
            }
        }

        long times = LengthOf(ArrayAxis.Time);
        long entries = StoredArray.Product([times, LengthOf(ArrayAxis.Row), LengthOf(ArrayAxis.Column)]);
        if (times > Correlator.MaxExtent || entries > MaxEntries || LengthOf(ArrayAxis.Configuration) > int.MaxValue)
        {
            throw array.Error(
                "TooLarge",
                $"Its shape {array.ShapeText} is beyond the limit of {Correlator.MaxExtent} time slices, {MaxEntries} "
                    + $"entries or {int.MaxValue} configurations. Check the order of -Axes.",
                FaultKind.Limit
            );
        }
    }
}

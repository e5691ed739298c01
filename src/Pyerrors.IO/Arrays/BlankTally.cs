namespace Pyerrors.IO;

/// <summary>Where the files of one replica hold a blank. Samples count from the replica's first.</summary>
/// <param name="blank">Zero or a fill value.</param>
/// <param name="axisCount">The number of averaged axes.</param>
internal sealed class BlankTally(Blank blank, int axisCount)
{
    /// <summary>
    /// For each averaged axis, whether each of its indices has anything but blanks on some configuration.
    /// </summary>
    private readonly bool[][] isIndexWritten = [.. Enumerable.Repeat<bool[]>([], axisCount)];

    private readonly List<Shortfall> shortfalls = [];

    public Blank Blank => blank;

    /// <summary>The rising samples that are blank throughout.</summary>
    public List<int> Empty { get; } = [];

    public bool HasBlanks => Empty.Count > 0 || shortfalls.Count > 0;

    /// <summary>The cells of a configuration that lie at no unwritten index.</summary>
    private long UsualCells => StoredArray.Product(isIndexWritten.Select(axis => (long)axis.Count(flag => flag)));

    /// <summary>
    /// Takes the cells of one file, whose configurations begin at the sample <paramref name="start"/>.
    /// </summary>
    public void Add(WrittenCells cells, AxisPlan plan, ArrayHistory history, int start)
    {
        long[] shape = plan.AveragedShape;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            // The files of single configurations may differ in their numbers of sources.
            Array.Resize(ref isIndexWritten[axis], (int)Math.Max(isIndexWritten[axis].Length, shape[axis]));
        }

        if (cells.AreAllComplete)
        {
            MarkAllIndices(shape);
            return;
        }

        long terms = plan.AveragedCount;
        int count = history.Numbers.Count;
        bool areAllMarked = false;
        for (int k = 0; k < count; k++)
        {
            long first = (history.Order?[k] ?? k) * terms;
            long written = cells.CountWritten(first, terms);
            if (written == 0)
            {
                Empty.Add(start + k);
                continue;
            }

            bool hasPartlyWritten = cells.HasPartlyWritten(first, terms);
            if (written < terms || hasPartlyWritten)
            {
                shortfalls.Add(new(start + k, written, terms, hasPartlyWritten));
            }

            if (!areAllMarked)
            {
                MarkIndices(cells, first, terms, shape);
                areAllMarked = Array.TrueForAll(isIndexWritten, axis => !axis.Contains(false));
            }
        }
    }

    /// <summary>The indices of an averaged axis that are blank on every configuration.</summary>
    public int[] UnwrittenIndices(int axis) =>
        [.. Enumerable.Range(0, LengthOf(axis)).Where(index => !isIndexWritten[axis][index])];

    public int LengthOf(int axis) => isIndexWritten[axis].Length;

    /// <summary>The rising samples that are blank in part, beyond the unwritten indices.</summary>
    public List<int> Incomplete()
    {
        long usual = UsualCells;
        return [.. shortfalls.Where(one => one.HasPartlyWritten || one.Missing(usual) > 0).Select(one => one.Sample)];
    }

    /// <summary>The share of blanks among the cells at the other indices.</summary>
    public double ShareOfBlanks(int sampleCount)
    {
        long usual = UsualCells;
        double missing = shortfalls.Sum(one => (double)one.Missing(usual));
        return (Empty.Count + (missing / usual)) / sampleCount;
    }

    private void MarkAllIndices(long[] shape)
    {
        for (int axis = 0; axis < shape.Length; axis++)
        {
            isIndexWritten[axis].AsSpan(0, (int)shape[axis]).Fill(true);
        }
    }

    private void MarkIndices(WrittenCells cells, long first, long terms, long[] shape)
    {
        for (long term = 0; term < terms; term++)
        {
            if (!cells.IsWritten(first + term))
            {
                continue;
            }

            long rest = term;
            for (int axis = shape.Length - 1; axis >= 0; axis--)
            {
                (rest, long index) = Math.DivRem(rest, shape[axis]);
                isIndexWritten[axis][index] = true;
            }
        }
    }

    /// <summary>A sample that has measurements, and also blanks.</summary>
    private readonly record struct Shortfall(int Sample, long Written, long Terms, bool HasPartlyWritten)
    {
        public long Missing(long usual) => Math.Min(usual, Terms) - Written;
    }
}

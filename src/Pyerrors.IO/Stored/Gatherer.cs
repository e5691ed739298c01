namespace Pyerrors.IO;

/// <summary>The indices to read along one axis, and where they go. Without any stride they are summed.</summary>
/// <param name="Start">The first index.</param>
/// <param name="Count">The number of indices.</param>
/// <param name="ColumnStride">How many columns further the next index goes.</param>
/// <param name="SampleStride">How many places further within its column the next index goes.</param>
/// <param name="CellStride">How many of the <see cref="WrittenCells"/> further the next index goes.</param>
internal readonly record struct AxisSelection(
    long Start,
    long Count,
    int ColumnStride = 0,
    int SampleStride = 0,
    long CellStride = 0
)
{
    public long End => Start + Count;
}

/// <summary>Columns that numbers are added to, from <paramref name="Offset"/> on.</summary>
internal sealed record GatherTarget(double[][] Columns, int Offset);

/// <summary>Adds the selected numbers of an array to columns, from blocks that arrive in any order.</summary>
internal sealed class Gatherer(
    AxisSelection[] selection,
    ElementType type,
    GatherTarget real,
    GatherTarget? imaginary,
    CancellationToken cancellation
)
{
    /// <summary>So many numbers are converted at a time. The largest elements then just fit a window.</summary>
    private const int PieceLength = ByteWindow.Capacity / ElementType.MaxComplexSize;

    private double[] converted = [];

    public AxisSelection[] Selection => selection;

    /// <summary>They are shown every number, before it is lost in a sum.</summary>
    public WrittenCells[] Cells { get; init; } = [];

    /// <summary>The same for an array in Fortran order, which is the row-major order of the reversed axes.</summary>
    public Gatherer Reversed() =>
        new([.. Enumerable.Reverse(selection)], type, real, imaginary, cancellation) { Cells = Cells };

    /// <summary>Takes what is selected of a block in row-major order.</summary>
    /// <param name="corner">The indices of its first element in the array.</param>
    /// <param name="shape">Its length along each axis.</param>
    /// <param name="bytes">Its elements.</param>
    public void Add(long[] corner, long[] shape, ByteWindow bytes)
    {
        if (selection.Length == 0)
        {
            AddRow(bytes, element: 0, count: 1, default, column: 0, sample: 0, cell: 0);
        }
        else
        {
            Walk(axis: 0, outerElement: 0, outerColumn: 0, outerSample: 0, outerCell: 0);
        }

        void Walk(int axis, long outerElement, int outerColumn, int outerSample, long outerCell)
        {
            AxisSelection along = selection[axis];
            long first = Math.Max(along.Start, corner[axis]);
            long count = Math.Min(along.End, corner[axis] + shape[axis]) - first;
            long element = (outerElement * shape[axis]) + (first - corner[axis]);
            int column = outerColumn + (int)((first - along.Start) * along.ColumnStride);
            int sample = outerSample + (int)((first - along.Start) * along.SampleStride);
            long cell = outerCell + ((first - along.Start) * along.CellStride);
            if (axis == selection.Length - 1)
            {
                AddRow(bytes, element, count, along, column, sample, cell);
                return;
            }

            for (long i = 0; i < count; i++)
            {
                Walk(axis + 1, element + i, column, sample, cell);
                column += along.ColumnStride;
                sample += along.SampleStride;
                cell += along.CellStride;
            }
        }
    }

    private void AddRow(
        ByteWindow bytes,
        long element,
        long count,
        AxisSelection along,
        int column,
        int sample,
        long cell
    )
    {
        for (long done = 0; done < count; done += PieceLength)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = (int)Math.Min(PieceLength, count - done);
            ReadOnlySpan<byte> piece = bytes.Take((element + done) * type.Size, length * type.Size);
            ReadOnlySpan<double> numbers = Convert(piece, type.Real!, length);
            AddPart(numbers, real, along, column, sample);
            Note(numbers, isImaginary: false, cell, along.CellStride);
            if (type.Imaginary is not null)
            {
                numbers = Convert(piece, type.Imaginary, length);
                AddPart(numbers, imaginary!, along, column, sample);
                Note(numbers, isImaginary: true, cell, along.CellStride);
            }

            column += length * along.ColumnStride;
            sample += length * along.SampleStride;
            cell += length * along.CellStride;
        }
    }

    private void Note(ReadOnlySpan<double> numbers, bool isImaginary, long cell, long stride)
    {
        foreach (WrittenCells cells in Cells)
        {
            cells.Note(numbers, isImaginary, cell, stride);
        }
    }

    private ReadOnlySpan<double> Convert(ReadOnlySpan<byte> elements, ElementPart part, int count)
    {
        if (converted.Length < count)
        {
            converted = new double[count];
        }

        Span<double> numbers = converted.AsSpan(0, count);
        part.Format.ReadAll(elements[part.Offset..], type.Size, numbers);
        return numbers;
    }

    private static void AddPart(
        ReadOnlySpan<double> numbers,
        GatherTarget target,
        AxisSelection along,
        int column,
        int sample
    )
    {
        double[][] columns = target.Columns;
        int place = target.Offset + sample;
        foreach (double number in numbers)
        {
            columns[column][place] += number;
            column += along.ColumnStride;
            place += along.SampleStride;
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Pyerrors.IO;

/// <summary>
/// Notes, while an array is read, which of its cells hold anything but a blank. A cell is all entries of one
/// configuration at one index of each averaged axis, such as the correlator from one source. It takes a bit or two.
/// </summary>
internal sealed class WrittenCells(Blank blank, long length)
{
    private readonly BitField written = new(length);

    /// <summary>
    /// The cells with a fill value in any entry. Single zeros are not noted, since boundaries and symmetries give them.
    /// </summary>
    private readonly BitField? withFill = blank.IsZero ? null : new(length);

    public Blank Blank => blank;

    public bool AreAllComplete => CountWritten(0, length) == length && !HasFill(0, length);

    public bool IsWritten(long cell) => written[cell];

    public long CountWritten(long start, long count) => written.Count(start, count);

    /// <summary>Whether a cell of this range was written only in part.</summary>
    public bool HasPartlyWritten(long start, long count)
    {
        if (withFill is null)
        {
            return false;
        }

        long unwritten = count - CountWritten(start, count);
        return withFill.Count(start, count) > unwritten;
    }

    /// <summary>Takes one part of some elements, whose cells are <paramref name="stride"/> apart.</summary>
    public void Note(ReadOnlySpan<double> numbers, bool isImaginary, long cell, long stride)
    {
        double value = isImaginary ? blank.Imaginary : blank.Real;
        if (stride == 0)
        {
            NoteOneCell(numbers, value, cell);
        }
        else if (stride == 1 && !Holds(numbers, value))
        {
            written.Set(cell, numbers.Length);
        }
        else
        {
            NoteEach(numbers, value, cell, stride);
        }
    }

    /// <summary>The span's own search takes doubles one at a time, which would slow all reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Holds(ReadOnlySpan<double> numbers, double value)
    {
        Vector<double> wanted = new(value);
        while (numbers.Length >= Vector<double>.Count)
        {
            if (Vector.EqualsAny(new(numbers), wanted))
            {
                return true;
            }

            numbers = numbers[Vector<double>.Count..];
        }

        return numbers.Contains(value);
    }

    private bool HasFill(long start, long count) => withFill is not null && withFill.Count(start, count) > 0;

    private void NoteOneCell(ReadOnlySpan<double> numbers, double value, long cell)
    {
        if (numbers.ContainsAnyExcept(value))
        {
            written.Set(cell);
        }

        if (value != 0 && Holds(numbers, value))
        {
            withFill!.Set(cell);
        }
    }

    private void NoteEach(ReadOnlySpan<double> numbers, double value, long cell, long stride)
    {
        written.SetEach(numbers, value, whereEqual: false, cell, stride);
        if (value != 0 && Holds(numbers, value))
        {
            withFill!.SetEach(numbers, value, whereEqual: true, cell, stride);
        }
    }
}

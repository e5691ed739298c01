namespace Pyerrors.IO;

/// <summary>A record of an openQCD file.</summary>
/// <param name="Offset">Where it begins.</param>
/// <param name="Number">Its stored number.</param>
/// <param name="RepeatOffset">Where another record with this number begins, if there is one.</param>
internal readonly record struct OpenQcdRecord(long Offset, int Number, long? RepeatOffset = null);

/// <summary>
/// Lists the records of a file by their numbers. These rise, except that a restarted run goes back to one of them and
/// passes through the later ones again. Any other order is damage.
/// </summary>
internal sealed class OpenQcdIndex(BinaryFile file)
{
    private readonly List<int> numbers = [];

    /// <summary>The place in the list of the number that the previous record had.</summary>
    private int current = -1;

    private long count;

    /// <summary>One for each number, in rising order.</summary>
    public List<OpenQcdRecord> Records { get; } = [];

    /// <summary>Takes the next record of the file.</summary>
    public void Add(long offset)
    {
        count++;
        int number = file.ReadInt(offset);
        int previous = current < 0 ? -1 : numbers[current];
        if (number > previous && current == numbers.Count - 1)
        {
            numbers.Add(number);
            Records.Add(new(offset, number));
            current++;
            return;
        }

        int known = numbers.BinarySearch(number);
        if (known < 0 || known > current + 1)
        {
            string after = current < 0 ? "" : Sentence.Of($" after {previous}");
            throw file.Damage(
                offset,
                $"Record {count} has the number {number}{after}, but numbers must rise from 0 or more, or repeat "
                    + $"earlier ones in their order. The file is of another kind or damaged, or the run was "
                    + $"restarted with other intervals."
            );
        }

        current = known;
        Records[known] = Records[known] with { RepeatOffset = offset };
    }
}

using System.Collections;
using System.Collections.ObjectModel;
using System.Globalization;

namespace Pyerrors;

/// <summary>Strictly rising configuration numbers. Evenly spaced ones take no memory.</summary>
internal sealed class ConfigurationList : IReadOnlyList<int>
{
    private readonly int[]? irregular;

    private ConfigurationList(int first, int step, int count, int[]? irregular)
    {
        First = first;
        Step = step;
        Count = count;
        this.irregular = irregular;
    }

    public int Count { get; }

    public int First { get; }

    public int Last => this[Count - 1];

    /// <summary>The greatest common divisor of the distances.</summary>
    public int Step { get; }

    public bool IsRegular => irregular is null;

    /// <summary>The numbers as a list that PowerShell can index from the end and by ranges. Made on first use.</summary>
    public ReadOnlyCollection<int> Numbers => field ??= Array.AsReadOnly(irregular ?? [.. this]);

    public int this[int index] => irregular is null ? First + (index * Step) : irregular[index];

    public static ConfigurationList Range(int first, int step, int count) => new(first, step, count, null);

    /// <summary>Checks and copies at least one number; <paramref name="replica"/> is for messages.</summary>
    public static ConfigurationList From(ReadOnlySpan<int> numbers, string replica)
    {
        if (numbers[0] < 0 && (long)numbers[^1] - numbers[0] >= int.MaxValue)
        {
            throw Fault.Limit(
                "ConfigurationRange",
                $"The configurations of '{replica}' span more than the limit of {int.MaxValue}."
            );
        }

        int step = 0;
        for (int i = 1; i < numbers.Length; i++)
        {
            if (numbers[i] <= numbers[i - 1])
            {
                throw numbers[..i].Contains(numbers[i])
                    ? Fault.Data(
                        "RepeatedConfiguration",
                        $"Configuration {numbers[i]} of '{replica}' is repeated, at position {i + 1}."
                    )
                    : Fault.Data(
                        "UnsortedConfigurations",
                        $"The configurations of '{replica}' are not sorted: {numbers[i]} follows {numbers[i - 1]}, at position {i + 1}. They must rise."
                    );
            }

            step = step == 1 ? 1 : Gcd(step, numbers[i] - numbers[i - 1]);
        }

        step = Math.Max(step, 1);
        bool regular = numbers[^1] - numbers[0] == (long)step * (numbers.Length - 1);
        return new(numbers[0], step, numbers.Length, regular ? null : numbers.ToArray());
    }

    public static int Gcd(int a, int b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return a;
    }

    public bool SameAs(ConfigurationList other) =>
        ReferenceEquals(this, other)
        || (
            First == other.First
            && Step == other.Step
            && Count == other.Count
            && irregular.AsSpan().SequenceEqual(other.irregular)
        );

    /// <summary>All numbers of both lists; one of the two itself where it holds the other.</summary>
    public ConfigurationList Union(ConfigurationList other, string replica)
    {
        if (SameAs(other))
        {
            return this;
        }

        int[] merged = new int[Count + other.Count];
        int i = 0,
            j = 0,
            length = 0;
        while (i < Count || j < other.Count)
        {
            long mine = i < Count ? this[i] : long.MaxValue,
                theirs = j < other.Count ? other[j] : long.MaxValue;
            merged[length++] = (int)Math.Min(mine, theirs);
            i += mine <= theirs ? 1 : 0;
            j += theirs <= mine ? 1 : 0;
        }

        return length == Count ? this
            : length == other.Count ? other
            : From(merged.AsSpan(0, length), replica);
    }

    /// <summary>The index in <paramref name="whole"/> of each number here, or −1 where it has none.</summary>
    public int[] PositionsIn(ConfigurationList whole)
    {
        int[] positions = new int[Count];
        for (int i = 0, j = 0; i < Count; i++)
        {
            int number = this[i];
            while (j < whole.Count && whole[j] < number)
            {
                j++;
            }

            positions[i] = j < whole.Count && whole[j] == number ? j : -1;
        }

        return positions;
    }

    public IEnumerator<int> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Count} configurations, {First} to {Last}{(!IsRegular ? ", irregular" : Step > 1 ? $" in steps of {Step}" : "")}"
        );
}

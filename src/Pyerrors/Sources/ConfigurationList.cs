using System.Collections;
using System.Collections.ObjectModel;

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

    /// <summary>The numbers as a list that PowerShell can index from the end and by ranges.</summary>
    public ReadOnlyCollection<int> Numbers => field ??= Array.AsReadOnly(irregular ?? [.. this]);

    public int this[int index] => irregular is null ? First + (index * Step) : irregular[index];

    public static ConfigurationList Range(int first, int step, int count) => new(first, step, count, null);

    /// <summary>Checks and copies at least one number; <paramref name="replica"/> is for messages.</summary>
    public static ConfigurationList From(ReadOnlySpan<int> numbers, string replica)
    {
        long extent = (long)numbers[^1] - numbers[0];
        if (numbers[0] < 0 && extent >= int.MaxValue)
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
                throw NotRising(numbers, i, replica);
            }

            step = step == 1 ? 1 : Gcd(step, numbers[i] - numbers[i - 1]);
        }

        step = Math.Max(step, 1);
        bool isRegular = extent == (long)step * (numbers.Length - 1);
        return new(numbers[0], step, numbers.Length, isRegular ? null : numbers.ToArray());
    }

    public static int Gcd(int a, int b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return a;
    }

    public bool SameAs(ConfigurationList other)
    {
        if (ReferenceEquals(this, other))
        {
            return true;
        }

        bool sameRange = First == other.First && Step == other.Step && Count == other.Count;
        return sameRange && irregular.AsSpan().SequenceEqual(other.irregular);
    }

    /// <summary>All numbers of both lists; one of the two itself where it holds the other.</summary>
    public ConfigurationList Union(ConfigurationList other, string replica)
    {
        if (SameAs(other))
        {
            return this;
        }

        int[] merged = new int[Count + other.Count];
        int length = 0;
        int i = 0;
        int j = 0;
        while (i < Count || j < other.Count)
        {
            long mine = i < Count ? this[i] : long.MaxValue;
            long theirs = j < other.Count ? other[j] : long.MaxValue;
            merged[length++] = (int)Math.Min(mine, theirs);
            if (mine <= theirs)
            {
                i++;
            }

            if (theirs <= mine)
            {
                j++;
            }
        }

        if (length == Count)
        {
            return this;
        }

        return length == other.Count ? other : From(merged.AsSpan(0, length), replica);
    }

    /// <summary>The index in <paramref name="whole"/> of each number here, or −1 where it has none.</summary>
    public int[] PositionsIn(ConfigurationList whole)
    {
        int[] positions = new int[Count];
        int next = 0;
        for (int i = 0; i < Count; i++)
        {
            int number = this[i];
            while (next < whole.Count && whole[next] < number)
            {
                next++;
            }

            positions[i] = next < whole.Count && whole[next] == number ? next : -1;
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

    public override string ToString()
    {
        string range = Sentence.Of($"{Count} configurations, {First} to {Last}");
        if (!IsRegular)
        {
            return range + ", irregular";
        }

        return Step > 1 ? Sentence.Of($"{range} in steps of {Step}") : range;
    }

    private static PyerrorsException NotRising(ReadOnlySpan<int> numbers, int place, string replica)
    {
        if (numbers[..place].Contains(numbers[place]))
        {
            return Fault.Data(
                "RepeatedConfiguration",
                $"Configuration {numbers[place]} of '{replica}' is repeated, at position {place + 1}."
            );
        }

        return Fault.Data(
            "UnsortedConfigurations",
            $"The configurations of '{replica}' are not sorted: {numbers[place]} follows {numbers[place - 1]}, "
                + $"at position {place + 1}. They must rise."
        );
    }
}

using System.Runtime.InteropServices;

namespace Pyerrors.IO.Json;

/// <summary>Collects configuration numbers, which take no memory while they are evenly spaced and rising.</summary>
internal sealed class RowNumbers
{
    private int first;
    private int step = 1;
    private List<int>? irregular;

    public int Count { get; private set; }

    public void Add(int number)
    {
        if (Count == 0)
        {
            first = number;
        }

        long distance = (long)number - first;
        bool isInReach = distance is >= 0 and < int.MaxValue;
        if (Count == 1 && isInReach && distance > 0)
        {
            step = (int)distance;
        }

        if (irregular is null && (!isInReach || distance != (long)Count * step))
        {
            irregular = [.. ConfigurationList.Range(first, step, Count)];
        }

        irregular?.Add(number);
        Count++;
    }

    public ConfigurationList ToList(string replica) =>
        irregular is null
            ? ConfigurationList.Range(first, step, Count)
            : ConfigurationList.From(CollectionsMarshal.AsSpan(irregular), replica);
}

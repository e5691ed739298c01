namespace Pyerrors;

/// <summary>A chain, an ensemble or an external input.</summary>
internal interface INamed
{
    string Name { get; }
}

/// <summary>Arrays in the natural order of their items' names, each name once.</summary>
internal static class SortedByName
{
    public static T[] Sort<T>(IEnumerable<T> items)
        where T : INamed
    {
        T[] sorted = [.. items];
        if (sorted.Length > 1)
        {
            Array.Sort(sorted, (a, b) => NaturalOrder.Instance.Compare(a.Name, b.Name));
        }

        return sorted;
    }

    /// <summary>The index of the item with this name, or −1.</summary>
    public static int IndexOf<T>(T[] sorted, string name)
        where T : INamed => Math.Max(-1, Search(sorted, name, 0));

    /// <summary>
    /// The index of a name that lies at <paramref name="start"/> or later. For one that is missing, the bitwise
    /// complement of the index at which it belongs.
    /// </summary>
    public static int Search<T>(T[] sorted, string name, int start)
        where T : INamed
    {
        // Callers mostly walk through two lists that are nearly the same.
        if (start < sorted.Length && sorted[start].Name == name)
        {
            return start;
        }

        int low = start;
        int high = sorted.Length - 1;
        while (low <= high)
        {
            int middle = (low + high) / 2;
            int order = NaturalOrder.Instance.Compare(sorted[middle].Name, name);
            if (order == 0)
            {
                return middle;
            }

            if (order < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle - 1;
            }
        }

        return ~low;
    }

    /// <summary>The items of both. Only the shorter array is compared name by name; the rest is copied.</summary>
    /// <param name="first">A sorted array.</param>
    /// <param name="second">A sorted array.</param>
    /// <param name="join">Makes one item of two with the same name, given in the order of the arrays.</param>
    public static T[] Merge<T>(T[] first, T[] second, Func<T, T, T> join)
        where T : INamed
    {
        bool isFirstLonger = first.Length >= second.Length;
        T[] longer = isFirstLonger ? first : second;
        T[] shorter = isFirstLonger ? second : first;
        if (shorter.Length == 0)
        {
            return longer;
        }

        var merged = new T[longer.Length + shorter.Length];
        int length = 0;
        int copied = 0;
        foreach (T item in shorter)
        {
            int found = Search(longer, item.Name, copied);
            int place = found >= 0 ? found : ~found;
            Array.Copy(longer, copied, merged, length, place - copied);
            length += place - copied;
            if (found >= 0)
            {
                merged[length++] = isFirstLonger ? join(longer[place], item) : join(item, longer[place]);
                copied = place + 1;
            }
            else
            {
                merged[length++] = item;
                copied = place;
            }
        }

        Array.Copy(longer, copied, merged, length, longer.Length - copied);
        Array.Resize(ref merged, length + longer.Length - copied);
        return merged;
    }
}

using System.Globalization;

namespace Pyerrors.IO;

/// <summary>
/// How a file had a replica or an external input, where an export would not arrive at that by itself. ADerrors knows a
/// source by its name, and demands the same replicas in the same order.
/// </summary>
/// <param name="Replica">The replica's name.</param>
/// <param name="Source">The name of the ensemble or input, if it has a bar, which ours cannot have.</param>
/// <param name="Place">The replica's place in its ensemble, if they are not in the order of their names.</param>
internal readonly record struct Spelling(string? Replica, string? Source = null, int? Place = null)
{
    /// <summary>It ends a name in a record, so no name holds it.</summary>
    private const char Separator = '\0';

    public static Spelling Parse(string? storedName)
    {
        if (storedName?.Split(Separator) is not [string replica, string source, string place])
        {
            return new(storedName);
        }

        bool hasPlace = int.TryParse(place, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return new(replica.Length > 0 ? replica : null, source.Length > 0 ? source : null, hasPlace ? number : null);
    }

    /// <summary>The text that travels with a chain or an input. Mostly it is just the replica's name.</summary>
    public string? ToStoredName()
    {
        if (Source is null && Place is null)
        {
            return Replica;
        }

        return string.Join(Separator, Replica, Source, Place?.ToString(CultureInfo.InvariantCulture));
    }
}

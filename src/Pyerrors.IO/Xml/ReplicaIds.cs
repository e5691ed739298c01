namespace Pyerrors.IO;

/// <summary>
/// The names of replicas in ALPHA's XML and BDIO. These formats have no '|': a replica's id is usually its ensemble's
/// tag followed by its own name.
/// </summary>
internal static class ReplicaIds
{
    public static string Of(string replica)
    {
        int bar = replica.IndexOf('|');
        return bar < 0 ? replica : replica.Remove(bar, 1);
    }

    /// <param name="tag">The ensemble's name.</param>
    /// <param name="id">The replica's id.</param>
    /// <param name="prefix">What the replica's own name begins with. If null, it follows the tag.</param>
    public static string FullName(string tag, string id, string? prefix)
    {
        int start = string.IsNullOrEmpty(prefix) ? -1 : id.LastIndexOf(prefix, StringComparison.Ordinal);
        if (start > 0)
        {
            return id.Insert(start, "|");
        }

        if (id == tag || tag.Length == 0 || id.StartsWith(tag + '|', StringComparison.Ordinal))
        {
            return id;
        }

        string own = id.StartsWith(tag, StringComparison.Ordinal) ? id[tag.Length..] : id;
        return $"{tag}|{own}";
    }
}

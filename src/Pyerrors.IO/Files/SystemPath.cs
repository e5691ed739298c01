namespace Pyerrors.IO;

/// <summary>
/// Paths as the operating system reads them. .NET and PowerShell drop <c>link/..</c> as text, whereas on Unix it is
/// the parent of the folder that the link leads to. Windows itself drops it as text.
/// </summary>
internal static class SystemPath
{
    /// <summary>Linux takes a longer chain of symbolic links for a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>The full path without <c>..</c>. Links stay in it, unless a <c>..</c> leads out of them.</summary>
    public static string Full(string path)
    {
        if (OperatingSystem.IsWindows() || !path.Contains("..") || !path.Split('/').Contains(".."))
        {
            return Path.GetFullPath(path);
        }

        return Walk(path, followsEveryLink: false);
    }

    /// <summary>The full path with every link followed: the file that opening the path reaches or creates.</summary>
    public static string Real(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return Walk(path, followsEveryLink: true);
        }

        FileInfo file = new(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static string Walk(string path, bool followsEveryLink)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        int links = 0;
        string start = Path.IsPathRooted(path) ? "/" : Directory.GetCurrentDirectory();
        return Descend(start, path);

        string Descend(string place, string route)
        {
            foreach (string name in route.Split('/', StringSplitOptions.RemoveEmptyEntries))
            {
                if (name == "..")
                {
                    if (followsEveryLink && !Directory.Exists(place))
                    {
                        throw new DirectoryNotFoundException($"{path}: the folder {place} does not exist.");
                    }

                    place = Path.GetDirectoryName(Follow(place)) ?? "/";
                }
                else if (name != ".")
                {
                    string child = Path.Join(place, name);
                    place = followsEveryLink ? Follow(child) : child;
                }
            }

            return place;
        }

        string Follow(string place)
        {
            string? target = new FileInfo(place).LinkTarget;
            if (target is null)
            {
                return place;
            }

            links++;
            if (links > MostLinks)
            {
                throw new IOException($"{path}: its symbolic links lead in a circle.");
            }

            string folder = Path.IsPathRooted(target) ? "/" : Path.GetDirectoryName(place)!;
            return Follow(Descend(folder, target));
        }
    }
}

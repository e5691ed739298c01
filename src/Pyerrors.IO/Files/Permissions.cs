using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Pyerrors.IO;

/// <summary>Hands the owner, group and mode of a file on to the file that is to replace it.</summary>
[UnsupportedOSPlatform("windows")]
internal static class Permissions
{
    // A mode has three bits each for the others, the group and the owner, from the lowest up.
    private const int OthersShift = 0;
    private const int GroupShift = 3;
    private const int OwnerShift = 6;
    private const int AllRights = 0b111;
    private const int ReadAndWrite = 0b110;

    private const uint Root = 0;

    /// <summary>Keeps all that the system permits, and says what could not be kept.</summary>
    public static List<string> Inherit(string original, SafeFileHandle successor)
    {
        if (Libc.Status(original) is not { } old)
        {
            File.SetUnixFileMode(successor, File.GetUnixFileMode(original));
            return [];
        }

        bool keepsGroup = Libc.TrySetOwner(successor, Libc.Unchanged, old.Group);
        bool keepsOwner = Libc.TrySetOwner(successor, old.Owner, Libc.Unchanged);
        Libc.CopyAccessList(original, successor);

        // The rights of one group must not pass to another.
        UnixFileMode mode = keepsGroup ? old.Mode : WithGroupAsOthers(old.Mode);
        File.SetUnixFileMode(successor, mode);

        List<string> losses = [];
        if (!keepsGroup && mode != old.Mode)
        {
            losses.Add($"Its group {old.Group} could not be kept, and has lost its rights to the file.");
        }

        if (!keepsOwner && OwnerLosesAccess(old, keepsGroup))
        {
            losses.Add($"It now belongs to you, and its former owner, user {old.Owner}, has lost access to it.");
        }

        if (old.HardLinks > 1)
        {
            losses.Add($"It was one of {old.HardLinks} hard links to a file. The others still have the old content.");
        }

        return losses;
    }

    /// <summary>An owner whom this machine does not know is taken to be in the group of their own file.</summary>
    private static bool OwnerLosesAccess(FileStatus old, bool keepsGroup)
    {
        bool countsAsGroup = keepsGroup && Libc.IsMember(old.Owner, old.Group) != false;
        int before = Rights(old.Mode, OwnerShift) & ReadAndWrite;
        int after = Rights(old.Mode, countsAsGroup ? GroupShift : OthersShift);
        return old.Owner != Root && (before & ~after) != 0;
    }

    private static UnixFileMode WithGroupAsOthers(UnixFileMode mode)
    {
        int beyondOthers = Rights(mode, GroupShift) & ~Rights(mode, OthersShift);
        return mode & ~(UnixFileMode)(beyondOthers << GroupShift);
    }

    private static int Rights(UnixFileMode mode, int shift) => ((int)mode >> shift) & AllRights;
}

using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Pyerrors.IO;

/// <summary>What Linux knows about files and users, and .NET does not offer.</summary>
internal static partial class Libc
{
    /// <summary>As an owner or a group, leaves it as it is.</summary>
    public const uint Unchanged = uint.MaxValue;

    private const string AccessList = "system.posix_acl_access";

    // From fcntl.h, stat.h, errno.h and limits.h: AT_FDCWD, STATX_BASIC_STATS, EACCES and XATTR_SIZE_MAX.
    private const int CurrentFolder = -100;
    private const uint BasicStatus = 0x7ff;
    private const int AccessDenied = 13;
    private const int LargestAttribute = 1 << 16;

    /// <summary>W_OK of unistd.h.</summary>
    private const int MayWrite = 2;

    /// <summary>Ample for the texts of one line of the user database.</summary>
    private const int UserTextBytes = 1 << 14;

    /// <summary>Whether this user may not write to a file; false if this system cannot tell.</summary>
    public static bool DeniesWriting(string path) =>
        OperatingSystem.IsLinux() && Access(path, MayWrite) != 0 && Marshal.GetLastPInvokeError() == AccessDenied;

    /// <summary>The file that a path leads to; null if there is none, or if this system cannot tell.</summary>
    /// <exception cref="UnauthorizedAccessException">The system refuses to follow the path.</exception>
    public static FileStatus? Status(string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        try
        {
            if (Statx(CurrentFolder, path, 0, BasicStatus, out FileStatus status) == 0)
            {
                return status;
            }
        }
        catch (EntryPointNotFoundException)
        {
            // A C library older than glibc 2.28 or musl 1.2.5.
            return null;
        }

        if (Marshal.GetLastPInvokeError() == AccessDenied)
        {
            throw new UnauthorizedAccessException($"{path}: a folder or a link in this path is closed to you.");
        }

        return null;
    }

    public static bool TrySetOwner(SafeFileHandle file, uint owner, uint group) => Fchown(file, owner, group) == 0;

    /// <summary>Gives a file the access control list of another, or none if that has none.</summary>
    public static void CopyAccessList(string source, SafeFileHandle target)
    {
        byte[] list = new byte[LargestAttribute];
        nint length = Getxattr(source, AccessList, list, list.Length);
        if (length > 0)
        {
            _ = Fsetxattr(target, AccessList, list, length, 0);
        }
        else
        {
            _ = Fremovexattr(target, AccessList);
        }
    }

    /// <summary>Whether a user is in a group; null for a user whom this machine does not know.</summary>
    public static unsafe bool? IsMember(uint user, uint group)
    {
        byte* texts = stackalloc byte[UserTextBytes];
        UserEntry entry;
        UserEntry* found;
        if (GetpwuidR(user, &entry, texts, UserTextBytes, &found) != 0 || found is null)
        {
            return null;
        }

        // The first call only counts the groups.
        int count = 0;
        _ = Getgrouplist(entry.Name, entry.Group, [], ref count);
        uint[] groups = new uint[count];
        return Getgrouplist(entry.Name, entry.Group, groups, ref count) < 0 ? null : groups.Contains(group);
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Statx(int folder, string path, int flags, uint mask, out FileStatus status);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int Fchown(SafeFileHandle file, uint owner, uint group);

    [LibraryImport("libc", EntryPoint = "getxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Getxattr(string path, string name, Span<byte> value, nint size);

    [LibraryImport("libc", EntryPoint = "fsetxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Fsetxattr(SafeFileHandle file, string name, Span<byte> value, nint size, int flags);

    [LibraryImport("libc", EntryPoint = "fremovexattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Fremovexattr(SafeFileHandle file, string name);

    [LibraryImport("libc", EntryPoint = "getpwuid_r")]
    private static unsafe partial int GetpwuidR(uint user, UserEntry* entry, byte* texts, nint size, UserEntry** found);

    [LibraryImport("libc", EntryPoint = "getgrouplist")]
    private static partial int Getgrouplist(nint name, uint group, Span<uint> groups, ref int count);

    /// <summary>The <c>struct passwd</c> of pwd.h.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct UserEntry
    {
        public nint Name;
        public nint Password;
        public uint User;
        public uint Group;
        public nint RealName;
        public nint Home;
        public nint Shell;
    }
}

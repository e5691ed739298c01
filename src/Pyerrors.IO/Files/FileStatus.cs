using System.Runtime.InteropServices;

namespace Pyerrors.IO;

/// <summary>A part of Linux's <c>struct statx</c>, which has the same layout on every processor.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct FileStatus
{
    /// <summary>The number of names that the file has.</summary>
    [FieldOffset(16)]
    public readonly uint HardLinks;

    [FieldOffset(20)]
    public readonly uint Owner;

    [FieldOffset(24)]
    public readonly uint Group;

    // From stat.h: S_IFMT, S_IFREG and S_IFDIR.
    private const int TypeBits = 0xf000;
    private const int Regular = 0x8000;
    private const int Folder = 0x4000;

    [FieldOffset(28)]
    private readonly ushort typeAndMode;

    public UnixFileMode Mode => (UnixFileMode)(typeAndMode & ~TypeBits);

    /// <summary>Whether it is a FIFO, a device or a socket.</summary>
    public bool IsSpecial => (typeAndMode & TypeBits) is not (Regular or Folder);
}

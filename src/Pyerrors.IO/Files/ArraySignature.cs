using System.Buffers.Binary;

namespace Pyerrors.IO;

/// <summary>The formats that hold arrays.</summary>
internal enum ArrayFormat
{
    None,
    Hdf5,
    Npy,
    Npz,
}

/// <summary>Recognises files of arrays by their first bytes, or by those behind the user block of HDF5.</summary>
internal static class ArraySignature
{
    /// <summary>Enough for the header of a zip archive's first member, with a long name.</summary>
    public const int Length = 512;

    /// <summary>
    /// A user's own data, such as MATLAB's header, may precede HDF5 for this many bytes times a power of two.
    /// </summary>
    private const int SmallestUserBlock = 512;

    // In the header before each member of a zip archive: the lengths of its name and its extra field, and the name.
    public const int ZipNameLengthOffset = 26;
    public const int ZipNameOffset = 30;

    public static ReadOnlySpan<byte> ZipMember => "PK\u0003\u0004"u8;

    public static ReadOnlySpan<byte> Hdf5 => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0d, 0x0a, 0x1a, 0x0a];

    public static ReadOnlySpan<byte> Npy => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static ArrayFormat Of(ReadOnlySpan<byte> start)
    {
        if (start.StartsWith(Hdf5))
        {
            return ArrayFormat.Hdf5;
        }

        if (start.StartsWith(Npy))
        {
            return ArrayFormat.Npy;
        }

        return IsNpz(start) ? ArrayFormat.Npz : ArrayFormat.None;
    }

    /// <summary>Where the signature of HDF5 may stand within so many bytes.</summary>
    public static IEnumerable<long> Hdf5Offsets(long length)
    {
        for (long offset = 0; offset <= length - Hdf5.Length; offset = Math.Max(SmallestUserBlock, 2 * offset))
        {
            yield return offset;
        }
    }

    /// <summary>Sends the user to the right reader, if HDF5 begins in this stretch of a file.</summary>
    public static void RefuseHdf5(string path, ReadOnlySpan<byte> stretch, long position)
    {
        foreach (long offset in Hdf5Offsets(position + stretch.Length))
        {
            if (offset >= position && stretch[(int)(offset - position)..].StartsWith(Hdf5))
            {
                Refuse(path, Hdf5);
            }
        }
    }

    /// <summary>Sends the user to the right reader, if the file that starts so holds arrays.</summary>
    public static void Refuse(string path, ReadOnlySpan<byte> start)
    {
        string? advice = Of(start) switch
        {
            ArrayFormat.Hdf5 => "an HDF5 file. Read it with Import-ObsArray, or Import-Hadrons if Hadrons wrote it",
            ArrayFormat.Npy => "a NumPy file (.npy). Read it with Import-ObsArray",
            ArrayFormat.Npz => "a zip archive of NumPy files (.npz). Read it with Import-ObsArray",
            _ => null,
        };
        if (advice is not null)
        {
            throw new ObsFileException(path, null, "WrongFormat", $"This is {advice}.");
        }
    }

    /// <summary>Spreadsheets are zip archives too, so the name of the first member decides.</summary>
    private static bool IsNpz(ReadOnlySpan<byte> start)
    {
        if (!start.StartsWith(ZipMember) || start.Length < ZipNameOffset)
        {
            return false;
        }

        int nameEnd = ZipNameOffset + BinaryPrimitives.ReadUInt16LittleEndian(start[ZipNameLengthOffset..]);
        return nameEnd <= start.Length && start[..nameEnd].EndsWith(".npy"u8);
    }
}

using System.IO.Compression;
using System.Text;
using static Pyerrors.IO.ArraySignature;

namespace Pyerrors.IO;

/// <summary>A .npz file: a zip archive with a .npy file for each array.</summary>
internal sealed class NpzFile : IArrayFile
{
    private const string Ending = ".npy";

    private readonly BinaryFile file;
    private readonly FileContext context;
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> entries = [];

    public NpzFile(BinaryFile file, FileContext context)
    {
        this.file = file;
        this.context = context;
        try
        {
            archive = new(file.Content, ZipArchiveMode.Read, leaveOpen: true);
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                bool isArray = entry.FullName.EndsWith(Ending, StringComparison.Ordinal);
                if (isArray && !entries.TryAdd(entry.FullName[..^Ending.Length], entry))
                {
                    throw file.Damage(file.Length, $"The directory of this .npz file lists '{entry.FullName}' twice.");
                }
            }
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw file.Damage(file.Length, $"The directory at the end of this .npz file is damaged or cut off.");
        }

        // Members that overlap would let a small file unpack to any size.
        if (entries.Values.Sum(entry => (double)(ulong)entry.CompressedLength) > file.Length)
        {
            throw file.Damage(file.Length, $"The members of this .npz file claim more bytes than it has.");
        }

        CheckNames();
    }

    public IEnumerable<StoredArray> Arrays() => entries.Keys.Select(name => Find(name)!);

    public StoredArray? Find(string name)
    {
        if (!entries.TryGetValue(name, out ZipArchiveEntry? entry))
        {
            return null;
        }

        try
        {
            using Stream content = entry.Open();
            return new Member(this, name, NpyHeader.Read(content) ?? throw Damage(name), entry);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damage(name);
        }
    }

    public void Dispose()
    {
        archive.Dispose();
        file.Dispose();
    }

    /// <summary>ZipArchive seeks to whatever offset it finds, and passes on what the stream then throws.</summary>
    private static bool IsDamage(Exception fault) =>
        InflateFaults.Covers(fault) || fault is IOException or ArgumentOutOfRangeException or NotSupportedException;

    /// <summary>
    /// No checksum covers the directory, but each member repeats its name. This follows them while they lie one behind
    /// the other, as NumPy writes them.
    /// </summary>
    private void CheckNames()
    {
        bool BeginsMember(long offset) =>
            offset <= file.Length - ZipNameOffset && ZipMember.SequenceEqual(file.Read<byte>(offset, ZipMember.Length));

        long offset = 0;
        while (BeginsMember(offset))
        {
            ushort[] lengths = file.Read<ushort>(offset + ZipNameLengthOffset, 2);
            string name = Encoding.UTF8.GetString(file.Read<byte>(offset + ZipNameOffset, lengths[0]));
            ZipArchiveEntry entry =
                archive.GetEntry(name)
                ?? throw file.Damage(offset, $"The directory of this .npz file is damaged: it lacks '{name}'.");
            offset += ZipNameOffset + lengths[0] + lengths[1] + Math.Clamp(entry.CompressedLength, 0, file.Length);
        }
    }

    private ObsFileException Damage(string name) =>
        new(file.Path, $"dataset '{name}'", "Damaged", $"It is damaged: it does not unpack, or fails its checksum.");

    private sealed class Member(NpzFile owner, string name, NpyHeader header, ZipArchiveEntry entry)
        : NpyArray(owner.file.Path, name, header, entry.Length)
    {
        public override void Check(AxisSelection[] selection)
        {
            if (entry.Length < 0 || entry.Length > entry.CompressedLength * MaxPackingRatio)
            {
                throw owner.Damage(Name!);
            }

            base.Check(selection);
            if (entry.Length > entry.CompressedLength)
            {
                CheckUnpackedSize(entry.Length, owner.context);
            }
        }

        public override void Read(Gatherer gatherer)
        {
            try
            {
                using Stream content = entry.Open();
                using Crc32Stream summed = new(content, owner.context.Cancellation);
                summed.ReadExactly(new byte[HeaderSize]);
                Gather(summed, gatherer).Finish();
                if (summed.Checksum != entry.Crc32)
                {
                    throw owner.Damage(Name!);
                }
            }
            catch (Exception fault) when (IsDamage(fault))
            {
                throw owner.Damage(Name!);
            }
        }
    }
}

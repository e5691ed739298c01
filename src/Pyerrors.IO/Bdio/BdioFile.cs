using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Pyerrors.IO;

/// <summary>A record of a BDIO file.</summary>
/// <param name="Offset">Where its header is.</param>
/// <param name="Start">Where its content is.</param>
/// <param name="Length">The bytes of its content.</param>
/// <param name="Format">The kind of content.</param>
/// <param name="UserInfo">A number from 0 to 15, whose meaning is up to the writer.</param>
internal sealed record BdioRecord(long Offset, long Start, long Length, int Format, int UserInfo)
{
    /// <summary>The MD5 sum that follows the record, if any.</summary>
    public byte[]? Checksum { get; init; }

    /// <summary>
    /// What may have been summed before the content. In a chain of checksums that is the previous one, or zeros where
    /// the writer opened the file again, which nothing in the file shows.
    /// </summary>
    public byte[][] Seeds { get; init; } = [];
}

/// <summary>
/// The BDIO container (github.com/to-ko/bdio): headers and records. A record begins with 32 bits, or 64 if bit 3 is
/// set: a 1, three flags, four bits each of format and user info, and the length.
/// </summary>
[SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5, and only to notice damage.")]
internal static class BdioFile
{
    // Formats of a record's content.
    public const int Binary = 0;
    public const int DoublesBigEndian = 8;

    // What a header and the two kinds of checksum begin with.
    private const int Magic = 0x7ffbd07e;
    private const int SingleChecksum = 1515784845;
    private const int ChainedChecksum = 1515784846;

    private const int Version = 1;
    private const int ChecksumInfo = 7;
    private const int ChecksumLength = sizeof(int) + MD5.HashSizeInBytes;

    // The bits that begin a record.
    private const ulong RecordBit = 1;
    private const ulong LongBit = 8;
    private const int FormatShift = 4;
    private const int InfoShift = 8;
    private const int LengthShift = 12;
    private const int MaxShortRecord = (1 << 20) - 1;

    // What is summed before a record that is on its own, and before the first of a chain.
    private static readonly byte[] NoSeed = [];
    private static readonly byte[] FirstSeed = new byte[MD5.HashSizeInBytes];

    /// <summary>
    /// The records, each with its checksum. One that is cut short by the end of the file is dropped with a warning.
    /// </summary>
    public static List<BdioRecord> Index(BinaryFile file)
    {
        if (file.Length < sizeof(ulong) || file.ReadInt(0) != Magic)
        {
            throw file.Damage(0, $"This is not a BDIO file.", "WrongFormat");
        }

        List<BdioRecord> records = [];
        byte[] previous = FirstSeed;
        long endOfChecksums = 0;
        foreach (BdioRecord record in AllRecords(file))
        {
            int kind = record.Length == ChecksumLength ? file.ReadInt(record.Start) : 0;
            if (kind is not (SingleChecksum or ChainedChecksum))
            {
                records.Add(record);
                continue;
            }

            // A file that was cropped may have a checksum without its record.
            byte[] checksum = file.Read<byte>(record.Start + sizeof(int), MD5.HashSizeInBytes);
            if (records is [.., { Checksum: null } last])
            {
                byte[][] seeds = kind == ChainedChecksum ? [previous, FirstSeed] : [NoSeed];
                records[^1] = last with { Seeds = seeds, Checksum = checksum };
            }

            previous = checksum;
            endOfChecksums = record.Start + record.Length;
        }

        // After lost or added bytes, what follows looks like a cut record, and the damaged one like one without a sum.
        bool HasSwallowedSum(BdioRecord record) =>
            record is { Format: Binary, Checksum: null, Length: > ChecksumLength }
            && IsSumBefore(file, record.Start + record.Length);

        long endOfRecords = Math.Max(endOfChecksums, records is [.., var final] ? final.Start + final.Length : 0);
        if (EndsInStraySum(file, endOfChecksums, endOfRecords) || records.Exists(HasSwallowedSum))
        {
            throw file.Damage(
                records.Find(HasSwallowedSum)?.Offset ?? endOfChecksums,
                $"The records from here on do not fit the MD5 sums between them. Bytes were lost or added.",
                "BadChecksum"
            );
        }

        if (records.Find(record => IsDamagedChecksum(file, record)) is { } damaged)
        {
            throw file.Damage(damaged.Offset, $"The record that holds an MD5 sum is damaged.", "BadChecksum");
        }

        return records;
    }

    /// <summary>A record's content, if it has the checksum that the file states.</summary>
    public static byte[] Content(BinaryFile file, BdioRecord record)
    {
        byte[] content = file.Read<byte>(record.Start, record.Length);
        return Matches(record, content) ? content : throw Mismatch(file, record);
    }

    public static bool Matches(BdioRecord record, ReadOnlyMemory<byte> content) =>
        record.Checksum is null || record.Seeds.Any(seed => Sum(seed, content.Span).SequenceEqual(record.Checksum));

    public static ObsFileException Mismatch(BinaryFile file, BdioRecord record) =>
        file.Damage(record.Offset, $"The record does not have the MD5 sum that follows it.", "BadChecksum");

    public static void WriteHeader(BinaryWriter writer, string protocol)
    {
        // The C library rewrites the names of user and host in place when it appends, and needs this much room for
        // them.
        const int Room = 592;
        byte[] names = Encoding.ASCII.GetBytes($"unknown\0unknown\0unknown\0unknown\0{protocol}\0");
        Array.Resize(ref names, Room + ((protocol.Length + 4) / 4 * 4));
        uint now = (uint)DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        uint[] fields = [0, now, now];
        writer.Write(Magic);
        writer.Write((Version << 16) | ((fields.Length * sizeof(uint)) + names.Length));
        Array.ForEach(fields, writer.Write);
        writer.Write(names);
    }

    /// <summary>Writes a binary record and its checksum.</summary>
    public static void WriteRecord(BinaryWriter writer, int userInfo, ReadOnlySpan<byte> content)
    {
        WriteHead(writer, userInfo, content.Length);
        writer.Write(content);
        WriteHead(writer, ChecksumInfo, ChecksumLength);
        writer.Write(SingleChecksum);
        writer.Write(MD5.HashData(content));
    }

    /// <summary>
    /// It has the place of a checksum, and either its length or its first bytes. An observable without errors may have
    /// that length too, but then it has a checksum of its own.
    /// </summary>
    private static bool IsDamagedChecksum(BinaryFile file, BdioRecord record)
    {
        if (record is not { Format: Binary, UserInfo: ChecksumInfo, Checksum: null, Length: >= sizeof(int) })
        {
            return false;
        }

        return record.Length == ChecksumLength || file.ReadInt(record.Start) is SingleChecksum or ChainedChecksum;
    }

    /// <summary>
    /// Whether a sum begins near the end of the last whole record or of the file, but not where the records lead.
    /// </summary>
    private static bool EndsInStraySum(BinaryFile file, long endOfChecksums, long endOfRecords)
    {
        bool IsStray(long place)
        {
            bool isInside = place >= endOfChecksums && place <= file.Length - sizeof(int);
            bool isOnlyCut = place == endOfRecords + sizeof(uint) && place + ChecksumLength > file.Length;
            return isInside && !isOnlyCut && file.ReadInt(place) is SingleChecksum or ChainedChecksum;
        }

        IEnumerable<int> distances = Enumerable.Range(-ChecksumLength, 2 * ChecksumLength);
        return distances.Any(distance => IsStray(endOfRecords + distance) || IsStray(file.Length + distance));
    }

    private static bool IsSumBefore(BinaryFile file, long end) =>
        end >= ChecksumLength && file.ReadInt(end - ChecksumLength) is SingleChecksum or ChainedChecksum;

    private static void WriteHead(BinaryWriter writer, int userInfo, int length)
    {
        ulong head = RecordBit | ((ulong)userInfo << InfoShift) | ((ulong)length << LengthShift);
        if (length > MaxShortRecord)
        {
            writer.Write(head | LongBit);
        }
        else
        {
            writer.Write((uint)head);
        }
    }

    private static byte[] Sum(ReadOnlySpan<byte> seed, ReadOnlySpan<byte> content)
    {
        using var sum = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
        sum.AppendData(seed);
        sum.AppendData(content);
        return sum.GetHashAndReset();
    }

    /// <summary>With those that are checksums, and without the headers.</summary>
    private static IEnumerable<BdioRecord> AllRecords(BinaryFile file)
    {
        long offset = 0;
        while (offset < file.Length)
        {
            ulong head = HeadAt(file, offset);
            BdioRecord? record = (head & RecordBit) != 0 ? RecordAt(offset, head) : null;
            long end = record is null ? EndOfHeader(file, offset, head) : record.Start + record.Length;
            if (end > file.Length)
            {
                file.WarnOfCut(offset);
                yield break;
            }

            if (record is not null)
            {
                yield return record;
            }

            offset = end;
        }
    }

    /// <summary>Bits beyond the file's end are zeros, and then whatever they begin ends beyond it too.</summary>
    private static ulong HeadAt(BinaryFile file, long offset)
    {
        byte[] head = file.Read<byte>(offset, Math.Min(sizeof(ulong), file.Length - offset));
        Array.Resize(ref head, sizeof(ulong));
        return BitConverter.ToUInt64(head);
    }

    private static BdioRecord RecordAt(long offset, ulong head)
    {
        bool isLong = (head & LongBit) != 0;
        long start = offset + (isLong ? sizeof(ulong) : sizeof(uint));
        long length = (long)((isLong ? head : (uint)head) >> LengthShift);
        return new(offset, start, length, (int)(head >> FormatShift) & 15, (int)(head >> InfoShift) & 15);
    }

    /// <summary>A header begins with the magic number, 12 bits of length, 4 spare ones and 16 of the version.</summary>
    private static long EndOfHeader(BinaryFile file, long offset, ulong head)
    {
        bool isWhole = file.Length - offset >= sizeof(ulong);
        if (isWhole && ((uint)head != Magic || head >> 48 != Version))
        {
            throw file.Damage(offset, $"Neither a record nor a header of BDIO version 1 begins here.");
        }

        return offset + sizeof(ulong) + (long)((head >> 32) & 0xfff);
    }
}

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

    /// <summary>In a chain of checksums, the previous one, which is summed before the content.</summary>
    public byte[] Seed { get; init; } = [];
}

/// <summary>
/// The BDIO container (github.com/to-ko/bdio): headers and records. A record begins with 32 bits, or 64 if bit 3 is set:
/// a 1, three flags, four bits each of format and user info, and the length.
/// </summary>
[SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5, and only to notice damage.")]
internal static class BdioFile
{
    public const int Binary = 0,
        DoublesBigEndian = 8,
        Text = 10;

    private const int Magic = 0x7ffbd07e,
        SingleChecksum = 1515784845,
        ChainedChecksum = 1515784846;
    private const int ChecksumInfo = 7,
        ChecksumLength = 20,
        MaxShortRecord = (1 << 20) - 1;

    /// <summary>The records, each with its checksum. One that is cut short by the end of the file is dropped with a warning.</summary>
    public static List<BdioRecord> Index(BinaryFile file)
    {
        if (file.Length < 8 || file.ReadInt(0) != Magic)
        {
            throw file.Damage(0, $"This is not a BDIO file.", "WrongFormat");
        }

        List<BdioRecord> records = [];
        byte[] previous = new byte[16];
        for (long offset = 0; offset < file.Length; )
        {
            // Beyond the end these are zeros, and then whatever they begin ends beyond it too.
            ulong head = BitConverter.ToUInt64([
                .. file.Read<byte>(offset, Math.Min(8, file.Length - offset)),
                0,
                0,
                0,
                0,
                0,
                0,
                0,
            ]);
            bool isRecord = (head & 1) == 1,
                isLong = (head & 8) != 0;
            if (!isRecord && file.Length - offset >= 8 && ((uint)head != Magic || head >> 48 != 1))
            {
                throw file.Damage(offset, $"Neither a record nor a header of BDIO version 1 begins here.");
            }

            long start = offset + (isRecord && !isLong ? 4 : 8),
                length =
                    (long)(
                        !isRecord ? (head >> 32) & 0xfff
                        : isLong ? head >> 12
                        : (uint)head >> 12
                    );
            if (start + length > file.Length)
            {
                file.WarnOfCut(offset);
                break;
            }

            BdioRecord record = new(offset, start, length, (int)(head >> 4) & 15, (int)(head >> 8) & 15);
            if (
                isRecord
                && record is { UserInfo: ChecksumInfo, Length: ChecksumLength }
                && file.ReadInt(start) is (SingleChecksum or ChainedChecksum) and var kind
                && records.Count > 0
            )
            {
                records[^1] = records[^1] with
                {
                    Seed = kind == ChainedChecksum ? previous : [],
                    Checksum = previous = file.Read<byte>(start + 4, 16),
                };
            }
            else if (isRecord)
            {
                records.Add(record);
            }

            offset = start + length;
        }

        return records;
    }

    /// <summary>A record's content, if it has the checksum that the file states.</summary>
    public static byte[] Content(BinaryFile file, BdioRecord record)
    {
        byte[] content = file.Read<byte>(record.Start, record.Length);
        return Matches(record, content) ? content : throw Mismatch(file, record);
    }

    public static bool Matches(BdioRecord record, ReadOnlySpan<byte> content) =>
        record.Checksum is null
        || MD5.HashData(record.Seed.Length == 0 ? content : [.. record.Seed, .. content])
            .AsSpan()
            .SequenceEqual(record.Checksum);

    public static ObsFileException Mismatch(BinaryFile file, BdioRecord record) =>
        file.Damage(record.Offset, $"The record does not have the MD5 sum that follows it.", "BadChecksum");

    public static void WriteHeader(BinaryWriter writer, string protocol)
    {
        // The C library rewrites the names of user and host in place when it appends, and needs this much room for them.
        const int Room = 592;
        byte[] names = Encoding.ASCII.GetBytes($"unknown\0unknown\0unknown\0unknown\0{protocol}\0");
        Array.Resize(ref names, Room + ((protocol.Length + 4) / 4 * 4));
        uint now = (uint)DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        Array.ForEach<uint>([Magic, (1u << 16) | (uint)(12 + names.Length), 0, now, now], writer.Write);
        writer.Write(names);
    }

    /// <summary>Writes a binary record and its checksum.</summary>
    public static void WriteRecord(BinaryWriter writer, int userInfo, ReadOnlySpan<byte> content)
    {
        ulong head = 1 | ((ulong)userInfo << 8) | ((ulong)content.Length << 12);
        writer.Write(
            content.Length > MaxShortRecord ? BitConverter.GetBytes(head | 8) : BitConverter.GetBytes((uint)head)
        );
        writer.Write(content);
        writer.Write(1 | (ChecksumInfo << 8) | (ChecksumLength << 12));
        writer.Write(SingleChecksum);
        writer.Write(MD5.HashData(content));
    }
}

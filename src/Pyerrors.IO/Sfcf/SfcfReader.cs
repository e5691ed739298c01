using System.Buffers;
using System.Text;

namespace Pyerrors.IO;

/// <summary>
/// Reads files of sfcf one after another on one thread. A run has thousands of small files with the same correlators,
/// so the buffers and the descriptions are kept from each to the next.
/// </summary>
internal sealed class SfcfReader(SfcfSelection selection, FileContext context) : IDisposable
{
    /// <summary>
    /// A file of plain ASCII below this size is taken in one piece. For a larger one that saves nothing.
    /// </summary>
    private const int SmallFile = 1 << 19;

    private readonly byte[] bytes = ArrayPool<byte>.Shared.Rent(SmallFile);
    private readonly char[] letters = ArrayPool<char>.Shared.Rent(SmallFile);
    private readonly Dictionary<string, string> labels = [];
    private readonly Dictionary<SfcfKey, bool> wanted = [];

    /// <summary>All correlators that were seen, in the order of the files.</summary>
    public List<SfcfKey> Keys { get; } = [];

    /// <summary>The numbers of the correlator at hand.</summary>
    public List<double> Pairs { get; } = [];

    public SfcfParser Read(string path)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        SfcfParser parser = new(path, this);
        ReadOnlySpan<byte> start = bytes.AsSpan(0, InputFile.ReadStart(path, bytes.AsSpan(0, SmallFile)));
        bool isSmallAscii =
            start.Length < SmallFile
            && !start.ContainsAnyInRange((byte)0, TextDecoder.LastBinaryByte)
            && Ascii.ToUtf16(start, letters, out _) == OperationStatus.Done;
        if (isSmallAscii)
        {
            parser.Finish(parser.AcceptLines(letters.AsSpan(0, start.Length)));
        }
        else
        {
            ReadInPieces(path, parser);
        }

        return parser;
    }

    /// <summary>A name, or a pair of quarks with one space between them.</summary>
    public string Label(ReadOnlySpan<char> text)
    {
        if (!labels.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out string? label))
        {
            label = SfcfSelection.JoinWords(text.ToString());
            labels[text.ToString()] = label;
        }

        return label;
    }

    /// <summary>Notes that the files have this correlator, and tells whether it was asked for.</summary>
    public bool Meet(SfcfKey key)
    {
        if (!wanted.TryGetValue(key, out bool isWanted))
        {
            isWanted = selection.Accepts(key);
            wanted[key] = isWanted;
            Keys.Add(key);
        }

        return isWanted;
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(bytes);
        ArrayPool<char>.Shared.Return(letters);
    }

    private void ReadInPieces(string path, SfcfParser parser)
    {
        using StreamReader reader = TextDecoder.Open(path, context);
        int held = 0;
        for (int count = reader.Read(letters); count > 0; count = reader.Read(letters.AsSpan(held)))
        {
            ReadOnlySpan<char> rest = parser.AcceptLines(letters.AsSpan(0, held + count));
            rest.CopyTo(letters);
            held = rest.Length;
        }

        parser.Finish(letters.AsSpan(0, held));
    }
}

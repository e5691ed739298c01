using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Pyerrors.IO;

/// <summary>
/// Reads one text file of sfcf. From version 1.0 on, a [run] section is followed by [correlator] sections; in version 0.0 a
/// comment line describes each correlator. Numbers are converted only for the correlators that are asked for.
/// </summary>
internal sealed partial class SfcfParser(string path, Func<SfcfKey, bool> isWanted)
{
    private const int MaxLine = 1 << 14;
    private const string Blanks = " \t\r\u00a0\u001a\ufeff";

    private readonly List<double> pairs = [];
    private readonly Dictionary<SfcfKey, bool> wanted = [];
    private Section section;
    private SfcfKey key = new("", "", 0, 0, null);
    private int line,
        blockLine,
        blockRows,
        lastTime;
    private bool isKept,
        isScalar,
        isOld;

    private enum Section
    {
        None,
        Run,
        Description,
        Numbers,
    }

    public List<SfcfRun> Runs { get; } = [];

    /// <summary>All correlators in the file, in its order.</summary>
    public List<SfcfKey> Keys { get; } = [];

    public void Parse(FileContext context)
    {
        using StreamReader reader = TextDecoder.Open(path, context);
        using IMemoryOwner<char> rented = MemoryPool<char>.Shared.Rent(MaxLine);
        Span<char> buffer = rented.Memory.Span[..MaxLine];
        int held = 0;
        for (int count; (count = reader.Read(buffer[held..])) > 0; )
        {
            ReadOnlySpan<char> rest = buffer[..(held + count)];

            // A carriage return at the end of the buffer may be half of a line break.
            for (int end; (end = rest.IndexOfAny('\n', '\r')) >= 0 && rest[end..] is not ['\r']; )
            {
                Accept(rest[..end]);
                rest = rest[(end + (rest[end..] is ['\r', '\n', ..] ? 2 : 1))..];
            }

            held =
                rest.Length < MaxLine
                    ? rest.Length
                    : throw new ObsFileException(
                        path,
                        SfcfRun.PlaceOf(line + 1),
                        "WrongFormat",
                        $"The line is longer than the limit of {MaxLine} characters, so this is not output of sfcf."
                    );
            rest.CopyTo(buffer);
        }

        Finish(buffer[..held]);
    }

    [GeneratedRegex(@"^#\s*(\S+)\s*:\s*offset\s+([0-9]+),\s*wf\s+([0-9]+)(?:,\s*wf_2\s+([0-9]+))?\s*:(.*)$")]
    private static partial Regex OldDescription();

    /// <summary>sfcf prints at least two digits of every exponent.</summary>
    [GeneratedRegex(@"\S\s+\S+[eE][+-][0-9]{2,}$")]
    private static partial Regex WholeNumbers();

    private static ReadOnlySpan<char> TakeWord(scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny(' ', '\t', '\u00a0') is >= 0 and var blank ? blank : text.Length;
        ReadOnlySpan<char> word = text[..end];
        text = text[end..].TrimStart(Blanks);
        return word;
    }

    /// <summary>Takes what follows the last line break. It was cut short, unless an editor only removed that break.</summary>
    private void Finish(ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> text = rest.Trim(Blanks);
        bool isWhole =
            text.IsEmpty
            || rest[^1] == '\r'
            || text[0] == '#'
            || (
                section == Section.Numbers
                && WholeNumbers().IsMatch(text)
                && CountWords(text) >= (isScalar || isOld ? 2 : 3)
            );
        if (isWhole)
        {
            Accept(text);
        }
        else if (text[0] == '[' && "[run]".StartsWith(text, StringComparison.Ordinal))
        {
            Accept("[run]");
        }

        if (Runs.Count > 0 && (!isWhole || section != Section.Numbers || blockRows == 0))
        {
            Runs[^1].IsCut = true;
        }
        else
        {
            EndBlock();
        }
    }

    private static int CountWords(ReadOnlySpan<char> text)
    {
        int count = 0;
        while (!TakeWord(ref text).IsEmpty)
        {
            count++;
        }

        return count;
    }

    private void Accept(ReadOnlySpan<char> text)
    {
        line++;
        if (section == Section.Numbers && isKept && !isScalar && TryAcceptSlice(text))
        {
            return;
        }

        text = text.Trim(Blanks);
        if (text.IsEmpty)
        {
            return;
        }

        if (text[0] == '#')
        {
            AcceptComment(text);
        }
        else if (text is "[run]")
        {
            EndBlock();
            Runs.Add(new(path, line));
            section = Section.Run;
        }
        else if (section == Section.None)
        {
            throw Error("WrongFormat", $"'{Shown(text)}' stands where the output of sfcf begins with [run].");
        }
        else if (text is "[correlator]")
        {
            EndBlock();
            (section, blockLine, key) = (Section.Description, line, new("", "", 0, 0, null));
        }
        else if (section == Section.Numbers)
        {
            AcceptNumbers(text);
        }
        else
        {
            AcceptSetting(TakeWord(ref text), text);
        }
    }

    /// <summary>The quick way for nearly all lines: the next time slice and two numbers, exactly as sfcf prints them.</summary>
    private bool TryAcceptSlice(ReadOnlySpan<char> text)
    {
        int at = text.IndexOfAnyExcept(' '),
            time = 0;
        for (; (uint)at < text.Length && char.IsAsciiDigit(text[at]) && time < Correlator.MaxExtent; at++)
        {
            time = (10 * time) + (text[at] - '0');
        }

        if (
            blockRows == 0
            || time != lastTime + 1
            || at < 0
            || text[at..] is not [' ', '+' or '-', _, ..]
            || !FastDoubleParser.TryParseDouble(text = text[(at + 1)..], out at, out double real)
            || text[at..] is not [' ', '+' or '-', _, ..]
            || !FastDoubleParser.TryParseDouble(text = text[(at + 1)..], out at, out double imaginary)
            || at != text.Length
        )
        {
            return false;
        }

        (lastTime, blockRows) = (time, blockRows + 1);
        Runs[^1].Rows++;
        pairs.Add(real);
        pairs.Add(imaginary);
        return true;
    }

    private void AcceptComment(ReadOnlySpan<char> text)
    {
        if (OldDescription().Match(text.ToString()) is not { Success: true, Groups: var parts })
        {
            return;
        }

        EndBlock();
        if (Runs.Count == 0)
        {
            Runs.Add(new(path, line));
        }

        (isOld, blockLine) = (true, line);
        key = new(
            parts[1].Value,
            SfcfSelection.JoinWords(parts[5].Value),
            Integer(parts[2].Value),
            Integer(parts[3].Value),
            parts[4].Success ? Integer(parts[4].Value) : null
        );
        StartNumbers(scalar: false);
    }

    private void AcceptSetting(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        switch (section, name.ToString())
        {
            case (Section.Run, "gauge_name"):
                Runs[^1].GaugeName = value.ToString();
                break;
            case (Section.Run, "param_hash"):
                Runs[^1].Hash = value.ToString();
                break;
            case (Section.Description, "corr" or "corr_t"):
                StartNumbers(scalar: name is "corr");
                break;
            case (Section.Description, var setting):
                key = setting switch
                {
                    "name" => key with { Name = value.ToString() },
                    "quarks" => key with { Quarks = SfcfSelection.JoinWords(value.ToString()) },
                    "offset" => key with { Offset = Integer(value) },
                    "wf" => key with { Wf = Integer(value) },
                    "wf_2" => key with { Wf2 = Integer(value) },
                    _ => throw Error(
                        "Damaged",
                        $"'{Shown(name)}' is not one of name, quarks, offset, wf, wf_2, corr and corr_t."
                    ),
                };
                break;
        }
    }

    private void StartNumbers(bool scalar)
    {
        if (!wanted.TryGetValue(key, out isKept))
        {
            wanted[key] = isKept = isWanted(key);
            Keys.Add(key);
        }

        (section, isScalar, blockRows) = (Section.Numbers, scalar, 0);
        pairs.Clear();
    }

    private void AcceptNumbers(ReadOnlySpan<char> text)
    {
        // A job that was killed in mid-line and started again glues its [run] to that line. The next run must not pass for numbers.
        if (
            text.Contains('[')
            || (char.IsLetter(text[0]) && !isKept && !text.StartsWith("nan", StringComparison.OrdinalIgnoreCase))
        )
        {
            throw Error("Damaged", $"'{Shown(text)}' stands among the numbers of a correlator.");
        }

        blockRows++;
        Runs[^1].Rows++;
        if (!isKept)
        {
            return;
        }

        int words = CountWords(text);
        if (isOld ? words is not (2 or 3) : words != (isScalar ? 2 : 3) || (isScalar && blockRows > 1))
        {
            throw Error(
                "Damaged",
                $"'{Shown(text)}' is not {(isScalar ? "the one line with " : isOld ? "" : "a time slice with ")}a real and an imaginary part."
            );
        }

        if (words == 3)
        {
            int time = Integer(TakeWord(ref text));
            lastTime =
                blockRows == 1 || time == lastTime + 1
                    ? time
                    : throw Error("Damaged", $"Time slice {time} follows {lastTime}.");
        }

        pairs.Add(Number(TakeWord(ref text)));
        pairs.Add(Number(text));
    }

    private void EndBlock()
    {
        if (section == Section.Description || (section == Section.Numbers && blockRows == 0))
        {
            throw Error("Damaged", $"The correlator of line {blockLine} has no numbers.");
        }

        if (
            section == Section.Numbers
            && isKept
            && !Runs[^1]
                .Blocks.TryAdd(
                    key,
                    new(blockLine, isScalar || (isOld && key.Wf2 is not null && blockRows == 1), [.. pairs])
                )
        )
        {
            throw new ObsFileException(
                path,
                SfcfRun.PlaceOf(blockLine),
                "RepeatedCorrelator",
                $"'{key}' is already in line {Runs[^1].Blocks[key].Line}, for the same configuration."
            );
        }
    }

    private int Integer(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw Error("NotANumber", $"'{Shown(text)}' is not a whole number.");

    /// <summary>What C prints for a failed measurement is refused later, and only if its configuration is selected.</summary>
    private double Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : text.TrimStart("+-") is "nan" or "inf" ? double.NaN
        : throw Error("NotANumber", $"'{Shown(text)}' is not a number.");

    private static string Shown(ReadOnlySpan<char> text) =>
        string.Concat(
            text[..Math.Min(text.Length, 70)].ToString().Select(letter => char.IsControl(letter) ? '?' : letter)
        );

    private ObsFileException Error(string id, FormattableString message) =>
        new(path, SfcfRun.PlaceOf(line), id, message);
}

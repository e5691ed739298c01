using System.Globalization;
using System.Text.RegularExpressions;
using static Pyerrors.IO.SfcfLine;

namespace Pyerrors.IO;

/// <summary>
/// Parses one text file of sfcf. From version 1.0 on, a [run] section is followed by [correlator] sections; in version
/// 0.0 a comment line describes each correlator. Numbers are converted only for the correlators that are asked for.
/// </summary>
internal sealed class SfcfParser(string path, SfcfReader reader)
{
    private const int MaxLine = 1 << 14;
    private const string RunMark = "[run]";

    private static readonly SfcfKey Undescribed = new("", "", 0, 0, null);

    private Section section;
    private int line;
    private bool isOld;

    // The correlator at hand.
    private SfcfKey key = Undescribed;
    private int blockLine;
    private int blockRows;
    private int lastTime;
    private bool isKept;
    private bool isScalar;

    private enum Section
    {
        None,
        Run,
        Description,
        Numbers,
    }

    public List<SfcfRun> Runs { get; } = [];

    /// <summary>The name of a correlator in the file, if the file's own name ends in a point and that name.</summary>
    public string? NameInEnding { get; private set; }

    /// <summary>Takes the whole lines of a text, and gives what follows them.</summary>
    public ReadOnlySpan<char> AcceptLines(ReadOnlySpan<char> text)
    {
        // One try for each block is enough, and keeps the time linear where the tries fail.
        int skippedBlock = 0;
        while (true)
        {
            if (section == Section.Numbers && !isKept && skippedBlock != blockLine)
            {
                skippedBlock = blockLine;
                text = SkipRows(text);
            }

            int end = text.IndexOfAny('\n', '\r');
            if ((end < 0 ? text.Length : end) >= MaxLine)
            {
                line++;
                throw Error(
                    "WrongFormat",
                    $"The line is longer than the limit of {MaxLine} characters, so this is not output of sfcf."
                );
            }

            // A carriage return at the end of the text may be half of a line break.
            if (end < 0 || text[end..] is ['\r'])
            {
                return text;
            }

            Accept(text[..end]);
            text = text[(end + (text[end..] is ['\r', '\n', ..] ? 2 : 1))..];
        }
    }

    /// <summary>
    /// Takes what follows the last line break. It was cut short, unless an editor only removed that break.
    /// </summary>
    public void Finish(ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> text = rest.Trim(Blanks);
        bool isWhole = text.IsEmpty || rest[^1] == '\r' || text[0] == '#' || IsWholeRow(text);
        if (isWhole)
        {
            Accept(text);
        }
        else if (RunMark.StartsWith(text, StringComparison.Ordinal))
        {
            Accept(RunMark);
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

    private bool IsWholeRow(ReadOnlySpan<char> text) =>
        section == Section.Numbers && WholeNumbers.IsMatch(text) && CountWords(text) >= (isScalar || isOld ? 2 : 3);

    /// <summary>Most of a file is correlators that were not asked for. Their rows are only counted.</summary>
    private ReadOnlySpan<char> SkipRows(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rows = LeadingRows(text);
        int count = rows.Count('\n');
        line += count;
        CountRows(count);
        return text[rows.Length..];
    }

    private void CountRows(int count)
    {
        blockRows += count;
        Runs[^1].Rows += count;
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
        else if (text is RunMark)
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
            section = Section.Description;
            blockLine = line;
            key = Undescribed;
        }
        else if (section == Section.Numbers)
        {
            AcceptNumbers(text);
        }
        else if (section == Section.Run)
        {
            AcceptRunSetting(TakeWord(ref text), text);
        }
        else
        {
            AcceptDescription(TakeWord(ref text), text);
        }
    }

    /// <summary>The quick way for nearly all lines that are converted.</summary>
    private bool TryAcceptSlice(ReadOnlySpan<char> text)
    {
        bool isSlice = TryReadSlice(text, out int time, out double real, out double imaginary);
        if (!isSlice || time < 1 || (blockRows > 0 && time != lastTime + 1))
        {
            return false;
        }

        lastTime = time;
        CountRows(1);
        reader.Pairs.Add(real);
        reader.Pairs.Add(imaginary);
        return true;
    }

    private void AcceptComment(ReadOnlySpan<char> text)
    {
        Match description = OldDescription.Match(text.ToString());
        if (!description.Success)
        {
            return;
        }

        EndBlock();
        if (Runs.Count == 0)
        {
            Runs.Add(new(path, line));
        }

        isOld = true;
        blockLine = line;
        GroupCollection parts = description.Groups;
        key = new(
            parts["name"].Value,
            reader.Label(parts["quarks"].ValueSpan),
            Integer(parts["offset"].ValueSpan),
            Integer(parts["wf"].ValueSpan),
            parts["wf2"].Success ? Integer(parts["wf2"].ValueSpan) : null
        );
        StartNumbers(scalar: false);
    }

    private void AcceptRunSetting(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        if (name is "gauge_name")
        {
            Runs[^1].GaugeName = value.ToString();
        }
        else if (name is "param_hash")
        {
            Runs[^1].Hash = reader.Label(value);
        }
    }

    private void AcceptDescription(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        if (name is "corr" or "corr_t")
        {
            StartNumbers(scalar: name is "corr");
            return;
        }

        key = name switch
        {
            "name" => key with { Name = reader.Label(value) },
            "quarks" => key with { Quarks = reader.Label(value) },
            "offset" => key with { Offset = Integer(value) },
            "wf" => key with { Wf = Integer(value) },
            "wf_2" => key with { Wf2 = Integer(value) },
            _ => throw Error(
                "Damaged",
                $"'{Shown(name)}' is not one of name, quarks, offset, wf, wf_2, corr and corr_t."
            ),
        };
    }

    private void StartNumbers(bool scalar)
    {
        if (NameInEnding is null && SfcfFolders.HasEnding(SfcfFolders.NameOf(path), key.Name))
        {
            NameInEnding = key.Name;
        }

        isKept = reader.Meet(key);
        isScalar = scalar;
        section = Section.Numbers;
        blockRows = 0;
        reader.Pairs.Clear();
    }

    private void AcceptNumbers(ReadOnlySpan<char> text)
    {
        // A job that was killed in mid-line and started again glues its [run] to that line. The next run must not pass
        // for numbers.
        bool isWord = char.IsLetter(text[0]) && !text.StartsWith("nan", StringComparison.OrdinalIgnoreCase);
        if (text.Contains('[') || (isWord && !isKept))
        {
            throw Error("Damaged", $"'{Shown(text)}' stands among the numbers of a correlator.");
        }

        CountRows(1);
        if (!isKept)
        {
            return;
        }

        if (HasTime(text))
        {
            int time = Integer(TakeWord(ref text));
            if (blockRows > 1 && time != lastTime + 1)
            {
                throw Error("Damaged", $"Time slice {time} follows {lastTime}.");
            }

            lastTime = time;
        }

        reader.Pairs.Add(Number(TakeWord(ref text)));
        reader.Pairs.Add(Number(text));
    }

    /// <summary>Checks the number of words in a row, and tells whether the first is a time.</summary>
    private bool HasTime(ReadOnlySpan<char> text)
    {
        int words = CountWords(text);
        (bool fits, string expected) = (isOld, isScalar) switch
        {
            (_, true) => (words == 2 && blockRows == 1, "the one line with "),
            (true, _) => (words is 2 or 3, ""),
            _ => (words == 3, "a time slice with "),
        };
        if (!fits)
        {
            throw Error("Damaged", $"'{Shown(text)}' is not {expected}a real and an imaginary part.");
        }

        return words == 3;
    }

    private void EndBlock()
    {
        if (section == Section.Description || (section == Section.Numbers && blockRows == 0))
        {
            throw Error("Damaged", $"The correlator of line {blockLine} has no numbers.");
        }

        if (section != Section.Numbers || !isKept)
        {
            return;
        }

        bool isOldScalar = isOld && key.Wf2 is not null && blockRows == 1;
        if (!Runs[^1].Blocks.TryAdd(key, new(blockLine, isScalar || isOldScalar, [.. reader.Pairs])))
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

    private double Number(ReadOnlySpan<char> text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return number;
        }

        // What C prints for a failed measurement is refused later, and only if its configuration is selected.
        bool hasFailed = text.TrimStart("+-") is "nan" or "inf";
        return hasFailed ? double.NaN : throw Error("NotANumber", $"'{Shown(text)}' is not a number.");
    }

    private ObsFileException Error(string id, Sentence message) => new(path, SfcfRun.PlaceOf(line), id, message);
}

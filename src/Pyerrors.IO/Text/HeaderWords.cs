using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>What the words of a line tell: whether they name columns, give units, or make a remark.</summary>
internal static partial class HeaderWords
{
    private static readonly HashSet<string> Configurations = Set("cfg cnfg conf config configuration traj trajectory");

    private static readonly HashSet<string> Counters = Set("iter iteration itraj step sweep update");

    /// <summary>
    /// Words that sentences have and headers do not. "at" is missing, since it is a temporal lattice spacing.
    /// </summary>
    private static readonly HashSet<string> Prose = Set(
        "= by of on the with from for and using generated written created produced started restarted "
            + "is are was were after before this these"
    );

    /// <summary>A run of letters and digits with at least one letter.</summary>
    [GeneratedRegex(@"\b\d*[^\W\d]\w*")]
    public static partial Regex Word { get; }

    /// <summary>Anything in brackets, or a power of a unit that lattice results are given in.</summary>
    [GeneratedRegex(
        @"^(\[.*\]|\([^,]*\p{L}[^,]*\)|(1/)?([kMGT]eV|fm|MDU|sec|ms)(\^?\(?-?[0-9]\)?|[⁻¹²³⁴]+)?"
            + @"|a\.u\.|(lattice )?units?:?)$"
    )]
    private static partial Regex Unit { get; }

    public static bool NamesConfiguration(string name) => Configurations.Contains(name);

    public static bool NamesCounter(string name) => Configurations.Contains(name) || Counters.Contains(name);

    public static bool AreRemark(string[] cells) => cells.Any(Prose.Contains);

    /// <summary>
    /// Whether at least half of the cells are units or say that there is none, and no other is a number.
    /// </summary>
    public static bool AreUnits(IEnumerable<string> cells, Func<string, bool> isNumber)
    {
        string[] filled = [.. cells.Where(cell => cell.Length > 0)];
        int units = filled.Count(cell => Unit.IsMatch(cell) && !isNumber(cell));
        int withoutUnit = filled.Count(cell => cell is "1" or "-");
        return units > 0
            && 2 * (units + withoutUnit) >= filled.Length
            && !filled.Any(cell => cell != "1" && isNumber(cell));
    }

    public static string[] In(string line) => [.. Word.Matches(line).Select(match => match.Value.ToUpperInvariant())];

    /// <summary>Whether two lines share half of their words, but not all in the same order.</summary>
    public static bool AreChanged(string[] earlier, string[] later)
    {
        int shared = earlier.Intersect(later).Count();
        return shared > 0 && 2 * shared >= Math.Max(earlier.Length, later.Length) && !earlier.SequenceEqual(later);
    }

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}

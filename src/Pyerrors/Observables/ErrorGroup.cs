using System.IO.Enumeration;

namespace Pyerrors;

/// <summary>Sources of error that are reported as one, such as all ensembles as "statistics". Immutable.</summary>
public sealed class ErrorGroup
{
    /// <summary>The name of the sources that no group has taken.</summary>
    private const string Rest = "other";

    private readonly Func<string, bool> includes;

    /// <summary>A group of the sources whose names match any of the patterns.</summary>
    /// <param name="name">What the error budget calls it.</param>
    /// <param name="patterns">Names, in which * stands for any text and ? for one character. Case is ignored.</param>
    public ErrorGroup(string name, params IEnumerable<string> patterns)
        : this(name, MatchesAny([.. patterns])) { }

    /// <summary>A group of the sources whose names pass a test.</summary>
    public ErrorGroup(string name, Func<string, bool> includes)
    {
        Name = Fault.NotNull(name, "The name of a group");
        this.includes = Fault.NotNull(includes, "The test of a group");
    }

    /// <summary>What the error budget calls it.</summary>
    public string Name { get; }

    /// <summary>The rows of an error budget, joined. Sources are independent, so errors add in quadrature.</summary>
    internal static List<ErrorSource> Join(Obs obs, IReadOnlyList<ErrorGroup> groups)
    {
        ILookup<string, ErrorSource> members = obs.ErrorBudget()
            .ToLookup(source => groups.FirstOrDefault(group => group.Includes(source.Source))?.Name ?? Rest);
        IEnumerable<string> names = groups.Select(group => group.Name);
        if (members[Rest].Any(source => source.Error != 0))
        {
            names = names.Append(Rest);
        }

        return [.. names.Distinct().Select(name => Sum(name, [.. members[name]], obs.Tag))];
    }

    internal static bool Matches(string pattern, string source)
    {
        string withLiteralBackslash = pattern.Replace(@"\", @"\\", StringComparison.Ordinal);
        return FileSystemName.MatchesSimpleExpression(withLiteralBackslash, source);
    }

    /// <summary>A source such as a prior is also found without the fingerprint that ends its name.</summary>
    internal bool Includes(string source) => includes(source) || includes(SourceLabels.Plain(source));

    private static Func<string, bool> MatchesAny(string[] patterns) =>
        source => Array.Exists(patterns, pattern => Matches(pattern, source));

    private static ErrorSource Sum(string name, ErrorSource[] sources, string? tag)
    {
        if (sources.Length == 1)
        {
            return sources[0] with { Source = name };
        }

        double error = sources.Select(source => source.Error).Aggregate(0.0, double.Hypot);
        double errorOfError = sources
            .Where(source => source.Error > 0)
            .Select(source => source.Error / error * source.ErrorOfError)
            .Aggregate(0.0, double.Hypot);
        double share = sources.Sum(source => source.Share);
        bool hasSamples = Array.Exists(sources, source => source.SampleCount is not null);
        int? samples = hasSamples ? sources.Sum(source => source.SampleCount) : null;
        return new(name, error, share, errorOfError, null, null, null, null, samples, null, tag);
    }
}

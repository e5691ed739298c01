using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// The -Group of a cmdlet. It notes which patterns match, since a mistyped one would move an error unseen.
/// </summary>
internal sealed class SourceGroups
{
    private readonly List<(string Group, string Pattern, ErrorGroup Test)> unmatched = [];
    private readonly SortedSet<string> seen = new(StringComparer.Ordinal);
    private readonly bool hasOrder;

    public SourceGroups(IDictionary? table)
    {
        hasOrder = table is not Hashtable { Count: > 1 };
        IEnumerable<KeyValuePair<string, string[]>> entries = Arguments.ToDictionary(table, "-Group", ToPatterns);
        if (!hasOrder)
        {
            entries = entries.OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase);
        }

        foreach ((string name, string[] patterns) in entries)
        {
            ErrorGroup[] tests = Array.ConvertAll(patterns, pattern => new ErrorGroup(name, Matcher(pattern)));
            unmatched.AddRange(patterns.Zip(tests, (pattern, test) => (name, pattern, test)));
            Groups.Add(new(name, source => Array.Exists(tests, test => test.Includes(source))));
        }
    }

    public List<ErrorGroup> Groups { get; } = [];

    /// <summary>The groups, for output in which only their order tells them apart.</summary>
    public List<ErrorGroup> InOrder() => hasOrder ? Groups : throw NoOrder("the errors are written in their order");

    /// <summary>Takes note of the sources of one result.</summary>
    public void See(Obs obs)
    {
        if (Groups.Count == 0)
        {
            return;
        }

        foreach (string source in obs.ErrorBudget().Select(row => row.Source))
        {
            string[] takers = [.. Groups.Where(group => group.Includes(source)).Select(group => group.Name)];
            if (takers.Length > 1 && !hasOrder)
            {
                throw NoOrder($"'{source}' matches {Fault.List(takers)}, and goes to the first");
            }

            seen.Add(source);
            unmatched.RemoveAll(entry => entry.Test.Includes(source));
        }
    }

    public void WarnOfUnmatched(Action<string> warn)
    {
        if (seen.Count == 0)
        {
            return;
        }

        foreach ((string group, string pattern, _) in unmatched)
        {
            warn($"'{pattern}' in the group '{group}' matches no source. The sources are: {Fault.List(seen)}.");
        }
    }

    private static string[] ToPatterns(object? patterns, string role)
    {
        string ToPattern(object? item) =>
            item as string
            ?? throw Fault.Argument(
                "WrongInput",
                $"{role} takes names of sources in quotes, such as 'E*', but has {Arguments.Describe(item)}."
            );

        return [.. Arguments.Flatten(patterns).Select(ToPattern)];
    }

    /// <summary>
    /// Brackets are a set of characters, as in '[AB]*', or else part of the name, as in 'prior a[0]'.
    /// </summary>
    private static Func<string, bool> Matcher(string pattern)
    {
        WildcardPattern wildcard = WildcardPattern.Get(pattern, WildcardOptions.IgnoreCase);
        bool MatchesAsSet(string source)
        {
            try
            {
                return wildcard.IsMatch(source);
            }
            catch (WildcardPatternException)
            {
                return false;
            }
        }

        return source => ErrorGroup.Matches(pattern, source) || MatchesAsSet(source);
    }

    private static PyerrorsException NoOrder(string reason) =>
        Fault.Argument(
            "UnorderedGroups",
            $"The groups need an order, since {reason}. A plain @{{ }} has none: "
                + $"write -Group ([ordered]@{{ stat = 'E*'; sys = '*' }})."
        );
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace Pyerrors.IO.Xml;

/// <summary>What the format has no place for about one observable. A list of these stands as JSON in an attribute, which other readers ignore.</summary>
/// <param name="Tag">Exactly; a symbol cannot hold spaces.</param>
/// <param name="Reweighted">The flag.</param>
/// <param name="Settings">Those that are not the default, by ensemble.</param>
internal sealed record XmlExtras(string? Tag, bool Reweighted, Dictionary<string, GammaSettings>? Settings)
{
    public const string Attribute = "pyerrors_pwsh";

    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>A tag as one word.</summary>
    public static string Symbol(Obs obs) =>
        string.IsNullOrEmpty(obs.Tag)
            ? "None"
            : string.Concat(obs.Tag.Select(c => char.IsWhiteSpace(c) || !System.Xml.XmlConvert.IsXmlChar(c) ? '_' : c));

    /// <summary>Null where the format itself says all.</summary>
    public static string? Describe(Obs[] observables)
    {
        XmlExtras[] all = Array.ConvertAll(
            observables,
            obs => new XmlExtras(
                obs.Tag,
                obs.IsReweighted,
                obs
                    .Layout.Ensembles.Where(e => e.Settings != GammaSettings.Default)
                    .ToDictionary(e => e.Name, e => e.Settings)
                    is { Count: > 0 } settings
                    ? settings
                    : null
            )
        );
        return all.Zip(observables)
            .Any(pair =>
                pair.First.Reweighted || pair.First.Settings is not null || pair.First.Tag != TagOf(Symbol(pair.Second))
            )
            ? JsonSerializer.Serialize(all, Options)
            : null;
    }

    /// <summary>Gives the observables their tags, and what the attribute says.</summary>
    public static Obs[] Restore(Obs[] observables, string[] symbols, XmlPart body)
    {
        if (body.Extras is null)
        {
            return symbols.Length == observables.Length
                    ? [.. observables.Zip(symbols, (obs, symbol) => obs.WithTag(TagOf(symbol)))]
                : observables is [var only] && symbols.Length > 0 ? [only.WithTag(string.Join(' ', symbols))]
                : observables;
        }

        try
        {
            return
                JsonSerializer.Deserialize<XmlExtras?[]>(body.Extras, Options) is { } all
                && all.Length == observables.Length
                ? [.. observables.Zip(all, (obs, extras) => extras?.Apply(obs) ?? obs)]
                : throw new JsonException("It does not have an entry for each observable.");
        }
        catch (JsonException fault)
        {
            throw body.Error(
                "Damaged",
                $"The attribute {Attribute} is damaged; without it the numbers can be read. {fault.Message}"
            );
        }
    }

    private static string? TagOf(string symbol) => symbol == "None" ? null : symbol;

    private Obs Apply(Obs obs) =>
        obs.WithLayout(
                obs.Layout.With(ensemble => Settings?.GetValueOrDefault(ensemble.Name) ?? GammaSettings.Default)
                    .WithReweighted(Reweighted)
            )
            .WithTag(Tag);
}

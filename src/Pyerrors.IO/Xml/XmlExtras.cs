using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;

namespace Pyerrors.IO.Xml;

/// <summary>
/// What the format has no place for about one observable. A list of these stands as JSON in an attribute, which other
/// readers ignore.
/// </summary>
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

    /// <summary>The natural time unit of each ensemble in <see cref="Settings"/>.</summary>
    public Dictionary<string, int>? Spacings { get; init; }

    /// <summary>A tag as one word.</summary>
    public static string Symbol(Obs obs)
    {
        static char InWord(char letter) => char.IsWhiteSpace(letter) || !XmlConvert.IsXmlChar(letter) ? '_' : letter;
        return string.IsNullOrEmpty(obs.Tag) ? "None" : string.Concat(obs.Tag.Select(InWord));
    }

    /// <summary>Null where the format itself says all.</summary>
    public static string? Describe(Obs[] observables)
    {
        XmlExtras[] all = Array.ConvertAll(observables, Of);
        bool isNeeded = all.Zip(observables, (extras, obs) => extras.SaysMoreThan(Symbol(obs))).Contains(true);
        return isNeeded ? JsonSerializer.Serialize(all, Options) : null;
    }

    /// <summary>Gives the observables their tags, and what the attribute says.</summary>
    public static Obs[] Restore(Obs[] observables, string[] symbols, XmlPart body)
    {
        if (body.Extras is null)
        {
            return WithSymbols(observables, symbols);
        }

        try
        {
            XmlExtras?[]? all = JsonSerializer.Deserialize<XmlExtras?[]>(body.Extras, Options);
            if (all?.Length != observables.Length)
            {
                throw new JsonException("It does not have an entry for each observable.");
            }

            return [.. observables.Zip(all, (obs, extras) => extras?.Apply(obs) ?? obs)];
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

    private static XmlExtras Of(Obs obs)
    {
        Ensemble[] special = Array.FindAll(obs.Layout.Ensembles, ensemble => ensemble.HasOwnAnalysis);
        if (special.Length == 0)
        {
            return new(obs.Tag, obs.IsReweighted, null);
        }

        return new(obs.Tag, obs.IsReweighted, special.ToDictionary(own => own.Name, own => own.Settings))
        {
            Spacings = special.ToDictionary(own => own.Name, own => own.Spacing),
        };
    }

    private static Obs[] WithSymbols(Obs[] observables, string[] symbols)
    {
        if (symbols.Length == observables.Length)
        {
            return [.. observables.Zip(symbols, (obs, symbol) => obs.WithTag(TagOf(symbol)))];
        }

        bool isOneTagWithSpaces = observables.Length == 1 && symbols.Length > 0;
        return isOneTagWithSpaces ? [observables[0].WithTag(string.Join(' ', symbols))] : observables;
    }

    private bool SaysMoreThan(string symbol) => Reweighted || Settings is not null || Tag != TagOf(symbol);

    private Obs Apply(Obs obs) =>
        obs.WithLayout(obs.Layout.WithEnsembles(Apply).WithReweighted(Reweighted)).WithTag(Tag);

    private Ensemble Apply(Ensemble ensemble)
    {
        GammaSettings settings = Settings?.GetValueOrDefault(ensemble.Name) ?? GammaSettings.Default;
        bool hasSpacing = Spacings is not null && Spacings.ContainsKey(ensemble.Name);
        return ensemble.WithStored(settings, hasSpacing ? Spacings![ensemble.Name] : null);
    }
}

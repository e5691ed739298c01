using System.Globalization;
using System.Management.Automation;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>The hashtable of one layer, whose keys ignore case.</summary>
internal sealed class LayerTable
{
    /// <summary>The keys that belong to the panel, and so are allowed in any table.</summary>
    public static readonly string[] PanelKeys =
    [
        "Panel",
        "Title",
        "XLabel",
        "YLabel",
        "XRange",
        "YRange",
        "LogY",
        "Legend",
    ];

    private readonly int number;
    private readonly Dictionary<string, object?> entries = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="number">Its place in the input, from 1.</param>
    /// <param name="given">Its entries.</param>
    public LayerTable(int number, Dictionary<string, object?> given)
    {
        this.number = number;
        foreach ((string key, object? value) in given)
        {
            entries[key.Equals("Color", StringComparison.OrdinalIgnoreCase) ? "Colour" : key] = Arguments.Unwrap(value);
        }

        Panel = Named(() => Text("Panel")) ?? "1";
    }

    public string Panel { get; }

    /// <summary>The value of a key; null if it is absent.</summary>
    public object? this[string key] => entries.GetValueOrDefault(key);

    public bool Has(string key) => entries.ContainsKey(key);

    /// <summary>The keys that are neither among these nor the panel's.</summary>
    public string[] KeysBeside(IEnumerable<string> known) =>
        [
            .. entries
                .Keys.Except(known.Concat(PanelKeys), StringComparer.OrdinalIgnoreCase)
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Runs a step, and says in its fault which layer it was.</summary>
    public T Named<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (PyerrorsException fault)
        {
            throw Fault.Argument(fault.Id, $"Layer {number}: {fault.Message}");
        }
    }

    public string? Text(string key)
    {
        object? value = this[key];
        if (Arguments.IsList(value) || value is System.Collections.IDictionary)
        {
            throw Fault.Argument("WrongInput", $"{key} must be one text, but is {Arguments.Describe(value)}.");
        }

        return value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture);
    }

    public bool? Flag(string key) =>
        this[key] switch
        {
            null => null,
            bool flag => flag,
            SwitchParameter flag => flag.IsPresent,
            _ => throw Fault.Argument(
                "WrongInput",
                $"{key} must be $true or $false, but is {Arguments.Describe(this[key])}."
            ),
        };

    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        string? text = Text(key);
        if (text is not null && !Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            throw Fault.Argument(
                "BadPlotOption",
                $"{key} must be one of {Fault.List(Enum.GetNames<T>())}, not '{text}'."
            );
        }

        return text is null ? null : Enum.Parse<T>(text, ignoreCase: true);
    }

    /// <summary>The options of the panel, with those that this table gives.</summary>
    public PlotOptions Apply(PlotOptions options) =>
        options with
        {
            Title = Text("Title") ?? options.Title,
            XLabel = Text("XLabel") ?? options.XLabel,
            YLabel = Text("YLabel") ?? options.YLabel,
            XRange = PlotArguments.ToEnds(this["XRange"], "XRange") ?? options.XRange,
            YRange = PlotArguments.ToEnds(this["YRange"], "YRange") ?? options.YRange,
            LogY = Flag("LogY") ?? options.LogY,
            Legend = Choice<LegendPosition>("Legend") ?? options.Legend,
        };
}

using System.Collections;
using System.Management.Automation;
using Pyerrors.IO;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>Draws a figure for a paper from layers of points, bands and lines, or writes its numbers as CSV.</summary>
/// <remarks>
/// <para>Each layer is a hashtable. One of these keys says what it draws:</para>
/// <para>X and Y: points, with the errors of observables on either axis, or with XError and YError beside plain
/// numbers. With Line = $true they are joined to a curve.</para>
/// <para>Y alone: a correlator, on the slices of Range.</para>
/// <para>Fit: the band of a fit along Variable, with the other variables At = @{ a2 = 0 }, over Range or else over its
/// data. DataSet picks one data set by its name or its place from 0.</para>
/// <para>Average: the same for the model average of several fits, with their spread.</para>
/// <para>Band: one observable as a horizontal band, over Range or else the whole axis.</para>
/// <para>Vertical or Horizontal: dashed lines at numbers or observables.</para>
/// <para>Every layer may have a Label, a Colour and a Panel. Layers with the same Label share their colour and their
/// entry in the legend. Points may have Open = $true, a Marker and a Shift in x, and lines may have Dashed. The keys
/// Title, XLabel, YLabel, XRange, YRange, LogY and Legend set these options for the panel of the layer.</para>
/// <para>The extension chooses PDF, SVG, PNG or CSV. The columns of the CSV are Label, X, XError, Y, YError, Kind,
/// Layer and Panel.</para>
/// </remarks>
/// <example>
/// <para>A continuum extrapolation at the width of a journal's column, and its numbers.</para>
/// <code>$a2 = 0.1, 0.2, 0.3, 0.4
/// $y = New-CovObs '1.12(2)', '1.19(2)', '1.31(3)', '1.42(3)' -Name y
/// $fit = Invoke-ObsFit $a2 $y 'c + s*x'
/// $layers = @(
///     @{ X = $a2; Y = $y; Label = 'Wilson' }
///     @{ Fit = $fit; Range = 0, 0.42; Label = 'Wilson' }
///     @{ X = 0; Y = $fit['c']; Open = $true; Label = '$a \to 0$' })
/// $layers | Export-ObsFigure limit.pdf -XLabel '$a^2/t_0$' -YLabel '$\sqrt{t_0}\,m_N$' -Width 3.4
/// $layers | Export-ObsFigure limit.csv</code>
/// </example>
/// <example>
/// <para>Two panels: a correlator with its fit, and its effective mass with the fitted one.</para>
/// <code>$corr = Import-ObsJson decay.json.gz
/// $fit = $corr | Invoke-CorrFit Exp -Range 10, 20
/// @(
///     @{ Y = $corr; Range = 1, 22; Label = 'data'; LogY = $true; YLabel = '$C(t)$' }
///     @{ Fit = $fit; Label = 'fit' }
///     @{ Panel = 2; Y = $corr | Get-EffectiveMass; Range = 3, 20; Label = 'data'; YLabel = '$am_\mathrm{eff}$' }
///     @{ Panel = 2; Band = $fit['E0']; Range = 10, 20; Label = 'fit'; Legend = 'None' }
/// ) | Export-ObsFigure mass.svg -XLabel '$t/a$'</code>
/// </example>
[Cmdlet(VerbsData.Export, "ObsFigure", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportObsFigureCommand : PlotCmdlet
{
    private int tables;

    /// <summary>The number of panels side by side; unless given, as many as suit the width.</summary>
    [Parameter]
    [ValidateRange(1, 24)]
    [Number(Whole = true, Optional = true)]
    public int? Columns { get; set; }

    private protected override string Endings => ".png, .svg, .pdf or .csv";

    private protected override string Complete(string path) => IsCsv(path) ? path : base.Complete(path);

    private protected override object? Accept(object? item) => Arguments.Flatten(item).Select(Read).ToArray();

    private protected override void Write(string path, IReadOnlyList<object?> input, bool overwrite)
    {
        LayerTable[] all = [.. input.Cast<LayerTable[]>().SelectMany(list => list)];
        PlotOptions options = PlotArguments.Options(this, new PlotOptions());
        Dictionary<string, PlotOptions> panels = [];
        foreach (LayerTable table in all)
        {
            PlotOptions before = panels.GetValueOrDefault(table.Panel) ?? options with { Title = null };
            panels[table.Panel] = table.Named(() => table.Apply(before));
        }

        List<Layer> layers = [];
        foreach (LayerTable table in all)
        {
            Cancellation.ThrowIfCancellationRequested();
            layers.AddRange(table.Named(() => LayerArguments.ToLayers(table)));
        }

        Figure figure = LayerPlots.Plot(layers, options, panels, Columns);
        if (IsCsv(path))
        {
            PlotArguments.Warn(figure, WriteWarning);
            AtomicFile.Write(path, stream => FigureCsv.Write(figure.Numbers, stream), overwrite, Context);
        }
        else
        {
            PlotArguments.Save(this, figure, path, overwrite, Context);
        }
    }

    private static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    private LayerTable Read(object? item)
    {
        tables++;
        return item switch
        {
            IDictionary table => new(tables, Arguments.ToDictionary(table, "A layer", (value, _) => value)),
            PSObject custom => new(
                tables,
                custom.Properties.ToDictionary(entry => entry.Name, object? (entry) => entry.Value)
            ),
            _ => throw Fault.Argument(
                "WrongInput",
                $"Layer {tables} must be a hashtable, such as @{{ X = $x; Y = $y }} or @{{ Fit = $fit }}, but is "
                    + $"{Arguments.Describe(item)}."
            ),
        };
    }
}

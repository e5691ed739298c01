using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Pyerrors.Plotting;
using SkiaSharp;

namespace Pyerrors.Tests;

/// <summary>Figures as files and as text.</summary>
public class DrawingTests
{
    private static readonly Corr Decay = new(
        Enumerable.Range(0, 12).Select(t => Sampled(t, 1, 0.3) * Math.Exp(-0.4 * t)),
        "<b>π</b> & co\u001b[2J"
    );

    [Fact]
    public void Every_kind_of_plot_draws_at_any_scale_and_in_any_format()
    {
        foreach (
            (double unit, FigureFormat format) in new[]
            {
                (1, FigureFormat.Pdf),
                (1e-150, FigureFormat.Svg),
                (-1e150, FigureFormat.Svg),
            }
        )
        {
            Corr corr = Decay * unit;
            Obs[] obs = [corr[0]! + (unit * Sampled(1, replica: "B", count: 5))];
            FitResult[] fits =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(first => Decay.Fit(Formula.FromStates(StateShape.Exp), Enumerable.Range(first, 8))),
            ];
            Figure[] figures =
            [
                ObsPlots.Rho(obs),
                ObsPlots.TauInt(obs),
                ObsPlots.History(obs),
                ObsPlots.Histogram(obs),
                ObsPlots.Replicas(obs),
                ObsPlots.Budget(obs),
                ObsPlots.Values(obs),
                ObsPlots.Correlation([.. corr.Observables]),
                CorrPlots.Plot([corr], new() { LogY = true, Fits = fits }),
                FitPlots.Fit(fits),
                FitPlots.QQ(fits),
                FitPlots.Scan(fits),
                FitPlots.PValues(fits),
            ];
            Assert.All(
                figures.Select(figure => Encoding.Latin1.GetString(Bytes(figure, format))),
                text =>
                {
                    Assert.StartsWith(format == FigureFormat.Pdf ? "%PDF" : "<?xml", text, StringComparison.Ordinal);
                    Assert.True(
                        format == FigureFormat.Pdf
                            ? text.Contains("/FontFile2", StringComparison.Ordinal)
                            : !text.Contains("NaN", StringComparison.OrdinalIgnoreCase)
                    );
                }
            );
        }
    }

    [Fact]
    public void A_chain_that_never_changes_still_draws()
    {
        Obs[] stuck = [Obs.FromSamples([2, 2, 2, 2, 2], "A")];
        Assert.All(
            [
                ObsPlots.Rho(stuck),
                ObsPlots.TauInt(stuck),
                ObsPlots.History(stuck),
                ObsPlots.Histogram(stuck),
                ObsPlots.Replicas(stuck),
            ],
            figure => Assert.NotEmpty(Named(Svg(figure), "text"))
        );
    }

    [Fact]
    public void A_png_has_300_pixels_to_the_inch_and_a_point_where_its_value_is()
    {
        using SKBitmap low = Dot(0.25),
            high = Dot(0.75);
        Assert.Equal((1200, 900), (low.Width, low.Height));
        int[] frame =
        [
            .. Enumerable
                .Range(0, low.Height)
                .Where(y => Enumerable.Range(400, 600).All(x => low.GetPixel(x, y).Blue < 128)),
        ];
        Assert.InRange(BlueRow(low) - double.Lerp(frame[^1], frame[0], 0.25), -3, 3);
        Assert.InRange(BlueRow(high) - double.Lerp(frame[^1], frame[0], 0.75), -3, 3);
    }

    [Fact]
    public void In_an_svg_a_tag_stays_text_and_every_letter_has_its_outline()
    {
        XElement svg = Svg(CorrPlots.Plot([Decay], new() { YLabel = "  τ  漢" }));
        Assert.Contains("<b>π</b> & co\uFFFD[2J", Named(svg, "text").Select(text => text.Value));
        Assert.Contains("τ \uFFFD", Named(svg, "text").Select(text => text.Value));
        Assert.Single(Named(svg, "text"), text => text.Value == "10");
        Assert.Equal(Named(svg, "text").Sum(text => text.Value.Length), Named(svg, "use").Count());
        Assert.NotEmpty(Named(svg, "path").Single(path => path.Attribute("id")?.Value == "u3c0").Attribute("d")!.Value);
    }

    [Theory]
    [InlineData(FigureFormat.Png)]
    [InlineData(FigureFormat.Svg)]
    [InlineData(FigureFormat.Pdf)]
    public void A_figure_gives_the_same_bytes_again_and_in_another_culture(FigureFormat format)
    {
        static Figure Make() => CorrPlots.Plot([Decay], new() { Plateaus = [Decay[3]!] });
        (byte[] first, CultureInfo usual) = (Bytes(Make(), format), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            Assert.Equal(first, Bytes(Make(), format));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [InlineData(20, 8)]
    [InlineData(47, 13)]
    [InlineData(200, 50)]
    public void Text_fits_its_window_and_has_no_escapes_without_colour(int width, int height)
    {
        foreach (
            Figure figure in new[]
            {
                CorrPlots.Plot([Decay * -1e-20, Decay]),
                ObsPlots.History([Decay[1]!.WithTag(Decay.Tag)]),
                ObsPlots.Rho([Decay[1]!]),
            }
        )
        {
            IReadOnlyList<string> lines = figure.ToText(width, height);
            Assert.Equal(height, lines.Count);
            Assert.All(lines, line => Assert.True(line.Length <= width && !line.Any(char.IsControl), line));
        }
    }

    [Theory]
    [InlineData("a\u001b]0;x\u0007\u009b2J\r\n\u202e")]
    [InlineData("$a\u001b[2J\\\u001b\u202e$")]
    public void No_control_character_of_a_name_reaches_the_terminal(string name)
    {
        Obs obs = Sampled(1).WithTag(name);
        PlotOptions options = new()
        {
            Title = name,
            XLabel = name,
            YLabel = name,
        };
        Figure[] figures =
        [
            ObsPlots.Values([obs], null, options),
            ObsPlots.Rho([obs]),
            CorrPlots.Plot([new Corr([obs], name)]),
        ];
        foreach (string text in figures.Select(figure => string.Concat(figure.ToText(120))))
        {
            Assert.Contains('␛', text);
            Assert.DoesNotContain(text, letter => char.IsControl(letter) || letter == '\u202e');
        }
    }

    [Theory]
    [InlineData(60)]
    [InlineData(120)]
    public void In_text_the_time_unit_is_named_in_any_window(int width)
    {
        Figure rho = ObsPlots.Rho([Sampled(1).WithSettings(_ => new() { BinSize = 3 })]);
        Assert.Single(rho.ToText(width), line => line.Contains("lag / 3 configurations", StringComparison.Ordinal));
    }

    [Fact]
    public void In_text_a_point_stands_at_its_value_between_the_ends_of_its_error_bar()
    {
        IReadOnlyList<string> lines = CorrPlots
            .Plot([new Corr([Obs.FromExternal(4, 2, "a"), 99])], new() { YRange = (-0.5, 8.5) })
            .ToText(40, 11);
        Assert.Equal(["↑", "", "┬", "│", "●", "│", "┴", "", ""], lines.Take(9).Select(line => line[3..].Trim()));
    }

    private static byte[] Bytes(Figure figure, FigureFormat format, double? width = null, double? height = null)
    {
        using MemoryStream stream = new();
        figure.Save(stream, format, width, height);
        return stream.ToArray();
    }

    private static XElement Svg(Figure figure) => XElement.Load(new MemoryStream(Bytes(figure, FigureFormat.Svg)));

    private static IEnumerable<XElement> Named(XElement svg, string name) =>
        svg.Descendants().Where(element => element.Name.LocalName == name);

    private static SKBitmap Dot(double value) =>
        SKBitmap.Decode(Bytes(ObsPlots.Values([value], null, new() { YRange = (0, 1) }), FigureFormat.Png, 4, 3));

    private static double BlueRow(SKBitmap bitmap) =>
        bitmap
            .Pixels.Index()
            .Where(pixel => pixel.Item == new SKColor(0x00, 0x72, 0xB2))
            .Average(pixel => pixel.Index / bitmap.Width);
}

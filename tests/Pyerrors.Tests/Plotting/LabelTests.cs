using Pyerrors.Plotting;
using SkiaSharp;

namespace Pyerrors.Tests;

/// <summary>LaTeX in labels, and the place of the legend.</summary>
public class LabelTests
{
    [Theory]
    [InlineData(@"$m_\pi^2$ [GeV$^2$]", "m_π^2 [GeV^2]")]
    [InlineData(@"$\sqrt{8t_0}\,f_{\pi K}$", "√(8t_0) f_πK")]
    [InlineData(@"$\langle\bar\psi\psi\rangle$", "⟨bar(ψ)ψ⟩")]
    [InlineData(@"$\beta=3.4$, $m_{\rm eff}$", "β = 3.4, m_eff")]
    [InlineData(@"$\frac{a}{L}\to-\infty$", "a/L → −∞")]
    [InlineData(@"a_1 \beta {x}^2 50%", @"a_1 \beta {x}^2 50%")]
    [InlineData("costs $5", "costs $5")]
    public void Only_text_between_dollar_signs_is_LaTeX(string typed, string read)
    {
        Assert.Equal(read, Label.ForTerminal(typed));
        Assert.Empty(Label.Name(typed).Warnings);
    }

    [Theory]
    [InlineData(@"$\alhpa$", @"unknown command \alhpa")]
    [InlineData(@"$m_{\pi$", "lacks a closing }")]
    [InlineData(@"$m^$", "nothing after ^")]
    [InlineData(@"\pi^2$", "single quotes")]
    public void What_cannot_be_read_is_a_warning_wherever_it_stands(string typed, string warning)
    {
        Obs tagged = Sampled(1).WithTag(typed);
        Figure[] figures =
        [
            ObsPlots.Values([1], null, new() { YLabel = typed }),
            ObsPlots.Values([1], null, new() { Title = typed }),
            ObsPlots.Values([tagged]),
            ObsPlots.History([tagged]),
            CorrPlots.Plot([new Corr([1, 2], typed)]),
        ];
        Assert.All(figures, figure => Assert.Contains(warning, figure.Warnings[0], StringComparison.Ordinal));
    }

    [Fact]
    public void Scripts_are_stacked_and_variables_are_italic()
    {
        using Lettering lettering = new();
        var letters = lettering.Name(@"$m_\mathrm{K}^2$", 20).Letters;
        Assert.Equal([new("m", Face.Italic), new("K"), new LabelNode.Run("2")], letters.Select(item => item.Run));
        Assert.InRange(letters[2].Start.X - letters[1].Start.X, 0, 1);
        Assert.True(letters[1].Start.Y > 0 && letters[2].Start.Y < 0);
    }

    [Fact]
    public void The_fonts_have_a_letter_for_every_command()
    {
        using Lettering lettering = new();
        Assert.All(
            LatexSymbols.Characters,
            symbol => Assert.Equal(symbol.Value, lettering.Name($@"$\{symbol.Key}$", 10).Letters.Single().Run.Text)
        );
    }

    [Fact]
    public void Any_jumble_of_LaTeX_can_be_set()
    {
        string[] pieces = [.. @"$ $ { } _ ^ \ [ ] \sqrt \frac \bar \rm \text \left . x 2 \pi 😀 -".Split(' '), " "];
        Random random = new(1);
        using Lettering lettering = new();
        for (int k = 0; k < 3000; k++)
        {
            string text = $"${string.Concat(random.GetItems(pieces, random.Next(12)))}$";
            Assert.True(float.IsFinite(lettering.Caption(text, 14).Width), text);
        }
    }

    [Theory]
    [InlineData(3.4)]
    [InlineData(6)]
    public void By_default_the_legend_covers_no_point(double width)
    {
        Random random = new(2);
        using Lettering lettering = new();
        for (int trial = 0; trial < 24; trial++)
        {
            Obs[] Scatter() =>
                [.. Enumerable.Range(0, 1 + trial).Select(k => Obs.FromExternal(random.NextDouble(), 0.05, "a"))];
            Layer[] layers =
            [
                .. Enumerable
                    .Range(0, 1 + (trial % 8))
                    .Select(k => Layer.Points(Scatter(), Scatter()) with { Label = $"ensemble {k}" }),
            ];
            PlotOptions options = new() { YRange = trial % 3 == 0 ? (0, 1) : null };
            PanelLayout layout = new Page(LayerPlots.Plot(layers, options), width, null, lettering).Layouts[0];
            SKRect legend = SKRect.Create(layout.Legend!.Value.Corner, layout.Legend.Value.Box.Size);
            Frame frame = layout.Frames[0];
            IEnumerable<SKPoint> ink = frame
                .Panel.Marks.SelectMany(Panel.DataOf)
                .SelectMany(point => Cross(frame, point));
            Assert.DoesNotContain(ink, dot => frame.Area.Contains(dot) && legend.Contains(dot));
        }
    }

    [Theory]
    [InlineData(LegendPosition.TopLeft, false, false)]
    [InlineData(LegendPosition.TopRight, true, false)]
    [InlineData(LegendPosition.BottomLeft, false, true)]
    [InlineData(LegendPosition.BottomRight, true, true)]
    public void A_chosen_corner_is_kept(LegendPosition corner, bool isRight, bool isLow)
    {
        PanelLayout layout = LayOut(corner);
        SKPoint place = layout.Legend!.Value.Corner;
        Assert.Equal((isRight, isLow), (place.X > layout.Area.MidX, place.Y > layout.Area.MidY));
    }

    [Fact]
    public void The_legend_can_stand_outside_or_be_left_out()
    {
        PanelLayout outside = LayOut(LegendPosition.Outside);
        Assert.True(outside.Legend!.Value.Corner.X > outside.Area.Right);
        Assert.Null(LayOut(LegendPosition.None).Legend);
    }

    private static SKPoint[] Cross(Frame frame, Datum point) =>
        [
            frame.At(point.X - point.XError, point.Y),
            frame.At(point.X + point.XError, point.Y),
            frame.At(point.X, point.Y - point.YError),
            frame.At(point.X, point.Y + point.YError),
        ];

    private static PanelLayout LayOut(LegendPosition position)
    {
        using Lettering lettering = new();
        Figure figure = LayerPlots.Plot(
            [Layer.Points([1, 2], [3, 4]) with { Label = "a" }],
            new() { Legend = position }
        );
        return new Page(figure, 6, null, lettering).Layouts[0];
    }
}

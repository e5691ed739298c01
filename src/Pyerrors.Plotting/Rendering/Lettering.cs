using System.Text.RegularExpressions;
using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>The embedded font, and text with subscripts and superscripts. The machine's fonts are never used.</summary>
internal sealed partial class Lettering : IDisposable
{
    public const float Small = 13,
        Normal = 14,
        Large = 16;

    private const float ScriptScale = 0.72f;

    public Lettering()
    {
        using Stream resource = typeof(Lettering).Assembly.GetManifestResourceStream("Font.ttf")!;
        using SKData data = SKData.Create(resource);
        Typeface = SKTypeface.FromData(data);
    }

    public SKTypeface Typeface { get; }

    public void Dispose() => Typeface.Dispose();

    public SKFont Font(float size) =>
        new(Typeface, size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    public float Measure(string text, float size)
    {
        using SKFont font = Font(size);
        return font.MeasureText(text);
    }

    /// <summary>
    /// One line in which a character that the font lacks is shown as �, since some formats would drop it.
    /// </summary>
    public string Printable(string text)
    {
        using SKFont font = Font(Normal);
        return string.Concat(
            Words
                .OneLine(text, 200)
                .EnumerateRunes()
                .Select(rune => font.ContainsGlyph(rune.Value) ? rune.ToString() : "\uFFFD")
        );
    }

    /// <summary>
    /// Draws text centred on a point of its baseline, made smaller where it is wider than <paramref name="room"/>.
    /// </summary>
    public void Draw(
        SKCanvas canvas,
        string? text,
        SKPoint centre,
        float room,
        float size,
        float degrees = 0,
        SKColor? colour = null
    )
    {
        // Splitting on two groups gives plain text, a sign and its script in turn.
        string[] pieces = Script().Split(Printable(text ?? ""));
        (string Text, float Scale, float Drop)[] runs =
        [
            .. pieces
                .Select(
                    (piece, k) =>
                        k % 3 == 2
                            ? (piece, ScriptScale, pieces[k - 1] == "_" ? 0.22f : -0.38f)
                            : (k % 3 == 0 ? piece : "", 1, 0)
                )
                .Where(run => run.Item1.Length > 0),
        ];
        float width = runs.Sum(run => Measure(run.Text, size * run.Scale));
        float shrink = Math.Min(1, Math.Max(1, room) / width),
            x = -width * shrink / 2;
        using SKPaint paint = new() { IsAntialias = true, Color = colour ?? SKColors.Black };
        using SKAutoCanvasRestore restore = new(canvas);
        canvas.Translate(centre);
        canvas.RotateDegrees(degrees);
        foreach ((string run, float scale, float drop) in runs)
        {
            using SKFont font = Font(size * shrink * scale);
            canvas.DrawText(run, x, drop * size * shrink, font, paint);
            x += font.MeasureText(run);
        }
    }

    [GeneratedRegex(@"([_^])\{([^{}]*)\}")]
    private static partial Regex Script();
}

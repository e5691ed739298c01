using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>
/// Sets and draws all the text of a figure. Sizes are in 1/96 inch, before a narrow figure is scaled.
/// </summary>
internal sealed class Lettering : IDisposable
{
    /// <summary>For the legend, and for names that must find room.</summary>
    public const float Small = 13;

    /// <summary>For the numbers on the axes, and the title of a panel.</summary>
    public const float Normal = 14;

    /// <summary>For the labels of the axes, and the title of the figure.</summary>
    public const float Large = 16;

    /// <summary>How far the middle of a digit lies above the baseline, as a part of the size.</summary>
    public const float Middle = 0.35f;

    public Fonts Fonts { get; } = new();

    public void Dispose() => Fonts.Dispose();

    /// <summary>A title or the label of an axis.</summary>
    public TextBox Caption(string? text, float size) => new Typesetter(Fonts).Set(Label.Caption(text).Content, size);

    /// <summary>An entry of the legend, or the label of a tick.</summary>
    public TextBox Name(string? text, float size) => new Typesetter(Fonts).Set(Label.Name(text).Content, size);

    /// <summary>Draws text, made smaller where it is wider than <paramref name="room"/>.</summary>
    /// <param name="canvas">Where to draw.</param>
    /// <param name="text">What to draw.</param>
    /// <param name="point">A point on the baseline.</param>
    /// <param name="room">The greatest width.</param>
    /// <param name="along">Where the point is: 0 at the start of the text, 1 at its end.</param>
    /// <param name="degrees">The angle by which the text is turned clockwise about the point.</param>
    /// <param name="ink">Black unless given.</param>
    public void Draw(
        SKCanvas canvas,
        TextBox text,
        SKPoint point,
        float room,
        float along = 0.5f,
        float degrees = 0,
        Ink? ink = null
    )
    {
        Ink colour = ink ?? Ink.Black;
        using SKPaint paint = new() { IsAntialias = true, Color = new(colour.Red8, colour.Green8, colour.Blue8) };
        using SKAutoCanvasRestore restore = new(canvas);
        canvas.Translate(point);
        canvas.RotateDegrees(degrees);
        if (text.Width > Math.Max(1, room))
        {
            canvas.Scale(Math.Max(1, room) / text.Width);
        }

        canvas.Translate(-along * text.Width, 0);
        foreach ((LabelNode.Run run, float size, SKPoint start) in text.Letters)
        {
            using SKFont font = Fonts.Font(run.Face, size);
            canvas.DrawText(run.Text, start, font, paint);
        }

        paint.Style = SKPaintStyle.Stroke;
        paint.StrokeCap = SKStrokeCap.Round;
        paint.StrokeJoin = SKStrokeJoin.Round;
        foreach ((SKPoint[] points, float thickness) in text.Strokes)
        {
            using SKPath path = new();
            path.AddPoly(points, close: false);
            paint.StrokeWidth = thickness;
            canvas.DrawPath(path, paint);
        }
    }
}

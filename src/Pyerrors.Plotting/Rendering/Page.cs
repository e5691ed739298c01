using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>Lays a figure's panels out in a grid and writes the file. Lengths are in 1/96 inch.</summary>
internal sealed class Page
{
    private const float UnitsPerInch = 96,
        PixelsPerInch = 300,
        PointsPerInch = 72;

    private readonly Figure figure;
    private readonly int columns;
    private readonly int rows;
    private readonly SKSize size;

    public Page(Figure figure, double? width, double? height)
    {
        this.figure = figure;
        columns = figure.Panels.Length switch
        {
            1 => 1,
            <= 6 => 2,
            <= 12 => 3,
            _ => 4,
        };
        rows = (figure.Panels.Length + columns - 1) / columns;
        double wide = width ?? (columns == 1 ? 6 : 5 * columns),
            shape = figure.Panels.Any(panel => panel.Below is not null) ? 0.82 : 0.68;
        double high = height ?? Math.Clamp(wide / columns * shape * rows, 2, 30);
        size = new((float)Math.Round(wide * UnitsPerInch), (float)Math.Round(high * UnitsPerInch));
    }

    public void Save(Stream stream, FigureFormat format)
    {
        // Skia writes to memory, because an exception from the caller's stream must not unwind through native code.
        using Lettering lettering = new();
        using SKData data = format switch
        {
            FigureFormat.Png => Png(lettering),
            FigureFormat.Svg => Svg(lettering),
            FigureFormat.Pdf => Pdf(lettering),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        stream.Write(format == FigureFormat.Svg ? SvgOutlines.Add(data.ToArray(), lettering) : data.AsSpan());
    }

    private SKData Png(Lettering lettering)
    {
        const float Scale = PixelsPerInch / UnitsPerInch;
        using SKBitmap bitmap = new((int)(size.Width * Scale), (int)(size.Height * Scale), isOpaque: true);
        using SKCanvas canvas = new(bitmap);
        Draw(canvas, Scale, lettering);
        using SKPixmap pixels = bitmap.PeekPixels();
        return pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, 6))!;
    }

    private SKData Svg(Lettering lettering)
    {
        using SKDynamicMemoryWStream memory = new();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size), memory))
        {
            Draw(canvas, 1, lettering);
        }

        return memory.DetachAsData();
    }

    private SKData Pdf(Lettering lettering)
    {
        const float Scale = PointsPerInch / UnitsPerInch;
        using SKDynamicMemoryWStream memory = new();
        using (SKDocument document = SKDocument.CreatePdf(memory))
        {
            Draw(document.BeginPage(size.Width * Scale, size.Height * Scale), Scale, lettering);
            document.Close();
        }

        return memory.DetachAsData();
    }

    private void Draw(SKCanvas canvas, float scale, Lettering lettering)
    {
        canvas.Clear(SKColors.White);
        canvas.Scale(scale);
        float top = string.IsNullOrEmpty(figure.Title) ? 0 : 24;
        lettering.Draw(canvas, figure.Title, new(size.Width / 2, 23), size.Width - 16, Lettering.Large);
        SKSize cell = new(size.Width / columns, (size.Height - top) / rows);
        for (int k = 0; k < figure.Panels.Length; k++)
        {
            new PanelPainter(canvas, lettering).Draw(
                figure.Panels[k],
                SKRect.Create(new(k % columns * cell.Width, top + (k / columns * cell.Height)), cell)
            );
        }
    }
}

using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>Writes a figure as PNG, SVG or PDF.</summary>
internal static class FigureFile
{
    private const float PngPixelsPerInch = 300;
    private const float SvgUnitsPerInch = 96;
    private const float PdfPointsPerInch = 72;

    public static void Save(Figure figure, Stream stream, FigureFormat format, double? width, double? height)
    {
        // Skia writes to memory, because an exception from the caller's stream must not unwind through native code.
        using Lettering lettering = new();
        Page page = new(figure, width, height, lettering);
        using SKData data = format switch
        {
            FigureFormat.Png => Png(page),
            FigureFormat.Svg => Svg(page),
            FigureFormat.Pdf => Pdf(page),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        stream.Write(format == FigureFormat.Svg ? SvgOutlines.Add(data.ToArray(), lettering.Fonts) : data.AsSpan());
    }

    private static SKSizeI Size(Page page, float resolution) =>
        new((int)Math.Round(page.Width * resolution), (int)Math.Round(page.Height * resolution));

    private static SKData Png(Page page)
    {
        SKSizeI size = Size(page, PngPixelsPerInch);
        using SKBitmap bitmap = new(size.Width, size.Height, isOpaque: true);
        using SKCanvas canvas = new(bitmap);
        page.Draw(canvas, PngPixelsPerInch);
        using SKPixmap pixels = bitmap.PeekPixels();
        return pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 6))!;
    }

    private static SKData Svg(Page page)
    {
        using SKDynamicMemoryWStream memory = new();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(Size(page, SvgUnitsPerInch)), memory))
        {
            page.Draw(canvas, SvgUnitsPerInch);
        }

        return memory.DetachAsData();
    }

    private static SKData Pdf(Page page)
    {
        SKSizeI size = Size(page, PdfPointsPerInch);
        using SKDynamicMemoryWStream memory = new();
        using (SKDocument document = SKDocument.CreatePdf(memory))
        {
            page.Draw(document.BeginPage(size.Width, size.Height), PdfPointsPerInch);
            document.Close();
        }

        return memory.DetachAsData();
    }
}

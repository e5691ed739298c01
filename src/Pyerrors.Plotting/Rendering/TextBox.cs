using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>
/// Text that has been set: letters and strokes, placed from the left end of the baseline, with y downwards.
/// </summary>
internal sealed class TextBox
{
    /// <summary>Where the next letter would start.</summary>
    public float Width { get; set; }

    /// <summary>How far the ink reaches above the baseline.</summary>
    public float Ascent { get; set; }

    /// <summary>How far the ink reaches below the baseline.</summary>
    public float Descent { get; set; }

    /// <summary>How far the ink of an italic letter leans out past <see cref="Width"/>.</summary>
    public float Overhang { get; set; }

    public List<(LabelNode.Run Run, float Size, SKPoint Start)> Letters { get; } = [];

    /// <summary>Lines through points, for roots, fractions and accents.</summary>
    public List<(SKPoint[] Points, float Thickness)> Strokes { get; } = [];

    /// <summary>Puts another box at a place in this one, which grows to hold it.</summary>
    public void Place(TextBox part, float x, float y)
    {
        SKPoint shift = new(x, y);
        Letters.AddRange(part.Letters.Select(letters => letters with { Start = letters.Start + shift }));
        foreach ((SKPoint[] points, float thickness) in part.Strokes)
        {
            Strokes.Add((Array.ConvertAll(points, point => point + shift), thickness));
        }

        Width = Math.Max(Width, x + part.Width);
        Ascent = Math.Max(Ascent, part.Ascent - y);
        Descent = Math.Max(Descent, part.Descent + y);
    }

    /// <summary>Puts another box at the right end. One of negative width moves the end back.</summary>
    public void Append(TextBox part)
    {
        float start = Width;
        Place(part, start, 0);
        Width = start + part.Width;
        Overhang = part.Overhang;
    }

    public void Stroke(float thickness, params SKPoint[] points)
    {
        Strokes.Add((points, thickness));
        Ascent = Math.Max(Ascent, (thickness / 2) - points.Min(point => point.Y));
    }
}

using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>
/// The embedded fonts, each loaded on first use. The machine's fonts are never used. Those for formulas are parts of
/// DejaVu, each with a family name of its own, and with its letters at the codes of the plain ones.
/// </summary>
internal sealed class Fonts : IDisposable
{
    private readonly Dictionary<Face, SKTypeface> loaded = [];

    public void Dispose()
    {
        foreach (SKTypeface typeface in loaded.Values)
        {
            typeface.Dispose();
        }
    }

    public SKFont Font(Face face, float size) =>
        new(Typeface(face), size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };

    /// <summary>The face that Skia means by a family name in an SVG.</summary>
    public Face FaceOf(string family) => loaded.FirstOrDefault(entry => entry.Value.FamilyName == family).Key;

    /// <summary>
    /// Cuts text where its face lacks a letter, which is then upright. A letter that no font has becomes �, since some
    /// formats would drop it.
    /// </summary>
    public List<LabelNode.Run> Printable(LabelNode.Run run)
    {
        using SKFont wanted = Font(run.Face, 1);
        using SKFont upright = Font(Face.Upright, 1);
        List<LabelNode.Run> pieces = [];
        foreach (System.Text.Rune letter in run.Text.EnumerateRunes())
        {
            Face face = wanted.ContainsGlyph(letter.Value) ? run.Face : Face.Upright;
            string text = face != Face.Upright || upright.ContainsGlyph(letter.Value) ? letter.ToString() : "\uFFFD";
            if (pieces.Count > 0 && pieces[^1].Face == face)
            {
                pieces[^1] = new(pieces[^1].Text + text, face);
            }
            else
            {
                pieces.Add(new(text, face));
            }
        }

        return pieces;
    }

    private SKTypeface Typeface(Face face)
    {
        if (!loaded.TryGetValue(face, out SKTypeface? typeface))
        {
            string name = face == Face.Upright ? "Font.ttf" : $"{face}.ttf";
            using Stream resource = typeof(Fonts).Assembly.GetManifestResourceStream(name)!;
            using SKData data = SKData.Create(resource);
            typeface = SKTypeface.FromData(data);
            loaded[face] = typeface;
        }

        return typeface;
    }
}

using System.Globalization;
using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>
/// Skia's SVG names a font and leaves the letters to the viewer, who may not have it. This draws each letter as an
/// outline, and keeps the text itself, invisible, for searching and copying.
/// </summary>
internal static class SvgOutlines
{
    private const float Em = 1000;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly XNamespace Link = "http://www.w3.org/1999/xlink";

    public static byte[] Add(byte[] svg, Fonts fonts)
    {
        XElement root = XElement.Load(new MemoryStream(svg));
        SortedSet<(Face Face, int Letter)> used = [];
        foreach (XElement text in root.Descendants(Svg + "text").ToList())
        {
            text.Value = text.Value.Trim('\n', '\t', ' ');
            Face face = fonts.FaceOf((text.Attribute("font-family")?.Value ?? "").Split(',')[0]);
            text.AddBeforeSelf(Letters(text, face, used));
            text.SetAttributeValue("fill-opacity", "0");
        }

        root.AddFirst(new XElement(Svg + "defs", used.Select(glyph => Outline(fonts, glyph.Face, glyph.Letter))));
        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")!.Value} {root.Attribute("height")!.Value}");
        RenumberClips(root);
        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n");
    }

    /// <summary>A reference to the outline of each letter, at the letter's place.</summary>
    private static XElement Letters(XElement text, Face face, SortedSet<(Face, int)> used)
    {
        float[] xs = Numbers(text, "x");
        float[] ys = Numbers(text, "y");
        float scale = Numbers(text, "font-size")[0] / Em;
        XElement group = new(Svg + "g", text.Attribute("transform"), text.Attribute("fill"));
        foreach ((int k, Rune letter) in text.Value.EnumerateRunes().Take(xs.Length).Index())
        {
            used.Add((face, letter.Value));
            float y = ys[Math.Min(k, ys.Length - 1)];
            string place = FormattableString.Invariant($"translate({xs[k]:0.##} {y:0.##}) scale({scale:0.#####})");
            XAttribute outline = new(Link + "href", "#" + Id(face, letter.Value));
            group.Add(new XElement(Svg + "use", outline, new XAttribute("transform", place)));
        }

        return group;
    }

    private static XElement Outline(Fonts fonts, Face face, int letter)
    {
        using SKFont font = fonts.Font(face, Em);
        using SKPath? path = font.GetGlyphPath(font.GetGlyph(letter));
        return new(
            Svg + "path",
            new XAttribute("id", Id(face, letter)),
            new XAttribute("d", path?.ToSvgPathData() ?? "")
        );
    }

    /// <summary>
    /// Skia numbers clips by a counter of the process, so the same figure would give another file each time.
    /// </summary>
    private static void RenumberClips(XElement root)
    {
        Dictionary<string, string> references = [];
        int count = 0;
        foreach (XElement element in root.Descendants())
        {
            if (element.Name == Svg + "clipPath" && element.Attribute("id") is { } id)
            {
                string name = FormattableString.Invariant($"clip{++count}");
                references[$"url(#{id.Value})"] = $"url(#{name})";
                id.Value = name;
            }
            else if (element.Attribute("clip-path") is { } reference)
            {
                reference.Value = references[reference.Value];
            }
        }
    }

    private static string Id(Face face, int letter) =>
        face == Face.Upright ? Sentence.Of($"u{letter:x}") : Sentence.Of($"u{letter:x}-{face}");

    private static float[] Numbers(XElement element, string attribute) =>
        [
            .. (element.Attribute(attribute)?.Value ?? "0")
                .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(number => float.Parse(number, CultureInfo.InvariantCulture)),
        ];
}

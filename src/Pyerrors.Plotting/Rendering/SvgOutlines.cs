using System.Globalization;
using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace Pyerrors.Plotting;

/// <summary>
/// Skia's SVG names a font and leaves the letters to the viewer, who may not have it. This draws each letter as an outline,
/// and keeps the text itself, invisible, for searching and copying.
/// </summary>
internal static class SvgOutlines
{
    private const float Em = 1000;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly XNamespace Link = "http://www.w3.org/1999/xlink";

    public static byte[] Add(byte[] svg, Lettering lettering)
    {
        XElement root = XElement.Load(new MemoryStream(svg));
        using SKFont font = lettering.Font(Em);
        SortedSet<int> used = [];
        foreach (XElement text in root.Descendants(Svg + "text").ToList())
        {
            text.Value = text.Value.Trim('\n', '\t', ' ');
            float[] xs = Numbers(text, "x"),
                ys = Numbers(text, "y");
            float scale = Numbers(text, "font-size")[0] / Em;
            Rune[] letters = [.. text.Value.EnumerateRunes().Take(xs.Length)];
            used.UnionWith(letters.Select(letter => letter.Value));
            text.AddBeforeSelf(
                new XElement(
                    Svg + "g",
                    text.Attribute("transform"),
                    text.Attribute("fill"),
                    letters.Select(
                        (letter, k) =>
                            new XElement(
                                Svg + "use",
                                new XAttribute(Link + "href", "#" + Id(letter.Value)),
                                new XAttribute(
                                    "transform",
                                    FormattableString.Invariant(
                                        $"translate({xs[k]:0.##} {ys[Math.Min(k, ys.Length - 1)]:0.##}) scale({scale:0.#####})"
                                    )
                                )
                            )
                    )
                )
            );
            text.SetAttributeValue("fill-opacity", "0");
        }

        root.AddFirst(new XElement(Svg + "defs", used.Select(letter => Outline(font, letter))));
        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")!.Value} {root.Attribute("height")!.Value}");
        RenumberClips(root);
        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n");
    }

    private static XElement Outline(SKFont font, int letter)
    {
        using SKPath? path = font.GetGlyphPath(font.GetGlyph(letter));
        return new(Svg + "path", new XAttribute("id", Id(letter)), new XAttribute("d", path?.ToSvgPathData() ?? ""));
    }

    /// <summary>Skia numbers clips by a counter of the process, so the same figure would give another file each time.</summary>
    private static void RenumberClips(XElement root)
    {
        Dictionary<string, string> references = [];
        int count = 0;
        foreach (XElement element in root.Descendants())
        {
            if (element.Name == Svg + "clipPath" && element.Attribute("id") is { } id)
            {
                string name = FormattableString.Invariant($"clip{++count}");
                (references[$"url(#{id.Value})"], id.Value) = ($"url(#{name})", name);
            }
            else if (element.Attribute("clip-path") is { } reference)
            {
                reference.Value = references[reference.Value];
            }
        }
    }

    private static string Id(int letter) => FormattableString.Invariant($"u{letter:x}");

    private static float[] Numbers(XElement element, string attribute) =>
        [
            .. (element.Attribute(attribute)?.Value ?? "0")
                .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(number => float.Parse(number, CultureInfo.InvariantCulture)),
        ];
}

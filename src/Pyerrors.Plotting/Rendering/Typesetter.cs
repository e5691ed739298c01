using SkiaSharp;
using static Pyerrors.Plotting.LabelNode;

namespace Pyerrors.Plotting;

/// <summary>Sets a label in a size. The constants are parts of that size, chosen to suit DejaVu Sans.</summary>
internal sealed class Typesetter(Fonts fonts)
{
    private const float ScriptScale = 0.72f;
    private const float SubscriptDrop = 0.22f;
    private const float SuperscriptRise = 0.38f;

    /// <summary>Scripts of scripts would soon be too small to read, so none has a size below this one.</summary>
    private const float LeastSize = 7;

    /// <summary>The thickness of bars and root signs, a little under that of a letter's stem.</summary>
    private const float Rule = 0.06f;

    /// <summary>The least room between two things that stand one above the other.</summary>
    private const float Clearance = 0.13f;

    /// <summary>The height of the minus sign, which the bar of a fraction shares.</summary>
    private const float MinusHeight = 0.31f;

    private const float CapitalHeight = 0.73f;

    /// <summary>How far italic letters lean to the right for each unit of height.</summary>
    private const float Slant = 0.19f;

    public TextBox Set(LabelNode node, float size) =>
        node switch
        {
            Run run => SetRun(run, size),
            Gap gap => new() { Width = gap.Width * size },
            Row row => SetRow(row, size),
            Scripted scripted => SetScripts(scripted, size),
            Root root => SetRoot(root, size),
            Fraction fraction => SetFraction(fraction, size),
            _ => SetAccent((Accented)node, size),
        };

    private static float Smaller(float size) => Math.Min(size, Math.Max(LeastSize, ScriptScale * size));

    private TextBox SetRun(Run run, float size)
    {
        TextBox box = new();
        foreach (Run piece in fonts.Printable(run))
        {
            // Skia rounds the bounds of small letters to whole units, so large ones are measured.
            const float Measured = 200;
            using SKFont font = fonts.Font(piece.Face, Measured);
            float scale = size / Measured;
            float width = font.MeasureText(piece.Text, out SKRect ink);
            TextBox part = new()
            {
                Width = scale * width,
                Ascent = scale * -ink.Top,
                Descent = scale * ink.Bottom,
                Overhang = scale * Math.Max(0, ink.Right - width),
            };
            part.Letters.Add((piece, size, SKPoint.Empty));
            box.Append(part);
        }

        return box;
    }

    private TextBox SetRow(Row row, float size)
    {
        TextBox box = new();
        foreach (LabelNode item in row.Items)
        {
            box.Width += box.Overhang;
            box.Append(Set(item, size));
        }

        return box;
    }

    private TextBox SetScripts(Scripted scripted, float size)
    {
        TextBox box = Set(scripted.Body, size);
        TextBox below = Set(scripted.Below ?? Empty, Smaller(size));
        TextBox above = Set(scripted.Above ?? Empty, Smaller(size));
        float drop = SubscriptDrop * size;
        float rise = Math.Max(SuperscriptRise * size, box.Ascent - (0.6f * size));
        if (scripted is { Below: not null, Above: not null })
        {
            float room = (rise - above.Descent) + (drop - below.Ascent);
            float lacking = Math.Max(0, (Clearance * size) - room);
            drop += lacking / 2;
            rise += lacking / 2;
        }

        float end = box.Width;
        if (scripted.Below is not null)
        {
            box.Place(below, end, drop);
        }

        if (scripted.Above is not null)
        {
            box.Place(above, end + box.Overhang, -rise);
        }

        box.Overhang = Math.Max(below.Overhang, above.Overhang);
        return box;
    }

    private TextBox SetRoot(Root root, float size)
    {
        TextBox body = Set(root.Body, size);
        TextBox degree = Set(root.Degree ?? Empty, Smaller(Smaller(size)));
        float top = -(Math.Max(body.Ascent, CapitalHeight * size) + (Clearance * size));
        float bottom = Math.Max(body.Descent, 0.05f * size);
        float hook = bottom - (0.48f * size);
        float left = Math.Max(0.05f * size, degree.Width - (0.25f * size));
        float start = left + (0.58f * size);
        float end = start + body.Width + body.Overhang + (0.05f * size);
        TextBox box = new() { Width = end + (0.08f * size) };
        box.Place(degree, 0, hook - (0.1f * size));
        box.Place(body, start, 0);
        box.Stroke(
            Rule * size,
            new(left, hook + (0.06f * size)),
            new(left + (0.12f * size), hook),
            new(left + (0.28f * size), bottom),
            new(left + (0.52f * size), top),
            new(end, top)
        );
        return box;
    }

    private TextBox SetFraction(Fraction fraction, float size)
    {
        TextBox numerator = Set(fraction.Numerator, Smaller(size));
        TextBox denominator = Set(fraction.Denominator, Smaller(size));
        float margin = 0.1f * size;
        float width = Math.Max(numerator.Width, denominator.Width) + (3 * margin);
        float bar = -MinusHeight * size;
        TextBox box = new() { Width = width };
        box.Place(numerator, (width - numerator.Width) / 2, bar - (Clearance * size) - numerator.Descent);
        box.Place(denominator, (width - denominator.Width) / 2, bar + (Clearance * size) + denominator.Ascent);
        box.Stroke(Rule * size, new(margin, bar), new(width - margin, bar));
        return box;
    }

    private TextBox SetAccent(Accented accented, float size)
    {
        TextBox box = Set(accented.Body, size);
        bool leans = box.Letters.Exists(letters => letters.Run.Face == Face.Italic);
        float middle = (box.Width / 2) + (leans ? Slant * box.Ascent / 2 : 0);
        float half = Math.Max(0.17f * size, (box.Width / 2) - (0.09f * size));
        float y = -(box.Ascent + (Clearance * size));
        float height = 0.15f * size;
        float thickness = Rule * size;
        SKPoint At(float across, float up) => new(middle + (across * half), y - (up * height));

        switch (accented.Accent)
        {
            case Accent.Bar:
                box.Stroke(thickness, At(-1, 0), At(1, 0));
                break;
            case Accent.Hat:
                box.Stroke(thickness, At(-0.8f, 0), At(0, 1), At(0.8f, 0));
                break;
            case Accent.Tilde:
                IEnumerable<float> along = Enumerable.Range(-8, 17).Select(step => step / 8f);
                box.Stroke(thickness, [.. along.Select(x => At(x, 0.35f * (1 - float.SinPi(x))))]);
                break;
            case Accent.Arrow:
                float barb = 1 - (0.12f * size / half);
                box.Stroke(thickness, At(-1, 0.4f), At(1, 0.4f));
                box.Stroke(thickness, At(barb, 1), At(1, 0.4f), At(barb, -0.2f));
                break;
            case Accent.Dot:
                box.Stroke(2 * thickness, At(0, 0.2f), At(0.01f, 0.2f));
                break;
            case Accent.TwoDots:
                box.Stroke(2 * thickness, At(-0.55f, 0.2f), At(-0.54f, 0.2f));
                box.Stroke(2 * thickness, At(0.54f, 0.2f), At(0.55f, 0.2f));
                break;
            default:
                box.Stroke(thickness, new(0.15f * box.Width, height), new(0.85f * box.Width, y));
                break;
        }

        return box;
    }
}

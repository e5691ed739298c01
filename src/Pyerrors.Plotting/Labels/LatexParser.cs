using static Pyerrors.Plotting.LabelNode;

namespace Pyerrors.Plotting;

/// <summary>
/// Reads one line of text with formulas between dollar signs. It never fails: what it cannot read stays as it is typed,
/// and is listed in <see cref="Problems"/>.
/// </summary>
internal sealed class LatexParser(string source)
{
    private int position;

    /// <summary>Each continues the sentence "The label …".</summary>
    public List<string> Problems { get; } = [];

    private bool AtEnd => position >= source.Length;

    private char Next => AtEnd ? '\0' : source[position];

    public LabelNode Read() => ReadRow(new(), closer: null);

    /// <summary>Neighbouring letters of one face become one run, so that a file can be searched for them.</summary>
    private static Row Joined(List<LabelNode> items)
    {
        List<LabelNode> joined = [];
        foreach (LabelNode item in items)
        {
            if (item is Run run && joined.LastOrDefault() is Run last && last.Face == run.Face)
            {
                joined[^1] = last with { Text = last.Text + run.Text };
            }
            else
            {
                joined.Add(item);
            }
        }

        return new(joined);
    }

    /// <summary>In a formula, Latin letters and small Greek ones are italic unless a face is asked for.</summary>
    private static Run Letter(string text, Style style)
    {
        bool isVariable = style.IsMath && text[0] is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= 'α' and <= 'ϵ');
        return new(text, style.Face ?? (isVariable ? Face.Italic : Face.Upright));
    }

    private static bool IsOneOf(LabelNode? node, string signs) =>
        node is Run { Text: [var sign] } && signs.Contains(sign);

    private static bool IsFunction(LabelNode node) =>
        node is Scripted scripted
            ? IsFunction(scripted.Body)
            : node is Run run && LatexSymbols.Functions.Contains(run.Text);

    /// <summary>A formula ignores the spaces that were typed, and gets those of TeX.</summary>
    private static List<LabelNode> Spaced(List<LabelNode> items)
    {
        const string BeforeSign = LatexSymbols.Relations + LatexSymbols.Operators + "([{⟨,;";
        List<LabelNode> spaced = [];
        for (int k = 0; k < items.Count; k++)
        {
            LabelNode item = items[k];
            bool followsOperand = k > 0 && !IsOneOf(items[k - 1], BeforeSign);
            bool isLast = k == items.Count - 1;
            float before = 0;
            float after = 0;
            if (IsOneOf(item, LatexSymbols.Relations))
            {
                before = followsOperand ? LatexSymbols.ThickSpace : 0;
                after = LatexSymbols.ThickSpace;
            }
            else if (IsOneOf(item, LatexSymbols.Operators) && followsOperand)
            {
                before = LatexSymbols.MediumSpace;
                after = LatexSymbols.MediumSpace;
            }
            else if (IsOneOf(item, ",;"))
            {
                after = LatexSymbols.ThinSpace;
            }
            else if (IsFunction(item))
            {
                before = followsOperand ? LatexSymbols.ThinSpace : 0;
                after = !isLast && IsOneOf(items[k + 1], "([") ? 0 : LatexSymbols.ThinSpace;
            }

            if (before > 0)
            {
                spaced.Add(new Gap(before));
            }

            spaced.Add(item);
            if (after > 0 && !isLast)
            {
                spaced.Add(new Gap(after));
            }
        }

        return spaced;
    }

    /// <summary>Reads up to the closing character, and passes it.</summary>
    private Row ReadRow(Style style, char? closer)
    {
        style = style with { IsGrouped = closer is not null };
        List<LabelNode> items = [];
        while (!AtEnd && Next != closer && !(style.IsMath && Next == '$'))
        {
            if (style.IsMath && Next == ' ')
            {
                position++;
            }
            else if (Next is '_' or '^' && (style.IsMath || source.AsSpan(position + 1).StartsWith('{')))
            {
                AttachScript(items, style);
            }
            else if (TryReadSwitch() is { } face)
            {
                style = style with { Face = face };
            }
            else if (ReadAtom(style) is { } atom)
            {
                items.Add(atom);
            }
        }

        if (Next == closer)
        {
            position++;
        }
        else if (closer is not null)
        {
            Problems.Add($"lacks a closing {closer}");
        }

        return Joined(style.IsMath && !style.IsScript ? Spaced(items) : items);
    }

    private void AttachScript(List<LabelNode> items, Style style)
    {
        bool isBelow = Next == '_';
        position++;
        LabelNode script = ReadArgument(style with { IsScript = true }, isBelow ? "_" : "^");
        if (items.Count == 0)
        {
            items.Add(Empty);
        }

        // A second script of the other kind joins the first. One of the same kind follows it.
        Scripted scripted = new(items[^1]);
        if (items[^1] is Scripted earlier && (isBelow ? earlier.Below : earlier.Above) is null)
        {
            scripted = earlier;
        }

        items[^1] = isBelow ? scripted with { Below = script } : scripted with { Above = script };
    }

    private Face? TryReadSwitch()
    {
        int start = position;
        if (Next == '\\' && LatexSymbols.Switches.TryGetValue(ReadCommandName(), out Face face))
        {
            return face;
        }

        position = start;
        return null;
    }

    /// <summary>A group, a command or one letter. Null for a command that draws nothing.</summary>
    private LabelNode? ReadAtom(Style style)
    {
        if (Next == '\\')
        {
            return ReadCommand(style);
        }

        int length = char.IsSurrogatePair(source, position) ? 2 : 1;
        string letter = source.Substring(position, length);
        position += length;
        switch (letter)
        {
            case "$":
                return ReadRow(style with { IsMath = true, Face = null }, closer: '$');
            case "{" when style.IsGrouped:
                return ReadRow(style, closer: '}');
            case "}" when style.IsGrouped:
                Problems.Add("has a } that closes nothing");
                return new Run(letter);
            case "~" when style.IsMath:
                return new Gap(LatexSymbols.Spaces[" "]);
            case "-" when style.IsMath:
                return new Run("−");
            case "*" when style.IsMath:
                return new Run("∗");
            case "'" when style.IsMath:
                return new Run("′");
            default:
                return Letter(letter, style);
        }
    }

    private LabelNode? ReadCommand(Style style)
    {
        string name = ReadCommandName();
        string typed = "\\" + name;
        if (LatexSymbols.Characters.TryGetValue(name, out string? character))
        {
            return Letter(character, style);
        }

        if (LatexSymbols.Functions.Contains(name))
        {
            return new Run(name);
        }

        if (LatexSymbols.Spaces.TryGetValue(name, out float width))
        {
            return new Gap(width);
        }

        if (LatexSymbols.Sizes.Contains(name))
        {
            // "\left." stands for no bracket.
            position += Next == '.' ? 1 : 0;
            return null;
        }

        if (LatexSymbols.Accents.TryGetValue(name, out Accent accent))
        {
            return new Accented(ReadArgument(style, typed), accent);
        }

        if (LatexSymbols.MathFaces.TryGetValue(name, out Face face))
        {
            return ReadArgument(style with { Face = face }, typed);
        }

        if (LatexSymbols.TextFaces.TryGetValue(name, out face))
        {
            return ReadArgument(style with { Face = face, IsMath = false }, typed);
        }

        if (name is "frac" or "tfrac" or "dfrac")
        {
            Style small = style with { IsScript = true };
            LabelNode numerator = ReadArgument(small, typed);
            return new Fraction(numerator, ReadArgument(small, typed));
        }

        if (name == "sqrt")
        {
            LabelNode? degree = null;
            if (Next == '[')
            {
                position++;
                degree = ReadRow(style with { IsScript = true }, closer: ']');
            }

            return new Root(ReadArgument(style, typed), degree);
        }

        Problems.Add($"has the unknown command {typed}, which is drawn as it is typed");
        return new Run(typed);
    }

    /// <summary>After the backslash come letters, or one other character.</summary>
    private string ReadCommandName()
    {
        position++;
        int start = position;
        while (char.IsAsciiLetter(Next))
        {
            position++;
        }

        if (position == start && !AtEnd && char.IsAscii(Next))
        {
            position++;
        }

        return source[start..position];
    }

    private LabelNode ReadArgument(Style style, string owner)
    {
        while (Next == ' ')
        {
            position++;
        }

        if (AtEnd || Next is '$' or '}')
        {
            Problems.Add($"has nothing after {owner}");
            return Empty;
        }

        // In "m_\rm{eff}", which LaTeX's users do type, the switch belongs to the argument.
        if (TryReadSwitch() is { } face)
        {
            return ReadArgument(style with { Face = face }, owner);
        }

        return ReadAtom(style with { IsGrouped = true }) ?? Empty;
    }

    /// <param name="IsMath">Whether this is within dollar signs.</param>
    /// <param name="IsScript">Whether the letters are small, and operators get no room.</param>
    /// <param name="IsGrouped">Whether braces group. In the text around the formulas they are letters.</param>
    /// <param name="Face">The face that was asked for.</param>
    private readonly record struct Style(bool IsMath, bool IsScript, bool IsGrouped, Face? Face);
}

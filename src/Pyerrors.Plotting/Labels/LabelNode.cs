namespace Pyerrors.Plotting;

/// <summary>The shapes of letters. Each has an embedded font.</summary>
internal enum Face
{
    Upright,
    Italic,
    Bold,
    Script,
    Blackboard,
}

/// <summary>What can be set over, or through, a part of a formula.</summary>
internal enum Accent
{
    Bar,
    Hat,
    Tilde,
    Arrow,
    Dot,
    TwoDots,
    Slash,
}

/// <summary>A part of a label, before it is given a size.</summary>
internal abstract record LabelNode
{
    public static LabelNode Empty { get; } = new Row([]);

    /// <summary>Letters side by side.</summary>
    public sealed record Run(string Text, Face Face = Face.Upright) : LabelNode;

    /// <summary>Empty room, as a part of the size of the letters.</summary>
    public sealed record Gap(float Width) : LabelNode;

    public sealed record Row(IReadOnlyList<LabelNode> Items) : LabelNode;

    /// <summary>A subscript and a superscript stand one above the other.</summary>
    public sealed record Scripted(LabelNode Body, LabelNode? Below = null, LabelNode? Above = null) : LabelNode;

    public sealed record Root(LabelNode Body, LabelNode? Degree) : LabelNode;

    public sealed record Fraction(LabelNode Numerator, LabelNode Denominator) : LabelNode;

    public sealed record Accented(LabelNode Body, Accent Accent) : LabelNode;
}

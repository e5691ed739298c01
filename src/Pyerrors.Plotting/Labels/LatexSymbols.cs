namespace Pyerrors.Plotting;

/// <summary>The commands of LaTeX that labels know, without their backslashes.</summary>
internal static class LatexSymbols
{
    /// <summary>
    /// TeX's three spaces, in parts of the size of the letters: after a comma, around an operator, around a relation.
    /// </summary>
    public const float ThinSpace = 3f / 18;

    public const float MediumSpace = 4f / 18;

    public const float ThickSpace = 5f / 18;

    public const string Relations = "=<>≤≥≠≈∼≃≅≡∝≪≫≲≳→←↔⇒⇐⇔↦∈∉⊂⊃";

    public const string Operators = "+−±∓×⋅÷⊕⊗∧∨∩∪";

    public static readonly Dictionary<string, string> Characters = Table(
        """
        alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
        varkappa ϰ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ
        phi ϕ varphi φ chi χ psi ψ omega ω
        Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
        langle ⟨ rangle ⟩ lbrace { rbrace } lbrack [ rbrack ] vert | lvert | rvert | mid | Vert ‖ lVert ‖ rVert ‖ | ‖
        lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉
        pm ± mp ∓ times × cdot ⋅ div ÷ oplus ⊕ otimes ⊗ wedge ∧ vee ∨ cap ∩ cup ∪ ast ∗ star ⋆ circ ∘ bullet ∙
        le ≤ leq ≤ ge ≥ geq ≥ lt < gt > ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ ll ≪ gg ≫
        lesssim ≲ gtrsim ≳ in ∈ notin ∉ subset ⊂ supset ⊃ perp ⊥ parallel ∥
        to → rightarrow → longrightarrow → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐
        Leftrightarrow ⇔ mapsto ↦ uparrow ↑ downarrow ↓
        infty ∞ partial ∂ nabla ∇ hbar ℏ ell ℓ dagger † dag † ddagger ‡ prime ′ degree ° Re ℜ Im ℑ AA Å
        sum ∑ prod ∏ int ∫ oint ∮ forall ∀ exists ∃ emptyset ∅ Box □ square □ triangle △ diamond ⋄ odot ⊙
        ldots … dots … cdots ⋯ colon : backslash \ % % $ $ & & # # _ _ { { } }
        """
    );

    /// <summary>Names that are set upright, as in <c>\log</c>.</summary>
    public static readonly HashSet<string> Functions =
    [
        .. Split("sin cos tan cot sinh cosh tanh coth arcsin arccos arctan exp log ln min max lim det arg dim tr Tr"),
    ];

    /// <summary>Sizes are not chosen in a label, so these change nothing.</summary>
    public static readonly HashSet<string> Sizes =
    [
        .. Split("left right middle big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle limits nolimits"),
    ];

    public static readonly Dictionary<string, float> Spaces = new()
    {
        [","] = ThinSpace,
        [":"] = MediumSpace,
        [";"] = ThickSpace,
        ["!"] = -ThinSpace,
        [" "] = 1f / 3,
        ["quad"] = 1,
        ["qquad"] = 2,
    };

    public static readonly Dictionary<string, Accent> Accents = new()
    {
        ["bar"] = Accent.Bar,
        ["overline"] = Accent.Bar,
        ["hat"] = Accent.Hat,
        ["widehat"] = Accent.Hat,
        ["tilde"] = Accent.Tilde,
        ["widetilde"] = Accent.Tilde,
        ["vec"] = Accent.Arrow,
        ["dot"] = Accent.Dot,
        ["ddot"] = Accent.TwoDots,
        ["slashed"] = Accent.Slash,
        ["not"] = Accent.Slash,
    };

    /// <summary>Commands whose argument is a formula in another face.</summary>
    public static readonly Dictionary<string, Face> MathFaces = new()
    {
        ["mathrm"] = Face.Upright,
        ["mathsf"] = Face.Upright,
        ["mathtt"] = Face.Upright,
        ["operatorname"] = Face.Upright,
        ["mathit"] = Face.Italic,
        ["mathbf"] = Face.Bold,
        ["boldsymbol"] = Face.Bold,
        ["bm"] = Face.Bold,
        ["mathcal"] = Face.Script,
        ["mathscr"] = Face.Script,
        ["mathbb"] = Face.Blackboard,
    };

    /// <summary>Commands whose argument is text, in which spaces count.</summary>
    public static readonly Dictionary<string, Face> TextFaces = new()
    {
        ["text"] = Face.Upright,
        ["textrm"] = Face.Upright,
        ["textsf"] = Face.Upright,
        ["textnormal"] = Face.Upright,
        ["mbox"] = Face.Upright,
        ["textit"] = Face.Italic,
        ["textbf"] = Face.Bold,
    };

    /// <summary>Commands that change the face up to the end of their group, as in <c>m_{\rm eff}</c>.</summary>
    public static readonly Dictionary<string, Face> Switches = new()
    {
        ["rm"] = Face.Upright,
        ["sf"] = Face.Upright,
        ["it"] = Face.Italic,
        ["bf"] = Face.Bold,
        ["cal"] = Face.Script,
    };

    public static string NameOf(Accent accent) => Accents.First(entry => entry.Value == accent).Key;

    private static string[] Split(string list) => list.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static Dictionary<string, string> Table(string pairs) =>
        Split(pairs).Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
}

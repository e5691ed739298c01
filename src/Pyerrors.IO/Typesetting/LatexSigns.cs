using System.Text;

namespace Pyerrors.IO.Typesetting;

/// <summary>The signs of mathematics, at most of which pdfLaTeX would stop, as formulas that need no package.</summary>
internal static class LatexSigns
{
    /// <summary>Each sign is followed by its formula. Those that look alike are different characters.</summary>
    private const string Pairs = """
        α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ϑ \vartheta ι \iota
        κ \kappa ϰ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ϖ \varpi ρ \rho ϱ \varrho σ \sigma ς \varsigma
        τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega
        Γ \Gamma Δ \Delta ∆ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon ϒ \Upsilon Φ \Phi Ψ \Psi Ω \Omega
        ℓ \ell ħ \hbar ℏ \hbar ℎ h ℜ \Re ℑ \Im ℘ \wp ℵ \aleph ∞ \infty ∂ \partial ∇ \nabla ∅ \emptyset
        ℬ \mathcal{B} ℰ \mathcal{E} ℱ \mathcal{F} ℋ \mathcal{H} ℐ \mathcal{I} ℒ \mathcal{L} ℳ \mathcal{M} ℛ \mathcal{R}
        ℂ \mathbf{C} ℕ \mathbf{N} ℚ \mathbf{Q} ℝ \mathbf{R} ℤ \mathbf{Z} 𝟙 \mathbf{1}
        ′ ' ″ '' ‴ ''' − - ± \pm ∓ \mp × \times · \cdot ⋅ \cdot ∙ \bullet ∗ \ast ⋆ \star ∘ \circ ∕ / ∖ \setminus
        ⊕ \oplus ⊖ \ominus ⊗ \otimes ⊙ \odot ☉ \odot ∧ \wedge ∨ \vee ∩ \cap ∪ \cup
        √ \surd ∑ \sum ∏ \prod ∫ \int ∮ \oint ∀ \forall ∃ \exists ⋯ \cdots
        ≤ \leq ⩽ \leq ≦ \leq ≥ \geq ⩾ \geq ≧ \geq ≪ \ll ≫ \gg ≠ \neq ≡ \equiv ≔ := ≐ \doteq ∝ \propto
        ≈ \approx ∼ \sim ≃ \simeq ≅ \cong ≲ \stackrel{<}{\scriptstyle\sim} ≳ \stackrel{>}{\scriptstyle\sim}
        ∈ \in ∉ \notin ⊂ \subset ⊃ \supset ⊆ \subseteq ⊇ \supseteq ⊥ \perp ⟂ \perp ∥ \parallel ∣ \vert
        → \to ← \leftarrow ↔ \leftrightarrow ↑ \uparrow ↓ \downarrow ⟶ \longrightarrow ↦ \mapsto
        ⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow
        ⟨ \langle ⟩ \rangle ⌊ \lfloor ⌋ \rfloor ⌈ \lceil ⌉ \rceil △ \triangle ⋄ \diamond ✓ \surd
        ᵦ _\beta ᵧ _\gamma ᵨ _\rho ᵩ _\varphi ᵪ _\chi
        """;

    private const string CapitalsLikeLatin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧ";
    private const string TheirLatin = "ABEZHIKMNOPTX";

    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    private const string SubscriptsOnTheLine = "0123456789+-=()aehijklmnoprstuvx";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ";
    private const string SuperscriptsOnTheLine = "0123456789+-=()abcdefghijklmnoprstuvwxyzT";

    /// <summary>Where Unicode's alphabets for formulas begin, which text that is copied from a PDF has.</summary>
    private const int ItalicCapitalA = 0x1D434;
    private const int ItalicSmallA = 0x1D44E;
    private const int ScriptCapitalA = 0x1D49C;
    private const int ItalicCapitalAlpha = 0x1D6E2;

    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string ItalicGreekOrder = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    private static readonly Dictionary<Rune, string> Formulas = MakeFormulas();

    /// <summary>Without dollar signs; null for any other character.</summary>
    public static string? FormulaOf(Rune sign) => Formulas.GetValueOrDefault(sign);

    private static Dictionary<Rune, string> MakeFormulas()
    {
        Dictionary<Rune, string> formulas = [];
        foreach (string[] pair in Pairs.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Chunk(2))
        {
            formulas.Add(Rune.GetRuneAt(pair[0], 0), pair[1]);
        }

        void AddEach(string signs, string letters, Func<char, string> formula)
        {
            foreach ((char sign, char letter) in signs.Zip(letters))
            {
                formulas.Add(new(sign), formula(letter));
            }
        }

        void AddFrom(int first, string letters, Func<char, string> formula)
        {
            foreach ((int place, char letter) in letters.Index())
            {
                formulas.Add(new(first + place), formula(letter));
            }
        }

        // Two older pairs of angle brackets, which an editor might turn into each other.
        AddEach("\u2329\u232a\u3008\u3009", "⟨⟩⟨⟩", bracket => formulas[new(bracket)]);
        AddEach(CapitalsLikeLatin, TheirLatin, letter => $@"\mathrm{{{letter}}}");
        AddEach(Subscripts, SubscriptsOnTheLine, letter => $"_{letter}");
        AddEach(Superscripts, SuperscriptsOnTheLine, letter => $"^{letter}");
        AddFrom(ItalicCapitalA, Latin, letter => $"{letter}");
        AddFrom(ItalicSmallA, Latin, letter => $"{char.ToLowerInvariant(letter)}");
        AddFrom(ScriptCapitalA, Latin, letter => $@"\mathcal{{{letter}}}");
        AddFrom(ItalicCapitalAlpha, ItalicGreekOrder, letter => formulas[new(letter)]);
        return formulas;
    }
}

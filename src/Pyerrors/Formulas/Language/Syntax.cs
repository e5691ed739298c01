namespace Pyerrors.Formulas;

/// <summary>A part of a formula as it was written, before sums, indices and definitions are expanded.</summary>
internal abstract record Syntax
{
    public sealed record Number(double Value) : Syntax;

    /// <summary>A name, with the indices that follow it in brackets, if any.</summary>
    public sealed record Name(string Word, Syntax[] Indices, string Text) : Syntax;

    public sealed record Negation(Syntax Operand) : Syntax;

    /// <summary>Operators applied from left to right. It is flat, so that a long sum needs no deep recursion.</summary>
    public sealed record Chain(Syntax First, List<(MathFunction Operator, Syntax Operand)> Rest) : Syntax;

    /// <summary>A call of one of the language's functions.</summary>
    public sealed record Call(string Function, Syntax[] Arguments) : Syntax;

    /// <summary>A use of one of the user's definitions.</summary>
    public sealed record Use(string Definition, Syntax[] Arguments) : Syntax;

    public sealed record Sum(string Variable, Syntax First, Syntax Last, Syntax Term, string Text) : Syntax;
}

/// <summary>A formula, or the right side of a definition, as it was read.</summary>
/// <param name="Root">The whole of it.</param>
/// <param name="Words">The names in it without their indices, other than its own arguments and sum variables.</param>
/// <param name="Uses">The definitions that it uses directly.</param>
internal sealed record SyntaxTree(Syntax Root, IReadOnlySet<string> Words, IReadOnlySet<string> Uses);

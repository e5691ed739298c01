using System.Management.Automation;
using System.Management.Automation.Language;
using Pyerrors.Formulas;

namespace Pyerrors.Pwsh;

/// <summary>
/// Translates a script block into a formula. This part has the statements: local assignments, foreach over a range,
/// which is written out, and the result.
/// </summary>
internal sealed partial class ScriptBlockTranslator(ScriptBlock block)
{
    /// <summary>A message quotes at most this many characters of the block.</summary>
    private const int MaxQuote = 80;

    private readonly Tape tape = new();

    /// <summary>The node that each parameter and each assigned variable stands for.</summary>
    private readonly Dictionary<string, int> locals = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The parameters that are used with an index, as they were declared.</summary>
    private readonly HashSet<string> families = new(
        ScriptBlockFunction.IndexedParameters(block),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, Obs> captured = [];
    private string? variable;
    private int depth;

    public Formula Translate()
    {
        ScriptBlockAst body = ScriptBlockFunction.Body(block);
        bool hasOtherBlocks = body.BeginBlock is not null || body.ProcessBlock is not null;
        if (hasOtherBlocks || body.EndBlock is not { Statements.Count: > 0, Traps: null })
        {
            throw Unsupported(body, "it must be a plain list of assignments that ends in an expression");
        }

        DeclareParameters();
        Run(body.EndBlock.Statements.SkipLast(1));
        StatementAst last = body.EndBlock.Statements[^1];
        int result = Translate((last as ReturnStatementAst)?.Pipeline ?? last);
        return tape.Finish(ScriptBlockFunction.Describe(block), result).With(variable, captured);
    }

    /// <summary>A type such as [int] would round what it is given.</summary>
    private static bool KeepsValue(ITypeName type)
    {
        Type? known = type.GetReflectionType();
        Type? element = known is { IsArray: true } ? known.GetElementType() : known;
        return element == typeof(double) || element == typeof(object) || element == typeof(Obs);
    }

    private static bool IsScalarCast(ConvertExpressionAst cast) =>
        !cast.Type.TypeName.IsArray && KeepsValue(cast.Type.TypeName);

    private static BinaryFunction? Operator(TokenKind kind) =>
        kind switch
        {
            TokenKind.Plus or TokenKind.PlusEquals => Elementary.Add,
            TokenKind.Minus or TokenKind.MinusEquals => Elementary.Subtract,
            TokenKind.Multiply or TokenKind.MultiplyEquals => Elementary.Multiply,
            TokenKind.Divide or TokenKind.DivideEquals => Elementary.Divide,
            _ => null,
        };

    /// <summary>What a statement or a pair of parentheses holds, where that is one expression.</summary>
    private static Ast Inner(Ast node) =>
        node switch
        {
            PipelineAst { PipelineElements: [CommandExpressionAst only] } => Inner(only),
            CommandExpressionAst { Redirections.Count: 0 } statement => Inner(statement.Expression),
            ParenExpressionAst parentheses => Inner(parentheses.Pipeline),
            SubExpressionAst { SubExpression.Statements: [StatementAst only] } => Inner(only),
            _ => node,
        };

    private static PyerrorsException Unsupported(Ast node, string reason)
    {
        IScriptExtent place = node.Extent;
        string quote = place.Text.Length > MaxQuote ? place.Text[..MaxQuote] + "…" : place.Text;
        return Fault.Argument(
            "UnsupportedScriptBlock",
            $"'{quote}' (line {place.StartLineNumber}, character {place.StartColumnNumber}) "
                + $"cannot be differentiated exactly: {reason}. -NumericalDerivative runs the block as it is."
        );
    }

    private void DeclareParameters()
    {
        bool Rounds(Ast node) =>
            node is TypeConstraintAst { Parent: ParameterAst parameter } type
            && (!KeepsValue(type.TypeName) || (type.TypeName.IsArray && !IsFamily(parameter.Name)));

        Ast? constraint = block.Ast.Find(Rounds, searchNestedScriptBlocks: true);
        if (constraint is not null)
        {
            throw Unsupported(constraint.Parent, "a parameter can only be a [double]");
        }

        string[] names = ScriptBlockFunction.ParameterNames(block);
        foreach (string name in names.Where(name => !families.Contains(name)))
        {
            locals[name] = tape.Name(name);
        }

        variable = names.Length > 0 && !families.Contains(names[0]) ? names[0] : null;
    }

    private bool IsFamily(Ast node) =>
        node is VariableExpressionAst name && families.Contains(name.VariablePath.UserPath);

    private void Run(IEnumerable<StatementAst> statements)
    {
        foreach (StatementAst statement in statements)
        {
            switch (statement)
            {
                case AssignmentStatementAst assignment:
                    Assign(assignment);
                    break;
                case ForEachStatementAst { Body.Traps: null } loop:
                    Repeat(loop);
                    break;
                default:
                    throw Unsupported(statement, "only assignments and foreach can come before the result");
            }
        }
    }

    private void Assign(AssignmentStatementAst assignment)
    {
        ExpressionAst target =
            assignment.Left is ConvertExpressionAst cast && IsScalarCast(cast) ? cast.Child : assignment.Left;
        string name = LocalName(target, assignment);
        if (assignment.Operator == TokenKind.Equals)
        {
            locals[name] = Translate(assignment.Right);
            return;
        }

        BinaryFunction update = Operator(assignment.Operator) ?? throw Unsupported(assignment, "it is not arithmetic");
        locals[name] = tape.Call(update, Translate(target), Translate(assignment.Right));
    }

    private string LocalName(ExpressionAst target, Ast statement) =>
        target is VariableExpressionAst { VariablePath: { IsUnqualified: true } path } && !IsFamily(target)
            ? path.UserPath
            : throw Unsupported(statement, "only a local variable can be assigned");

    /// <summary>As in PowerShell, a range whose end is below its start counts down.</summary>
    private void Repeat(ForEachStatementAst loop)
    {
        if (Inner(loop.Condition) is not BinaryExpressionAst { Operator: TokenKind.DotDot } range)
        {
            throw Unsupported(loop.Condition, "foreach must run over a range, such as 0..3");
        }

        string name = LocalName(loop.Variable, loop);
        long first = WholeNumber(range.Left);
        long last = WholeNumber(range.Right);
        long count = Math.Abs(last - first) + 1;
        tape.CheckRoomFor(count);
        for (long k = 0; k < count; k++)
        {
            tape.Spend();
            locals[name] = tape.Number(first + (k * Math.Sign(last - first)));
            Run(loop.Body.Statements);
        }
    }

    private int WholeNumber(Ast expression) =>
        tape.NumberAt(Translate(expression)) is { } number
        && double.IsInteger(number)
        && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw Unsupported(expression, "an index or the end of a range must be a whole number, and no parameter");
}

using System.Management.Automation;
using System.Management.Automation.Language;
using Pyerrors.Formulas;

namespace Pyerrors.Pwsh;

/// <summary>
/// Translates a script block into a formula: arithmetic, [Math] calls, the functions of an observable, local assignments,
/// and captured numbers and observables, which are read once, now.
/// </summary>
internal sealed class ScriptBlockTranslator(ScriptBlock block)
{
    private readonly Tape tape = new();
    private readonly Dictionary<string, int> locals = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Obs> captured = [];
    private string? variable;
    private int depth;

    public Formula Translate()
    {
        ScriptBlockAst body = ScriptBlockFunction.Body(block);
        if (
            (body.BeginBlock ?? body.ProcessBlock) is not null
            || body.EndBlock is not { Statements.Count: > 0, Traps: null }
        )
        {
            throw Unsupported(body, "it must be a plain list of assignments that ends in an expression");
        }

        foreach (string name in ScriptBlockFunction.ParameterNames(block))
        {
            locals[name] = tape.Name(name);
            variable ??= name;
        }

        // A type such as [int] would round what the parameter is given.
        if (
            block.Ast.Find(
                node => node is TypeConstraintAst { Parent: ParameterAst } type && !KeepsValue(type.TypeName),
                searchNestedScriptBlocks: true
            ) is
            { } constraint
        )
        {
            throw Unsupported(constraint.Parent, "a parameter can only be a [double]");
        }

        foreach (StatementAst statement in body.EndBlock.Statements.SkipLast(1))
        {
            Assign(
                statement as AssignmentStatementAst
                    ?? throw Unsupported(statement, "only assignments can come before the result")
            );
        }

        StatementAst last = body.EndBlock.Statements[^1];
        int result = Translate((last as ReturnStatementAst)?.Pipeline ?? last);
        return tape.Finish(ScriptBlockFunction.Describe(block), result).With(variable, captured);
    }

    private static bool KeepsValue(ITypeName type) =>
        type.GetReflectionType() is { } known
        && (known == typeof(double) || known == typeof(object) || known == typeof(Obs));

    private static BinaryFunction? Operator(TokenKind kind) =>
        kind switch
        {
            TokenKind.Plus or TokenKind.PlusEquals => Elementary.Add,
            TokenKind.Minus or TokenKind.MinusEquals => Elementary.Subtract,
            TokenKind.Multiply or TokenKind.MultiplyEquals => Elementary.Multiply,
            TokenKind.Divide or TokenKind.DivideEquals => Elementary.Divide,
            _ => null,
        };

    private static bool IsMath(ExpressionAst target) =>
        target is TypeExpressionAst type
        && type.TypeName.GetReflectionType() is { } known
        && (known == typeof(Math) || known == typeof(double));

    private static PyerrorsException Unsupported(Ast node, string reason) =>
        Fault.Argument(
            "UnsupportedScriptBlock",
            $"'{(node.Extent.Text.Length > 80 ? node.Extent.Text[..80] + "…" : node.Extent.Text)}' (line {node.Extent.StartLineNumber}, character {node.Extent.StartColumnNumber}) cannot be differentiated exactly: {reason}. -NumericalDerivative runs the block as it is."
        );

    private void Assign(AssignmentStatementAst assignment)
    {
        ExpressionAst target =
            assignment.Left is ConvertExpressionAst typed && KeepsValue(typed.Type.TypeName)
                ? typed.Child
                : assignment.Left;
        if (
            target is not VariableExpressionAst { VariablePath: { IsUnqualified: true } path }
            || (assignment.Operator != TokenKind.Equals && Operator(assignment.Operator) is null)
        )
        {
            throw Unsupported(assignment, "only a local variable can be assigned");
        }

        locals[path.UserPath] = Operator(assignment.Operator) is { } update
            ? tape.Call(update, Translate(target), Translate(assignment.Right))
            : Translate(assignment.Right);
    }

    private int Translate(Ast node)
    {
        if (++depth > FormulaParser.MaxDepth)
        {
            throw Fault.Limit(
                "FormulaTooDeep",
                $"The script block is nested deeper than the limit of {FormulaParser.MaxDepth} levels."
            );
        }

        int result = node switch
        {
            PipelineAst { PipelineElements: [CommandExpressionAst only] } => Translate(only),
            CommandExpressionAst { Redirections.Count: 0 } statement => Translate(statement.Expression),
            ParenExpressionAst inner => Translate(inner.Pipeline),
            SubExpressionAst { SubExpression.Statements: [var only] } => Translate(only),
            ConvertExpressionAst cast when KeepsValue(cast.Type.TypeName) => Translate(cast.Child),
            ConstantExpressionAst { Value: not string } literal
                when Arguments.TryNumber(literal.Value, out double number) => tape.Number(number),
            UnaryExpressionAst { TokenKind: TokenKind.Plus } unary => Translate(unary.Child),
            UnaryExpressionAst { TokenKind: TokenKind.Minus } unary => tape.Call(
                Elementary.Negate,
                Translate(unary.Child)
            ),
            BinaryExpressionAst binary when Operator(binary.Operator) is { } function => tape.Call(
                function,
                Translate(binary.Left),
                Translate(binary.Right)
            ),
            InvokeMemberExpressionAst call => Call(call),
            VariableExpressionAst name when locals.TryGetValue(name.VariablePath.UserPath, out int local) => local,
            VariableExpressionAst { VariablePath.UserPath: "_" or "PSItem" }
                when ScriptBlockFunction.ParameterNames(block).Length == 0 => tape.Name(variable = "x"),
            VariableExpressionAst or MemberExpressionAst or IndexExpressionAst => Capture((ExpressionAst)node),
            _ => throw Unsupported(node, "it is not arithmetic, a [Math] call, a variable or a number"),
        };
        depth--;
        return result;
    }

    private int Call(InvokeMemberExpressionAst call)
    {
        if (call.Member is not StringConstantExpressionAst member || (call.Static && !IsMath(call.Expression)))
        {
            throw Unsupported(call, "only the functions of [Math] and of an observable can be called");
        }

        string name = member.Value.ToLowerInvariant();
        List<int> arguments = [.. (call.Arguments ?? []).Select(Translate)];
        name = name switch
        {
            "reciprocalgamma" => "rgamma",
            "gammasign" => "gammasgn",
            "multiloggamma" => "multigammaln",
            "logbeta" => "betaln",
            "besseliscaled" => "besselie",
            _ => name,
        };
        if (!call.Static)
        {
            // An observable's method takes the orders as its arguments, and they come first in a formula.
            arguments.Insert(
                FunctionTable.Find(name)?.IsDifferentiable(0) == false ? arguments.Count : 0,
                Translate(call.Expression)
            );
        }

        if (name == "log" && arguments is [int x, int logBase])
        {
            return tape.Call(
                Elementary.Divide,
                tape.Call(Elementary.Logarithm, x),
                tape.Call(Elementary.Logarithm, logBase)
            );
        }

        string? problem = FunctionTable.CheckCall(name, arguments.Count);
        return problem is null ? tape.Call(name, arguments) : throw Unsupported(call, problem);
    }

    private int Capture(ExpressionAst expression)
    {
        object? value = Read(expression);
        if (value is Obs obs)
        {
            string name = $"({expression.Extent.Text})";
            captured[name] = obs;
            return tape.Name(name);
        }

        return value is not string && Arguments.TryNumber(value, out double number)
            ? tape.Number(number)
            : throw Unsupported(
                expression,
                $"it must be a parameter, a number or an observable, but is {Arguments.Describe(value)}"
            );
    }

    /// <summary>The value of a variable, a property or an element from outside the block, as the block itself would see it.</summary>
    private object? Read(ExpressionAst expression)
    {
        if (
            expression.Find(
                part =>
                    part is VariableExpressionAst name
                        ? locals.ContainsKey(name.VariablePath.UserPath)
                        : part
                            is InvokeMemberExpressionAst
                                or not (
                                    MemberExpressionAst
                                    or IndexExpressionAst
                                    or ConstantExpressionAst
                                    or TypeExpressionAst
                                    or ArrayLiteralAst
                                ),
                true
            )
            is not null
        )
        {
            throw Unsupported(expression, "an element or property must not depend on the block's own variables");
        }

        ScriptBlock reader = ScriptBlock.Create($", {expression.Extent.Text}");
        try
        {
            return Arguments.Unwrap((block.Module?.NewBoundScriptBlock(reader) ?? reader).Invoke().FirstOrDefault());
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw Unsupported(expression, failure.Message.TrimEnd('.'));
        }
    }
}

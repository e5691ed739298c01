using System.Management.Automation;
using System.Management.Automation.Language;
using Pyerrors.Formulas;

namespace Pyerrors.Pwsh;

// Arithmetic, [Math] calls, the functions of an observable, indexed parameters, and numbers and observables from
// outside, which are read once, now.
internal sealed partial class ScriptBlockTranslator
{
    /// <summary>The methods of an observable whose function has another name in a formula.</summary>
    private static readonly Dictionary<string, string> FunctionOfMethod = new()
    {
        ["reciprocalgamma"] = "rgamma",
        ["gammasign"] = "gammasgn",
        ["multiloggamma"] = "multigammaln",
        ["logbeta"] = "betaln",
        ["besseliscaled"] = "besselie",
    };

    /// <summary>What was read from outside, by its text. A loop asks for the same again and again.</summary>
    private readonly Dictionary<string, object?> outside = [];

    private static bool IsMath(ExpressionAst target)
    {
        Type? type = (target as TypeExpressionAst)?.TypeName.GetReflectionType();
        return type == typeof(Math) || type == typeof(double);
    }

    private int Translate(Ast node)
    {
        tape.Spend();
        depth++;
        if (depth > FormulaParser.MaxDepth)
        {
            throw Fault.Limit(
                "FormulaTooDeep",
                $"The script block is nested deeper than the limit of {FormulaParser.MaxDepth} levels."
            );
        }

        Ast expression = Inner(node);
        int result = expression switch
        {
            ConvertExpressionAst cast when IsScalarCast(cast) => Translate(cast.Child),
            ConstantExpressionAst { Value: not string } literal
                when Arguments.TryNumber(literal.Value, out double number) => tape.Number(number),
            UnaryExpressionAst { TokenKind: TokenKind.Plus } unary => Translate(unary.Child),
            UnaryExpressionAst { TokenKind: TokenKind.Minus } unary => Negate(unary),
            BinaryExpressionAst binary when Operator(binary.Operator) is not null => Combine(binary),
            InvokeMemberExpressionAst call => Call(call),
            VariableExpressionAst name => Variable(name),
            IndexExpressionAst element when IsFamily(element.Target) => Element(element),
            MemberExpressionAst or IndexExpressionAst => Capture((ExpressionAst)expression),
            _ => throw Unsupported(expression, "it is not arithmetic, a [Math] call, a variable or a number"),
        };
        depth--;
        return result;
    }

    private int Negate(UnaryExpressionAst unary) => tape.Call(Elementary.Negate, Translate(unary.Child));

    private int Combine(BinaryExpressionAst binary) =>
        tape.Call(Operator(binary.Operator)!, Translate(binary.Left), Translate(binary.Right));

    private int Variable(VariableExpressionAst name)
    {
        if (locals.TryGetValue(name.VariablePath.UserPath, out int local))
        {
            return local;
        }

        if (IsFamily(name))
        {
            throw Unsupported(name, "a parameter that has an index in one place needs it everywhere");
        }

        if (name.VariablePath.UserPath is "_" or "PSItem" && ScriptBlockFunction.ParameterNames(block).Length == 0)
        {
            variable = "x";
            return tape.Name(variable);
        }

        return Capture(name);
    }

    /// <summary>$a[0] and $V[0, 1] are the names a[0] and V[0,1].</summary>
    private int Element(IndexExpressionAst element)
    {
        families.TryGetValue(((VariableExpressionAst)element.Target).VariablePath.UserPath, out string? family);
        int[] indices = IndicesOf(element);
        return Array.TrueForAll(indices, index => index >= 0)
            ? tape.Name(NameMatching.Indexed(family!, indices))
            : throw Unsupported(element, "a parameter has no last element for a negative index to count from");
    }

    private int[] IndicesOf(IndexExpressionAst element) =>
        element.Index is ArrayLiteralAst list ? [.. list.Elements.Select(WholeNumber)] : [WholeNumber(element.Index)];

    private int Call(InvokeMemberExpressionAst call)
    {
        if (call.Member is not StringConstantExpressionAst member || (call.Static && !IsMath(call.Expression)))
        {
            throw Unsupported(call, "only the functions of [Math] and of an observable can be called");
        }

        string method = member.Value.ToLowerInvariant();
        string name = FunctionOfMethod.GetValueOrDefault(method, method);
        List<int> arguments = [.. (call.Arguments ?? []).Select(Translate)];
        if (!call.Static)
        {
            // An observable's method takes the orders as its arguments, and they come first in a formula.
            bool takesOrders = FunctionTable.Find(name)?.IsDifferentiable(0) == false;
            arguments.Insert(takesOrders ? arguments.Count : 0, Translate(call.Expression));
        }

        if (name == "log" && arguments is [int x, int logBase])
        {
            int logarithm = tape.Call(Elementary.Logarithm, x);
            return tape.Call(Elementary.Divide, logarithm, tape.Call(Elementary.Logarithm, logBase));
        }

        string? problem = FunctionTable.CheckCall(name, arguments.Count);
        return problem is null ? tape.Call(name, arguments) : throw Unsupported(call, problem);
    }

    private int Capture(ExpressionAst expression)
    {
        string text = OutsideText(expression);
        if (!outside.TryGetValue(text, out object? value))
        {
            value = Read(text, expression);
            outside[text] = value;
        }

        if (value is Obs obs)
        {
            string name = $"({text})";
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

    /// <summary>
    /// The code that reads a value from outside, with the present value of any index that a loop sets.
    /// </summary>
    private string OutsideText(ExpressionAst expression)
    {
        if (expression.Find(IsComputedHere, searchNestedScriptBlocks: true) is null)
        {
            return expression.Extent.Text;
        }

        return expression is IndexExpressionAst element
            ? NameMatching.Indexed(OutsideText(element.Target), IndicesOf(element))
            : throw Unsupported(expression, "an element or property must not depend on the block's own variables");
    }

    private bool IsComputedHere(Ast part) =>
        part switch
        {
            VariableExpressionAst name => IsFamily(name) || locals.ContainsKey(name.VariablePath.UserPath),
            InvokeMemberExpressionAst => true,
            MemberExpressionAst or IndexExpressionAst => false,
            ConstantExpressionAst or TypeExpressionAst or ArrayLiteralAst => false,
            _ => true,
        };

    /// <summary>
    /// A variable, a property or an element from outside the block, as the block itself would see it.
    /// </summary>
    private object? Read(string text, Ast place)
    {
        ScriptBlock reader = ScriptBlock.Create($", {text}");
        try
        {
            return Arguments.Unwrap((block.Module?.NewBoundScriptBlock(reader) ?? reader).Invoke().FirstOrDefault());
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw Unsupported(place, failure.Message.TrimEnd('.'));
        }
    }
}

using System.Management.Automation;
using System.Management.Automation.Language;

namespace Pyerrors.Pwsh;

/// <summary>A script block that is run as it is, on plain numbers, and differentiated numerically.</summary>
internal static class ScriptBlockFunction
{
    public static Formula Create(ScriptBlock block)
    {
        string[] names = ParameterNames(block);
        string text = Describe(block);
        double Call(double[] x)
        {
            try
            {
                var results =
                    names.Length > 0
                        ? block.Invoke([.. x.Cast<object>()])
                        : block.InvokeWithContext(null, [new("_", x[0])]);
                return results.Count == 1 && Arguments.TryNumber(results[0], out double value)
                    ? value
                    : throw Fault.Argument(
                        "BadScriptBlock",
                        $"With -NumericalDerivative, {text} must return one plain number, but gave {(results.Count == 1 ? Arguments.Describe(results[0]) : $"{results.Count} items")}. Pass an observable as a parameter, with -Constant or -Variable."
                    );
            }
            catch (RuntimeException failure) when (failure is not PipelineStoppedException)
            {
                throw Fault.Argument(
                    "BadScriptBlock",
                    $"{text} failed at {string.Join(", ", x.Select(number => FormattableString.Invariant($"{number:G6}")))}: {failure.Message}"
                );
            }
        }

        return Formula.FromFunction(names.Length > 0 ? names : ["x"], Call, text);
    }

    /// <summary>In a formula t is the time and T the extent. In PowerShell they are one variable, and a block with both computes nonsense.</summary>
    public static ScriptBlock CheckTime(ScriptBlock block) =>
        block
            .Ast.FindAll(node => node is VariableExpressionAst { VariablePath.UserPath: "t" or "T" }, true)
            .DistinctBy(node => node.Extent.Text)
            .Count() < 2
            ? block
            : throw Fault.Argument(
                "AmbiguousName",
                $"{Describe(block)} has both $t and $T, which are the same variable in PowerShell. Give the extent another name, such as $extent."
            );

    /// <summary>The body of a script block, or of a function passed as <c>${function:name}</c>.</summary>
    public static ScriptBlockAst Body(ScriptBlock block) =>
        (block.Ast as FunctionDefinitionAst)?.Body ?? (ScriptBlockAst)block.Ast;

    public static string[] ParameterNames(ScriptBlock block) =>
        [
            .. ((block.Ast as FunctionDefinitionAst)?.Parameters ?? Body(block).ParamBlock?.Parameters)?.Select(
                parameter => parameter.Name.VariablePath.UserPath
            ) ?? [],
        ];

    /// <summary>The block on one line.</summary>
    public static string Describe(ScriptBlock block) =>
        $"{{ {string.Join(' ', block.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))} }}";
}

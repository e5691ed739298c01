using System.Collections.ObjectModel;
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
        string? indexed = IndexedParameters(block).FirstOrDefault();
        if (indexed is not null)
        {
            // PowerShell would take $a[0] for the number itself, and $a[1] for zero.
            throw Fault.Argument(
                "BadScriptBlock",
                $"With -NumericalDerivative each parameter is one number, but {text} has an index on ${indexed}. "
                    + $"Give each element a parameter of its own."
            );
        }

        return Formula.FromFunction(names.Length > 0 ? names : ["x"], x => Call(block, names.Length > 0, x), text);
    }

    /// <summary>
    /// In a formula t is the time and T the extent. In PowerShell they are one variable, and a block with both computes
    /// nonsense.
    /// </summary>
    public static ScriptBlock CheckTime(ScriptBlock block)
    {
        static bool IsTime(Ast node) => node is VariableExpressionAst { VariablePath.UserPath: "t" or "T" };
        int spellings = block.Ast.FindAll(IsTime, true).DistinctBy(node => node.Extent.Text).Count();
        return spellings < 2
            ? block
            : throw Fault.Argument(
                "AmbiguousName",
                $"{Describe(block)} has both $t and $T, which are the same variable in PowerShell. "
                    + $"Give the extent another name, such as $extent."
            );
    }

    /// <summary>The body of a script block, or of a function passed as <c>${function:name}</c>.</summary>
    public static ScriptBlockAst Body(ScriptBlock block) =>
        (block.Ast as FunctionDefinitionAst)?.Body ?? (ScriptBlockAst)block.Ast;

    public static string[] ParameterNames(ScriptBlock block)
    {
        IEnumerable<ParameterAst> parameters =
            (block.Ast as FunctionDefinitionAst)?.Parameters ?? Body(block).ParamBlock?.Parameters ?? [];
        return [.. parameters.Select(parameter => parameter.Name.VariablePath.UserPath)];
    }

    /// <summary>The parameters that have an index somewhere, as in $a[0].</summary>
    public static IEnumerable<string> IndexedParameters(ScriptBlock block)
    {
        static bool IsIndexed(Ast node) =>
            node is VariableExpressionAst { Parent: IndexExpressionAst element } && element.Target == node;

        IEnumerable<string> indexed = Body(block)
            .FindAll(IsIndexed, searchNestedScriptBlocks: false)
            .Select(node => ((VariableExpressionAst)node).VariablePath.UserPath);
        return ParameterNames(block).Intersect(indexed, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The block on one line.</summary>
    public static string Describe(ScriptBlock block) =>
        $"{{ {string.Join(' ', block.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))} }}";

    private static double Call(ScriptBlock block, bool hasParameters, double[] x)
    {
        Collection<PSObject> results;
        try
        {
            results = hasParameters
                ? block.Invoke([.. x.Cast<object>()])
                : block.InvokeWithContext(null, [new("_", x[0])]);
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            string point = string.Join(", ", x.Select(number => FormattableString.Invariant($"{number:G6}")));
            throw Fault.Argument("BadScriptBlock", $"{Describe(block)} failed at {point}: {failure.Message}");
        }

        if (results.Count == 1 && Arguments.TryNumber(results[0], out double value))
        {
            return value;
        }

        string given = results.Count == 1 ? Arguments.Describe(results[0]) : $"{results.Count} items";
        throw Fault.Argument(
            "BadScriptBlock",
            $"With -NumericalDerivative, {Describe(block)} must return one plain number, but gave {given}. "
                + $"Pass an observable as a parameter, with -Constant or -Variable."
        );
    }
}

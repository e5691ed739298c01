using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>Makes a formula of what a script passes: text, a script block, or a formula.</summary>
internal static class Models
{
    /// <summary>A model for a fit, where the text may also name a built-in one.</summary>
    public static Formula ToModel(object? model, int? states, bool numerical)
    {
        if (
            Arguments.Unwrap(model) is string or StateShape
            && Enum.GetNames<StateShape>().Contains($"{model}".Trim(), StringComparer.OrdinalIgnoreCase)
        )
        {
            return Formula.FromStates(Enum.Parse<StateShape>($"{model}", ignoreCase: true), states ?? 1);
        }

        return states is null
            ? ToFormula(model, numerical)
            : throw Fault.Argument(
                "ConflictingOptions",
                $"-States goes with the built-in models Exp, Cosh and Sinh, not with a formula."
            );
    }

    public static Formula ToFormula(object? formula, bool numerical) =>
        Arguments.Unwrap(formula) switch
        {
            ScriptBlock block when numerical => ScriptBlockFunction.Create(ScriptBlockFunction.CheckTime(block)),
            ScriptBlock block => new ScriptBlockTranslator(ScriptBlockFunction.CheckTime(block)).Translate(),
            string text => Formula.Parse(text),
            Formula parsed => parsed,
            _ => throw Fault.Argument(
                "WrongInput",
                $"A formula must be text or a script block, but is {Arguments.Describe(formula)}."
            ),
        };
}

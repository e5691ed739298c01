using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace Pyerrors.Pwsh;

/// <summary>Tab completion for a parameter that takes well-known names and other text too.</summary>
internal abstract class NameCompleter(IEnumerable<string> names) : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        names
            .Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
}

internal sealed class ModelCompleter() : NameCompleter(Enum.GetNames<StateShape>());

internal sealed class DiracCompleter() : NameCompleter(Dirac.Names);

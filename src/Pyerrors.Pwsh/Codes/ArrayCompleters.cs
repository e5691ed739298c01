using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

internal sealed class AxisCompleter() : NameCompleter(ArrayAxis.Named.Select(axis => axis.ToString()));

/// <summary>Tab completion with the datasets of the first file that the command names.</summary>
internal sealed class DatasetCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string start = wordToComplete.Trim('\'', '"');
        return Datasets(fakeBoundParameters)
            .Where(array => array.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Where(array => !array.Name.Any(char.IsControl))
            .Select(array => new CompletionResult(
                $"'{CodeGeneration.EscapeSingleQuotedStringContent(array.Name)}'",
                array.Name,
                CompletionResultType.ParameterValue,
                array.ToString()
            ));
    }

    private static IReadOnlyList<ArrayInfo> Datasets(IDictionary parameters)
    {
        string kind = parameters.Contains("LiteralPath") ? "LiteralPath" : "Path";
        if (parameters[kind] is not { } given)
        {
            return [];
        }

        using PowerShell shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand("Convert-Path").AddParameter(kind, given).AddParameter("ErrorAction", "Ignore");
        try
        {
            return shell.Invoke<string>().FirstOrDefault() is { } path ? ObsArray.List(path) : [];
        }
        catch (Exception fault) when (fault is PyerrorsException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

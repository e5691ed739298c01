using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>Tab completion with names from the first file that the command is given.</summary>
internal abstract class ContentCompleter : IArgumentCompleter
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
        return NamesFor(fakeBoundParameters)
            .Where(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Where(name => name.Length > 0 && !name.Any(char.IsControl))
            .Select(name => new CompletionResult(
                $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'",
                name,
                CompletionResultType.ParameterValue,
                name
            ));
    }

    protected abstract IEnumerable<string> NamesIn(string path, IDictionary parameters);

    private string[] NamesFor(IDictionary parameters)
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
            return shell.Invoke<string>().FirstOrDefault() is { } path ? [.. NamesIn(path, parameters)] : [];
        }
        catch (Exception fault) when (fault is PyerrorsException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

internal sealed class DatasetCompleter : ContentCompleter
{
    protected override IEnumerable<string> NamesIn(string path, IDictionary parameters) =>
        ObsArray.List(path).Select(array => array.Name);
}

internal sealed class HadronsGroupCompleter : ContentCompleter
{
    protected override IEnumerable<string> NamesIn(string path, IDictionary parameters)
    {
        using GridFile file = new(Hadrons.Find([path])[0], FileContext.Default);
        return file.Groups("");
    }
}

internal sealed class HadronsFieldCompleter : ContentCompleter
{
    protected override IEnumerable<string> NamesIn(string path, IDictionary parameters)
    {
        using GridFile file = new(Hadrons.Find([path])[0], FileContext.Default);
        string group = HadronsModules.Choose(file, parameters["Group"]?.ToString());
        return file.Fields(GridEntry.FirstIn(file, group).Group);
    }
}

internal sealed class MesonCompleter : ContentCompleter
{
    protected override IEnumerable<string> NamesIn(string path, IDictionary parameters)
    {
        using BinaryFile file = new(path, FileContext.Default);
        return new MesonsFile(file).Choose([]).Select(entry => entry.Correlator.Name).Distinct();
    }
}

internal sealed class AxisCompleter() : NameCompleter(ArrayAxis.Named.Select(axis => axis.ToString()));

using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// A cmdlet that treats each input by itself. A list that arrives as one pipeline object is taken apart.
/// </summary>
/// <typeparam name="T">What it accepts.</typeparam>
public abstract class ItemCmdlet<T> : PyerrorsCmdlet
    where T : class
{
    private protected ItemCmdlet() { }

    /// <summary>What to work on, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 1)]
    [AllowNull]
    public object? InputObject { get; set; }

    private protected sealed override void Process()
    {
        foreach (object? item in Arguments.Flatten(InputObject))
        {
            Try(item, () => Process(Arguments.To<T>(item, "The input")));
        }
    }

    private protected abstract void Process(T item);
}

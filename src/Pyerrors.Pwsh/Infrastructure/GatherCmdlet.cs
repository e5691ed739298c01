using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// A cmdlet that makes one result of all its input. If an item is refused there is no result, since it would silently
/// lack that item.
/// </summary>
/// <typeparam name="T">What it makes of each item.</typeparam>
public abstract class GatherCmdlet<T> : PyerrorsCmdlet
{
    private readonly List<T> items = [];

    private protected GatherCmdlet() { }

    /// <summary>The items, as a list or from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0)]
    [AllowNull]
    [AllowEmptyCollection]
    public virtual object? InputObject { get; set; }

    private protected sealed override void Process()
    {
        if (!HadErrors)
        {
            Gather(InputObject, items);
        }
    }

    private protected sealed override void End()
    {
        if (HadErrors)
        {
            return;
        }

        if (items.Count == 0)
        {
            throw Fault.Argument("NoInput", $"{MyInvocation.MyCommand.Name} got no input.");
        }

        End(items);
    }

    /// <summary>Adds what one pipeline object holds.</summary>
    private protected abstract void Gather(object? input, List<T> gathered);

    private protected abstract void End(List<T> gathered);
}

namespace Pyerrors;

/// <summary>
/// Anything made of observables: a number, a matrix, a correlator or a fit. All are immutable, and safe to share
/// between threads.
/// </summary>
/// <remarks>
/// Its operators combine any two kinds, whichever stands on the left, which is where PowerShell looks for an operator.
/// Each kind also has operators of its own with exact result types.
/// </remarks>
public abstract partial class Quantity
{
    private protected Quantity(string? tag) => Tag = tag;

    /// <summary>A description. Derived quantities do not inherit it.</summary>
    public string? Tag { get; }

    /// <summary>Every observable in it, without the undefined slices.</summary>
    internal abstract IEnumerable<Obs> Observables { get; }

    /// <summary>What to call it in a message, such as "a correlator".</summary>
    internal abstract string Noun { get; }

    /// <summary>Whether it remembers the data that it was made from, as a fit does.</summary>
    internal virtual bool RemembersData => false;

    /// <summary>The same structure and tag, with every observable replaced.</summary>
    internal abstract Quantity Select(Func<Obs, Obs> replace);

    /// <summary>
    /// As <see cref="Select"/>, also for the observables that it only remembers, as a fit does its data.
    /// </summary>
    internal virtual Quantity SelectThroughout(Func<Obs, Obs> replace) => Select(replace);

    /// <summary>A description and then the tag, harmless for the terminal on which a table's cell shows it.</summary>
    private protected string WithItsTag(string description) =>
        $"{description} {ControlCharacters.Show(Tag ?? "")}".TrimEnd();
}

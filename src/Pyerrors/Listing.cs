using System.Collections.ObjectModel;
using System.Globalization;

namespace Pyerrors;

/// <summary>A short read-only list whose text is its items, so that it reads well in the cell of a table.</summary>
internal sealed class Listing<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override string ToString() =>
        ControlCharacters.Show(
            string.Join("; ", this.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)))
        );
}

/// <summary>As <see cref="Listing{T}"/>, for named observables.</summary>
internal sealed class NamedListing(IDictionary<string, Obs> entries) : ReadOnlyDictionary<string, Obs>(entries)
{
    public override string ToString() => string.Join("; ", this.Select(entry => $"{entry.Key} = {entry.Value}"));
}

using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// The build passes every cell of every view through this, so no view needs to think of control characters. Public only
/// because the format file must reach it.
/// </summary>
public static class ViewText
{
    /// <summary>Selects the view of module/formats/RawText.ps1xml.</summary>
    private const string RawText = "Pyerrors.RawText";

    /// <summary>The value itself, so that PowerShell lays it out as usual; or a harmless text of it.</summary>
    public static object? Harmless(object? value)
    {
        object? item = value is PSObject wrapper ? wrapper.BaseObject : value;
        if (item is IEnumerable list and not string)
        {
            object?[] entries = [.. list.Cast<object?>()];
            object?[] shown = Array.ConvertAll(entries, HarmlessEntry);
            return shown.SequenceEqual(entries, ReferenceEqualityComparer.Instance) ? value : shown;
        }

        return HarmlessEntry(value);
    }

    /// <summary>A line for each entry of a row or a dictionary.</summary>
    public static string Lines(PSObject item) =>
        string.Join('\n', Entries(item).Select(entry => $"{entry.Key} : {Text(entry.Value)}"));

    /// <summary>
    /// Rows and dictionaries have no view, and PowerShell prints their names and texts as they are. So one from a file
    /// gets a view if it needs it. Its content stays as it is.
    /// </summary>
    internal static object? Guarded(object? item)
    {
        if (item is not (IDictionary or PSObject { BaseObject: PSCustomObject }))
        {
            return item;
        }

        PSObject wrapper = PSObject.AsPSObject(item);
        if (Entries(wrapper).Any(entry => HasControls(entry)))
        {
            wrapper.TypeNames.Insert(0, RawText);
        }

        return wrapper;
    }

    private static IEnumerable<DictionaryEntry> Entries(PSObject item)
    {
        if (item.BaseObject is IDictionary dictionary)
        {
            return dictionary.Keys.Cast<object>().Select(key => new DictionaryEntry(key, dictionary[key]));
        }

        return item.Properties.Select(property => new DictionaryEntry(property.Name, property.Value));
    }

    private static bool HasControls(object? value) =>
        value switch
        {
            string text => ControlCharacters.Show(text) != text,
            DictionaryEntry entry => HasControls(entry.Key) || HasControls(entry.Value),
            IDictionary dictionary => Entries(new PSObject(dictionary)).Any(entry => HasControls(entry)),
            IEnumerable<object?> list => list.Any(HasControls),
            _ => false,
        };

    private static string Text(object? value) => LanguagePrimitives.ConvertTo<string>(value);

    /// <summary>PowerShell shows a list within a list by its entries' texts, as it does in a string.</summary>
    private static object? HarmlessEntry(object? entry)
    {
        if (entry is null or double or int or bool)
        {
            return entry;
        }

        string text = Text(entry);
        string shown = ControlCharacters.Show(text);
        return shown == text ? entry : shown;
    }
}

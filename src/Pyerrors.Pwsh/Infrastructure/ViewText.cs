using System.Collections;
using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// The build passes every cell of every view through this, so no view needs to think of control characters. Public only
/// because the format file must reach it.
/// </summary>
public static class ViewText
{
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

    /// <summary>PowerShell shows a list within a list by its entries' texts, as it does in a string.</summary>
    private static object? HarmlessEntry(object? entry)
    {
        if (entry is null or double or int or bool)
        {
            return entry;
        }

        string text = LanguagePrimitives.ConvertTo<string>(entry);
        string shown = ControlCharacters.Show(text);
        return shown == text ? entry : shown;
    }
}

using System.Collections;
using System.Globalization;

namespace Pyerrors.IO.Json;

/// <summary>
/// pyerrors' files of nested dictionaries. The dictionary stands in the description under "OBSDICT", with a numbered
/// placeholder for each structure, and "INFO" names the placeholder.
/// </summary>
internal static class DictionaryFile
{
    private const string UsualPlaceholder = "DICTOBS",
        Numbered = "[0-9]+";

    public static bool Holds(JsonMap description) => description["OBSDICT"] is JsonMap;

    /// <summary>
    /// The description for a dictionary, whose structures are added to <paramref name="structures"/>.
    /// </summary>
    public static JsonMap Describe(
        IDictionary dictionary,
        object? description,
        List<Structure> structures,
        Action<string> warn
    )
    {
        for (string placeholder = UsualPlaceholder; ; placeholder += "X")
        {
            bool clashes = false;
            structures.Clear();
            object? content = JsonValues.FromObjects(
                dictionary,
                "The dictionary",
                (item, role) =>
                {
                    clashes |= item is string text && IsPlaceholder(text, placeholder);
                    if (Structure.From(item, role) is not { } structure || IsUneven(item, structure))
                    {
                        return null;
                    }

                    structures.Add(structure);
                    return string.Create(CultureInfo.InvariantCulture, $"{placeholder}{structures.Count - 1}");
                }
            );
            if (clashes)
            {
                continue;
            }

            if (placeholder != UsualPlaceholder)
            {
                warn(
                    $"A text in the dictionary looks like the placeholder {UsualPlaceholder}0, so pyerrors must load this with reps='{placeholder}'."
                );
            }

            if (structures.Count == 0)
            {
                warn("The dictionary holds no observable, so pyerrors will not load it.");
            }

            return new()
            {
                ["INFO"] =
                    $"A dictionary file, for load_json_dict of pyerrors. In OBSDICT, each entry of obsdata stands as {placeholder}{Numbered}.",
                ["OBSDICT"] = content,
                ["description"] = description ?? "",
            };
        }
    }

    public static object Restore(JsonMap description, List<object?> structures, Action<string> warn)
    {
        string placeholder = Placeholder(description["INFO"] as string ?? "");
        HashSet<int> used = [];
        object dictionary = JsonValues.ToObjects(
            description["OBSDICT"],
            text =>
            {
                if (!IsPlaceholder(text, placeholder))
                {
                    return text;
                }

                if (
                    !int.TryParse(
                        text.AsSpan(placeholder.Length),
                        NumberStyles.None,
                        CultureInfo.InvariantCulture,
                        out int index
                    )
                    || index >= structures.Count
                )
                {
                    throw Fault.Data(
                        "Damaged",
                        $"The placeholder '{text}' stands for none of the {structures.Count} structures."
                    );
                }

                used.Add(index);
                return structures[index]!;
            }
        )!;
        if (used.Count < structures.Count)
        {
            warn(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{structures.Count - used.Count} of its {structures.Count} structures have no placeholder '{placeholder}…' in the dictionary, and are left out."
                )
            );
        }

        return dictionary;
    }

    /// <summary>
    /// A list with plain numbers or with different sources gets a placeholder for each observable, which needs no
    /// aligning.
    /// </summary>
    private static bool IsUneven(object item, Structure structure) =>
        structure.Type == "List"
        && (!structure.IsEven || ((IEnumerable)item).Cast<object>().Any(member => member is not Obs));

    private static bool IsPlaceholder(string text, string placeholder) =>
        text.Length > placeholder.Length
        && text.StartsWith(placeholder, StringComparison.Ordinal)
        && char.IsAsciiDigit(text[placeholder.Length]);

    private static string Placeholder(string info) =>
        info.IndexOf(Numbered, StringComparison.Ordinal) is > 0 and var end
        && info[(info.LastIndexOf(' ', end) + 1)..end] is { Length: > 0 } word
            ? word
            : UsualPlaceholder;
}

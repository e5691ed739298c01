using System.Collections;
using System.Globalization;

namespace Pyerrors.IO.Json;

/// <summary>
/// pyerrors' files of nested dictionaries. The dictionary stands in the description under "OBSDICT", with a numbered
/// placeholder for each structure, and "INFO" names the placeholder. A complex item is a dictionary of its two parts.
/// </summary>
internal static class DictionaryFile
{
    private const string UsualPlaceholder = "DICTOBS";
    private const string Numbered = "[0-9]+";

    public static bool Holds(JsonMap description) => description["OBSDICT"] is JsonMap;

    /// <summary>The description for a dictionary, and its structures in the order of their placeholders.</summary>
    public static (JsonMap Description, List<Structure> Structures) Describe(
        IDictionary dictionary,
        object? description,
        Action<string> warn
    )
    {
        Replacer replacer = new(UsualPlaceholder, dictionary);
        while (replacer.Clashes)
        {
            replacer = new(replacer.Placeholder + "X", dictionary);
        }

        string placeholder = replacer.Placeholder;
        if (placeholder != UsualPlaceholder)
        {
            warn(
                $"A text in the dictionary looks like the placeholder {UsualPlaceholder}0, "
                    + $"so pyerrors must load this with reps='{placeholder}'."
            );
        }

        if (replacer.Structures.Count == 0)
        {
            warn("The dictionary holds no observable, so pyerrors will not load it.");
        }

        JsonMap whole = new()
        {
            ["INFO"] =
                "A dictionary file, for load_json_dict of pyerrors. "
                + $"In OBSDICT, each entry of obsdata stands as {placeholder}{Numbered}.",
            ["OBSDICT"] = replacer.Content,
            ["description"] = description ?? "",
        };
        return (whole, replacer.Structures);
    }

    public static object Restore(JsonMap description, List<Piece> pieces, Action<string> warn)
    {
        string placeholder = NamedPlaceholder(description["INFO"] as string ?? "");
        HashSet<int> used = [];
        Piece? Find(object? value)
        {
            if (value is not string text || !IsPlaceholder(text, placeholder))
            {
                return null;
            }

            int index = IndexIn(text, placeholder, pieces.Count);
            used.Add(index);
            return pieces[index];
        }

        object? Replace(object value)
        {
            if (value is not JsonMap { Entries.Count: 2 } pair)
            {
                return Find(value)?.Value;
            }

            Piece? imaginary = Find(pair[ComplexParts.Imaginary]);
            return imaginary is null ? null : Find(pair[ComplexParts.Real])?.JoinImaginary(imaginary);
        }

        object dictionary = JsonValues.ToObjects(description["OBSDICT"], Replace)!;
        if (used.Count < pieces.Count)
        {
            warn(
                Sentence.Of(
                    $"{pieces.Count - used.Count} of its {pieces.Count} structures have no placeholder "
                        + $"'{placeholder}…' in the dictionary, and are left out."
                )
            );
        }

        return dictionary;
    }

    private static bool IsPlaceholder(string text, string placeholder) =>
        text.Length > placeholder.Length
        && text.StartsWith(placeholder, StringComparison.Ordinal)
        && char.IsAsciiDigit(text[placeholder.Length]);

    private static int IndexIn(string text, string placeholder, int count)
    {
        ReadOnlySpan<char> digits = text.AsSpan(placeholder.Length);
        bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
        return isNumber && index < count
            ? index
            : throw Fault.Data("Damaged", $"The placeholder '{text}' stands for none of the {count} structures.");
    }

    /// <summary>The word that stands before the pattern of its numbers.</summary>
    private static string NamedPlaceholder(string info)
    {
        int end = info.IndexOf(Numbered, StringComparison.Ordinal);
        string word = end > 0 ? info[(info.LastIndexOf(' ', end) + 1)..end] : "";
        return word.Length > 0 ? word : UsualPlaceholder;
    }

    /// <summary>A dictionary with one choice of placeholder put in for its structures.</summary>
    private sealed class Replacer
    {
        public Replacer(string placeholder, IDictionary dictionary)
        {
            Placeholder = placeholder;
            Content = JsonValues.FromObjects(dictionary, "The dictionary", Replace);
        }

        public string Placeholder { get; }

        public object? Content { get; }

        public List<Structure> Structures { get; } = [];

        /// <summary>Whether one of the user's texts looks like the placeholder.</summary>
        public bool Clashes { get; private set; }

        /// <summary>
        /// A list with plain numbers or with different sources gets a placeholder for each observable, which needs no
        /// aligning.
        /// </summary>
        private static bool IsUnevenList(object item, Structure structure) =>
            structure.Type == "List"
            && item is IEnumerable list
            && (!structure.IsEven || list.Cast<object>().Any(member => member is not (Obs or CObs)));

        private object? Replace(object item)
        {
            Clashes |= item is string text && IsPlaceholder(text, Placeholder);
            if (Structure.OfItem(item) is not { } parts || Array.Exists(parts, part => IsUnevenList(item, part)))
            {
                return null;
            }

            return parts.Length == 1
                ? Add(parts[0])
                : new JsonMap { [ComplexParts.Real] = Add(parts[0]), [ComplexParts.Imaginary] = Add(parts[1]) };
        }

        private string Add(Structure structure)
        {
            Structures.Add(structure);
            return Sentence.Of($"{Placeholder}{Structures.Count - 1}");
        }
    }
}

using System.Collections;
using Pyerrors.IO.Json;

namespace Pyerrors.IO.Tables;

/// <summary>Cells that hold observables, each as a whole document in the JSON format.</summary>
internal static class Cells
{
    /// <summary>How far into a cell pyerrors looks for the first key.</summary>
    private const int Examined = 20;

    public static bool IsDocument(ReadOnlySpan<char> text) =>
        text is ['{', ..]
        && text[..Math.Min(text.Length, Examined)].Contains("\"program\":", StringComparison.Ordinal)
        && text.Contains("\"obsdata\"", StringComparison.Ordinal);

    /// <summary>pyerrors writes a list as one structure for each item.</summary>
    public static object Read(InputFile document, FileContext context)
    {
        IReadOnlyList<object> data = DocumentReader.Read(document, context).Data;
        return data.Count == 1 ? data[0]
            : data.All(item => item is Obs) ? data.Cast<Obs>().ToArray()
            : data.ToArray();
    }

    public static object Read(string document, string name, FileContext context)
    {
        using InputFile file = InputFile.Open(
            System.Text.Encoding.UTF8.GetBytes(document),
            name,
            context with
            {
                Progress = null,
            }
        );
        return Read(file, context);
    }

    /// <summary>A scalar as <see cref="JsonValues.TryScalar"/> gives it, bytes, or a <see cref="DocumentWriter"/>.</summary>
    /// <param name="item">What the user gave.</param>
    /// <param name="place">The file, row and column.</param>
    /// <param name="context">For warnings and cancellation.</param>
    public static object? Prepare(object? item, Func<string> place, FileContext context)
    {
        if (JsonValues.TryScalar(item, out object? scalar) || item is byte[])
        {
            return item as byte[] ?? scalar;
        }

        try
        {
            object?[]? list = item is IEnumerable many and not (IDictionary or Array { Rank: > 1 })
                ? [.. many.Cast<object?>()]
                : null;
            if (
                list is null
                    ? item is not (Quantity or IEnumerable)
                    : list.Length > 0 && !Array.Exists(list, part => part is Quantity or IList)
            )
            {
                throw Fault.Argument(
                    "WrongInput",
                    $"A cell holds a number, a text, or observables, but this is {JsonValues.Describe(item)}{(list is null ? "" : " without any")}. Turn it into text, or leave it out with Select-Object."
                );
            }

            // Observables with different sources need no aligning when each is a structure of its own.
            object?[] items =
                list is [] ? []
                : Structure.From(list, "The cell") is { IsEven: false } uneven ? [.. uneven.Entries]
                : [item];
            return new DocumentWriter(items, null, place(), context with { Progress = null }, isCompact: true);
        }
        catch (PyerrorsException fault)
        {
            throw new PyerrorsException(fault.Kind, fault.Id, $"{place()}: {fault.Message}", fault);
        }
    }
}

using System.Collections;
using Pyerrors.IO.Json;

namespace Pyerrors.IO.Tables;

/// <summary>Cells that hold observables, each as a whole document in the JSON format.</summary>
internal static class Cells
{
    /// <summary>How far into a cell pyerrors looks for the first key.</summary>
    public const int Examined = 20;

    public static bool IsDocument(ReadOnlySpan<char> text) =>
        text is ['{', ..]
        && text[..Math.Min(text.Length, Examined)].Contains("\"program\":", StringComparison.Ordinal)
        && text.Contains("\"obsdata\"", StringComparison.Ordinal);

    /// <summary>pyerrors writes a list as one structure for each item.</summary>
    public static object Read(InputFile document, FileContext context)
    {
        IReadOnlyList<object> data = DocumentReader.Read(document, context).Data;
        if (data.Count == 1)
        {
            return data[0];
        }

        return data.All(item => item is Obs) ? data.Cast<Obs>().ToArray() : data.ToArray();
    }

    public static object Read(string document, string name, FileContext context)
    {
        byte[] bytes = System.Text.Encoding.UTF8.GetBytes(document);
        using InputFile file = InputFile.Open(bytes, name, context with { Progress = null });
        return Read(file, context);
    }

    /// <summary>
    /// A scalar as <see cref="JsonValues.TryScalar"/> gives it, bytes, or a <see cref="DocumentWriter"/>.
    /// </summary>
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
            return new DocumentWriter(
                Structures(item),
                null,
                place(),
                context with
                {
                    Progress = null,
                },
                isCompact: true
            );
        }
        catch (PyerrorsException fault)
        {
            throw new PyerrorsException(fault.Kind, fault.Id, $"{place()}: {fault.Message}", fault);
        }
    }

    /// <summary>What the cell's document holds.</summary>
    private static object?[] Structures(object? item)
    {
        if (item is Quantity or IDictionary or Array { Rank: > 1 })
        {
            return [item];
        }

        if (item is not IEnumerable many)
        {
            throw NotACell(JsonValues.Describe(item));
        }

        object?[] list = [.. many.Cast<object?>()];
        if (list.Length == 0)
        {
            return [];
        }

        if (!Array.Exists(list, part => part is Quantity or IList))
        {
            throw NotACell($"{JsonValues.Describe(item)} without any");
        }

        // Observables with different sources need no aligning when each is a structure of its own.
        return Structure.OfList(list) is { IsEven: false } uneven ? [.. uneven.Entries] : [item];
    }

    private static PyerrorsException NotACell(string what) =>
        Fault.Argument(
            "WrongInput",
            $"A cell holds a number, a text, or observables, but this is {what}. Turn it into text, or leave "
                + $"it out with Select-Object."
        );
}

namespace Pyerrors.IO;

/// <summary>The content of a file in pyerrors' JSON format. Metadata that the file lacks are null.</summary>
public sealed class ObsJsonDocument
{
    internal ObsJsonDocument() { }

    /// <summary>The file that it was read from.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>The program that wrote it.</summary>
    public string? Program { get; internal init; }

    /// <summary>The version of the format.</summary>
    public string? Version { get; internal init; }

    /// <summary>The user who wrote it.</summary>
    public string? Who { get; internal init; }

    /// <summary>When it was written, as in <c>2026-03-01 14:05:00 +0100</c>.</summary>
    public string? Date { get; internal init; }

    /// <summary>The machine that it was written on.</summary>
    public string? Host { get; internal init; }

    /// <summary>A text, a number, a bool, or arrays and ordered dictionaries of those.</summary>
    public object? Description { get; internal init; }

    /// <summary>
    /// The items that were written: each a <see cref="Quantity"/>, an array of real or complex observables, or an
    /// <see cref="NprTensor"/>. A dictionary file has one ordered dictionary.
    /// </summary>
    public IReadOnlyList<object> Data { get; internal init; } = [];
}

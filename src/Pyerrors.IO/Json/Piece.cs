namespace Pyerrors.IO.Json;

/// <summary>One structure as it was read, which may be only a part of the item that was written.</summary>
/// <param name="Value">What it is by itself.</param>
/// <param name="Marks">What it has under our key, if it is a part.</param>
internal sealed record Piece(object Value, JsonMap? Marks)
{
    public const string Key = "part";

    /// <summary>The first observable of a list that was written one by one.</summary>
    public const string First = "first";

    /// <summary>Each further one.</summary>
    public const string Next = "next";

    /// <summary>Which part it is; null for a whole item.</summary>
    public string? Part => Marks?[Key] as string;

    public static Piece Of(object value, JsonMap structure)
    {
        JsonMap extra = structure.Map(Extension.Key);
        return new(value, extra[Key] is null ? null : extra);
    }

    /// <summary>The items of a file that is no dictionary. A part without its partner stays what it is.</summary>
    public static List<object> Assemble(List<Piece> pieces, Action<string> warn)
    {
        List<object> items = [];
        for (int k = 0; k < pieces.Count; k++)
        {
            Piece piece = pieces[k];
            if (k + 1 < pieces.Count && piece.JoinImaginary(pieces[k + 1]) is { } complex)
            {
                items.Add(complex);
                k++;
            }
            else if (piece is { Part: First, Value: Obs first })
            {
                IEnumerable<Piece> rest = pieces.Skip(k + 1).TakeWhile(next => next is { Part: Next, Value: Obs });
                Obs[] list = [first, .. rest.Select(next => (Obs)next.Value)];
                items.Add(list);
                k += list.Length - 1;
            }
            else
            {
                if (piece.Part is ComplexParts.Real or ComplexParts.Imaginary)
                {
                    warn(Sentence.Of($"Structure {k + 1} is only the {piece.Part} part of a complex quantity."));
                }

                items.Add(piece.Value);
            }
        }

        return items;
    }

    /// <summary>The complex item; null unless this is a real part and the other an imaginary one.</summary>
    public object? JoinImaginary(Piece other) =>
        Part == ComplexParts.Real && other.Part == ComplexParts.Imaginary
            ? ComplexParts.Join(Value, other.Value, Marks!)
            : null;
}

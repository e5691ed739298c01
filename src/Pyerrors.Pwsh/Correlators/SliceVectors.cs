using System.Numerics;

namespace Pyerrors.Pwsh;

/// <summary>The vectors of a projection: one for all slices, one for each, or the rows of Get-GevpVector.</summary>
internal sealed class SliceVectors
{
    private readonly CObs[]?[] vectors;
    private readonly string role;

    public SliceVectors(object? argument, int extent, string role)
    {
        this.role = role;
        vectors = new CObs[]?[extent];
        List<object?> items = Arguments.Items(argument);
        if (items.Count > 0 && items.TrueForAll(item => item is GevpVector))
        {
            TakeRows(items.ConvertAll(item => ToRow((GevpVector)item!)));
        }
        else if (items.Exists(Arguments.IsList))
        {
            TakeEach(items);
        }
        else
        {
            Array.Fill(vectors, ToVector(items));
        }
    }

    /// <summary>Whether any component was given as a complex number or observable.</summary>
    public bool IsComplex { get; private set; }

    /// <summary>Null for a slice without a vector.</summary>
    public CObs[]? At(int time) => vectors[time];

    private static Row ToRow(GevpVector row) =>
        row switch
        {
            GevpVector<double> x => new(x.State, x.Time, x.Vector),
            GevpVector<Complex> x => new(x.State, x.Time, x.Vector),
            GevpVector<Obs> x => new(x.State, x.Time, x.Vector),
            GevpVector<CObs> x => new(x.State, x.Time, x.Vector),
            _ => throw Fault.Argument("WrongInput", $"The components of a vector must be numbers or observables."),
        };

    private void TakeRows(List<Row> rows)
    {
        if (rows.DistinctBy(row => row.Time).Count() < rows.Count || rows.Exists(row => row.State != rows[0].State))
        {
            throw Fault.Argument("WrongInput", $"{role} has the vectors of several states. Choose one with -State.");
        }

        foreach (Row row in rows)
        {
            if (row.Time is not { } time)
            {
                Array.Fill(vectors, ToVector(row.Components));
            }
            else if (time >= 0 && time < vectors.Length)
            {
                vectors[time] = ToVector(row.Components);
            }
        }
    }

    private void TakeEach(List<object?> items)
    {
        if (items.Count != vectors.Length)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"{role} has {items.Count} vectors, but the correlator has {vectors.Length} slices. "
                    + $"Give $null for a slice without one."
            );
        }

        for (int t = 0; t < vectors.Length; t++)
        {
            vectors[t] = items[t] is null ? null : ToVector(items[t]);
        }
    }

    private CObs[] ToVector(object? list)
    {
        List<object?> components = Arguments.Flatten(list);
        IsComplex |= components.Exists(item => item is CObs or Complex);
        return [.. components.Select(ToComponent)];
    }

    private CObs ToComponent(object? item, int index) =>
        item switch
        {
            CObs z => z,
            Complex z => (CObs)z,
            _ => CObs.From(Arguments.ToObs(item, Sentence.Of($"{role}, item {index + 1},"))),
        };

    private sealed record Row(int State, int? Time, object Components);
}

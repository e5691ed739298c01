using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>Rows of numbers, one for each configuration, that become an observable for each column. All share one layout.</summary>
internal sealed class Measurements(ReplicaSet replicas)
{
    /// <summary>Beyond this size the sum of squares in the error overflows.</summary>
    private const double MaxSample = 1e150;

    private readonly List<(int Number, double[] Row)>[] rows =
    [
        .. replicas.Names.Select(_ => new List<(int, double[])>()),
    ];
    private (int Width, string Path)? first;

    public static bool IsUsable(double sample) => Math.Abs(sample) < MaxSample;

    /// <summary>Copies one part of pairs of real and imaginary parts, or takes the pairs themselves.</summary>
    public static double[] Take(double[] pairs, ComplexPart part)
    {
        if (part == ComplexPart.Complex)
        {
            return pairs;
        }

        double[] taken = new double[pairs.Length / 2];
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = pairs[(2 * i) + (part == ComplexPart.Imaginary ? 1 : 0)];
        }

        return taken;
    }

    /// <summary>Keeps a row. A replica's configurations come in rising order; the file and place are for messages.</summary>
    public void Add(int replica, int configuration, double[] row, string path, string? place)
    {
        (int width, string firstPath) = first ??= (row.Length, path);
        if (row.Length != width || width == 0)
        {
            throw new ObsFileException(
                path,
                place,
                "ShapeMismatch",
                $"Configuration {configuration} has {row.Length} numbers{(width == 0 ? "" : $", but the first one, in {firstPath}, has {width}")}."
            );
        }

        foreach (double number in row)
        {
            if (!IsUsable(number))
            {
                throw new ObsFileException(
                    path,
                    place,
                    "NotFinite",
                    $"Configuration {configuration} gives {number}. Repair it, or leave it out with -First, -Last or -Configuration."
                );
            }
        }

        rows[replica].Add((configuration, row));
    }

    public Obs[] ToObs()
    {
        Layout layout = Obs.LayoutOf(
            replicas.Names.Select(
                (name, r) => new Chain(name, ConfigurationList.From([.. rows[r].Select(row => row.Number)], name))
            )
        );
        double[][] ordered =
        [
            .. layout
                .Ensembles[0]
                .Chains.SelectMany(chain => rows[Array.IndexOf(replicas.Names, chain.Name)].Select(row => row.Row)),
        ];
        var columns = new Obs[ordered[0].Length];
        for (int k = 0; k < columns.Length; k++)
        {
            double[] data = Vectors.Allocate(layout.Length);
            for (int i = 0; i < ordered.Length; i++)
            {
                data[i] = ordered[i][k];
            }

            columns[k] = Obs.FromSamplesInPlace(layout, data);
        }

        return columns;
    }

    /// <summary>For rows of pairs of real and imaginary parts.</summary>
    public CObs[] ToCObs() => [.. ToObs().Chunk(2).Select(pair => new CObs(pair[0], pair[1]))];

    /// <summary>A correlator of rows from <see cref="Take"/>, or the only observable of what has no time dependence.</summary>
    public Quantity ToQuantity(ComplexPart part, string? tag, bool isScalar = false) =>
        (part, isScalar) switch
        {
            (ComplexPart.Complex, true) => ToCObs()[0].WithTag(tag),
            (ComplexPart.Complex, false) => new ComplexCorr(ToCObs(), tag),
            (_, true) => ToObs()[0].WithTag(tag),
            _ => new Corr(ToObs(), tag),
        };
}

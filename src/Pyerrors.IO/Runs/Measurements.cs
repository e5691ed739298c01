using Pyerrors.Numerics;

namespace Pyerrors.IO;

/// <summary>
/// Rows of numbers, one for each configuration, that become an observable for each column. All share one layout.
/// </summary>
internal sealed class Measurements(ReplicaSet replicas)
{
    /// <summary>Beyond this size the sum of squares in the error overflows.</summary>
    private const double MaxSample = 1e150;

    private readonly List<Row>[] rows = Array.ConvertAll(replicas.Names, _ => new List<Row>());

    /// <summary>The length of the first row, and its file.</summary>
    private int width;
    private string? firstPath;

    public static bool IsUsable(double sample) => Math.Abs(sample) < MaxSample;

    /// <summary>Copies one part of pairs of real and imaginary parts, or takes the pairs themselves.</summary>
    public static double[] Take(double[] pairs, ComplexPart part)
    {
        if (part == ComplexPart.Complex)
        {
            return pairs;
        }

        int offset = part == ComplexPart.Imaginary ? 1 : 0;
        double[] taken = new double[pairs.Length / 2];
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = pairs[(2 * i) + offset];
        }

        return taken;
    }

    /// <summary>
    /// A correlator of columns from <see cref="Take"/>, or the observable of what has no time dependence.
    /// </summary>
    public static Quantity ToQuantity(Obs[] columns, ComplexPart part, string? tag, bool isScalar = false)
    {
        if (part != ComplexPart.Complex)
        {
            return isScalar ? columns[0].WithTag(tag) : new Corr(columns, tag);
        }

        CObs[] slices = Paired(columns);
        return isScalar ? slices[0].WithTag(tag) : new ComplexCorr(slices, tag);
    }

    /// <summary>
    /// Keeps a row. A replica's configurations come in rising order; the file and place are for messages.
    /// </summary>
    public void Add(int replica, int configuration, double[] row, string path, string? place)
    {
        if (firstPath is null)
        {
            width = row.Length;
            firstPath = path;
        }

        if (row.Length != width || width == 0)
        {
            string unlike = width == 0 ? "" : Sentence.Of($", but the first one, in {firstPath}, has {width}");
            throw new ObsFileException(
                path,
                place,
                "ShapeMismatch",
                $"Configuration {configuration} has {row.Length} numbers{unlike}."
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
                    $"Configuration {configuration} gives {number}. Repair it, or leave it out with -First, -Last or "
                        + $"-Configuration."
                );
            }
        }

        rows[replica].Add(new(configuration, row));
    }

    public Obs[] ToObs()
    {
        List<Row> RowsOf(string replica) => rows[Array.IndexOf(replicas.Names, replica)];
        Chain ChainOf(string replica) =>
            new(replica, ConfigurationList.From([.. RowsOf(replica).Select(row => row.Configuration)], replica));

        Layout layout = Obs.LayoutOf(replicas.Names.Select(ChainOf));
        IEnumerable<Row> inLayoutOrder = layout.Ensembles[0].Chains.SelectMany(chain => RowsOf(chain.Name));
        double[][] ordered = [.. inLayoutOrder.Select(row => row.Numbers)];
        var columns = new Obs[width];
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
    public CObs[] ToCObs() => Paired(ToObs());

    public Quantity ToQuantity(ComplexPart part, string? tag, bool isScalar = false) =>
        ToQuantity(ToObs(), part, tag, isScalar);

    private static CObs[] Paired(Obs[] columns) => [.. columns.Chunk(2).Select(pair => new CObs(pair[0], pair[1]))];

    private readonly record struct Row(int Configuration, double[] Numbers);
}

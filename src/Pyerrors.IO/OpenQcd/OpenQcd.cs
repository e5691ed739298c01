namespace Pyerrors.IO;

/// <summary>Reads the measurement files of openQCD and sfqcd. Each file is one replica.</summary>
public static partial class OpenQcd
{
    /// <summary>
    /// The correlators of ms5_xsf in the order of a record. The last two run from boundary to boundary.
    /// </summary>
    internal static readonly string[] XsfNames =
    [
        "gS",
        "gP",
        "gA",
        "gV",
        "gVt",
        "lA",
        "lV",
        "lVt",
        "lT",
        "lTt",
        "g1",
        "l1",
    ];

    /// <summary>How many correlators of ms5_xsf depend on time.</summary>
    private const int XsfInBulk = 10;

    /// <summary>
    /// The reweighting factors in ms1.dat or rwms.dat files of version 1.4, 1.6 or 2.0: Π over factors of the mean of
    /// exp(−r) over sources.
    /// </summary>
    public static Obs[] ReadWeights(
        IEnumerable<string> paths,
        OpenQcdOptions? options = null,
        FileContext? context = null
    ) => ReadFactors(paths, options, context, PyerrorsNumbers.Weights, logarithm => Math.Exp(-logarithm));

    /// <summary>
    /// The estimates of the chiral condensate in pbp.dat files: Π over factors of the mean over sources.
    /// </summary>
    public static Obs[] ReadPbp(
        IEnumerable<string> paths,
        OpenQcdOptions? options = null,
        FileContext? context = null
    ) => ReadFactors(paths, options, context, PyerrorsNumbers.Counted, estimate => estimate);

    /// <summary>
    /// A correlator of the chirally rotated Schrödinger functional, from ms5_xsf files of one quark combination.
    /// </summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="name">
    /// gS, gP, gA, gV, gVt, lA, lV, lVt, lT or lTt for a <see cref="ComplexCorr"/>; g1 or l1 for a <see cref="CObs"/>.
    /// </param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    public static Quantity ReadXsf(
        IEnumerable<string> paths,
        string name,
        RunOptions? options = null,
        FileContext? context = null
    )
    {
        int index = IndexAmong(XsfNames, name, "an ms5_xsf file");
        Measurements table = OpenQcdRecords.Read(
            paths,
            new() { Run = options ?? RunOptions.Default },
            context,
            PyerrorsNumbers.Stored,
            file => DescribeXsf(file, index)
        );
        return table.ToQuantity(ComplexPart.Complex, XsfNames[index], isScalar: index >= XsfInBulk);
    }

    private static int IndexAmong(string[] known, string name, string holder)
    {
        int index = Array.FindIndex(known, own => own.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw Fault.Argument("NoMatch", $"There is no '{name}' in {holder}. It has: {Fault.List(known)}.");
        }

        return index;
    }

    /// <summary>
    /// The header has four parameters of the action, the number of slices and the type of the boundary.
    /// </summary>
    private static OpenQcdHeader DescribeXsf(BinaryFile file, int index)
    {
        const int ActionSize = 4 * sizeof(double);
        const int ComplexSize = 2 * sizeof(double);
        double[] action = file.Read<double>(0, 4);
        long slices = file.ReadInt(ActionSize);
        int boundary = file.ReadInt(ActionSize + sizeof(int));
        if (slices < 1 || !action.All(double.IsFinite))
        {
            throw file.Damage(
                0,
                $"This is not an ms5_xsf header: it gives kappa = {action[0]} and {slices} time slices.",
                "WrongFormat"
            );
        }

        long BytesBefore(int correlator) =>
            ComplexSize * ((slices * Math.Min(correlator, XsfInBulk)) + Math.Max(0, correlator - XsfInBulk));

        string parameters = Sentence.Of(
            $"kappa = {action[0]}, csw = {action[1]}, dF = {action[2]}, zF = {action[3]}, {slices} slices and "
                + $"boundary type {boundary}"
        );
        long start = BytesBefore(index);
        long count = (BytesBefore(index + 1) - start) / sizeof(double);
        return new(
            Start: ActionSize + (2 * sizeof(int)),
            Size: sizeof(int) + BytesBefore(XsfNames.Length),
            parameters,
            offset => file.Read<double>(offset + start, count)
        );
    }

    private static Obs[] ReadFactors(
        IEnumerable<string> paths,
        OpenQcdOptions? options,
        FileContext? context,
        PyerrorsNumbers rule,
        Func<double, double> function
    )
    {
        OpenQcdHeader Describe(BinaryFile file)
        {
            FactorLayout layout = FactorLayout.Detect(file);
            string parameters = Sentence.Of($"{layout.Count} quantities");
            return new(layout.Start, layout.Size, parameters, offset => layout.Measure(offset, function));
        }

        return OpenQcdRecords.Read(paths, options, context, rule, Describe).ToObs();
    }
}

namespace Pyerrors.IO;

/// <summary>Reads the measurement files of openQCD and sfqcd. Each file is one replica.</summary>
public static partial class OpenQcd
{
    /// <summary>The correlators of ms5_xsf in the order of a record. The last two run from boundary to boundary.</summary>
    private static readonly string[] XsfNames =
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

    /// <summary>The reweighting factors in ms1.dat or rwms.dat files of version 1.4, 1.6 or 2.0: Π over factors of the mean of exp(−r) over sources.</summary>
    public static Obs[] ReadWeights(
        IEnumerable<string> paths,
        OpenQcdOptions? options = null,
        FileContext? context = null
    ) => ReadFactors(paths, options, context, PyerrorsNumbers.Weights, logarithm => Math.Exp(-logarithm));

    /// <summary>The estimates of the chiral condensate in pbp.dat files: Π over factors of the mean over sources.</summary>
    public static Obs[] ReadPbp(
        IEnumerable<string> paths,
        OpenQcdOptions? options = null,
        FileContext? context = null
    ) => ReadFactors(paths, options, context, PyerrorsNumbers.Counted, estimate => estimate);

    /// <summary>A correlator of the chirally rotated Schrödinger functional, from ms5_xsf files of one quark combination.</summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="name">gS, gP, gA, gV, gVt, lA, lV, lVt, lT or lTt for a <see cref="ComplexCorr"/>; g1 or l1 for a <see cref="CObs"/>.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    public static Quantity ReadXsf(
        IEnumerable<string> paths,
        string name,
        RunOptions? options = null,
        FileContext? context = null
    )
    {
        const int InBulk = 10;
        int index = Array.FindIndex(XsfNames, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw Fault.Argument(
                "NoMatch",
                $"There is no correlator '{name}' in an ms5_xsf file. It has: {Fault.List(XsfNames)}."
            );
        }

        Measurements table = OpenQcdRecords.Read(
            paths,
            new() { Run = options ?? RunOptions.Default },
            context,
            PyerrorsNumbers.Stored,
            file =>
            {
                double[] action = file.Read<double>(0, 4);
                (long extent, int boundary) = (file.ReadInt(32), file.ReadInt(36));
                long start = 16 * (index < InBulk ? extent * index : (extent * InBulk) + index - InBulk);
                return extent < 1 || !action.All(double.IsFinite)
                    ? throw file.Damage(
                        0,
                        $"This is not an ms5_xsf header: it gives kappa = {action[0]} and {extent} time slices.",
                        "WrongFormat"
                    )
                    : new(
                        40,
                        4 + (16.0 * ((extent * InBulk) + 2)),
                        $"kappa = {action[0]}, csw = {action[1]}, dF = {action[2]}, zF = {action[3]}, {extent} slices and boundary type {boundary}",
                        offset => file.Read<double>(offset + start, index < InBulk ? 2 * extent : 2)
                    );
            }
        );
        return table.ToQuantity(ComplexPart.Complex, XsfNames[index], isScalar: index >= InBulk);
    }

    private static Obs[] ReadFactors(
        IEnumerable<string> paths,
        OpenQcdOptions? options,
        FileContext? context,
        PyerrorsNumbers rule,
        Func<double, double> function
    ) =>
        OpenQcdRecords
            .Read(
                paths,
                options,
                context,
                rule,
                file =>
                {
                    FactorLayout layout = FactorLayout.Detect(file);
                    return new(
                        layout.Start,
                        layout.Size,
                        $"{layout.Count} quantities",
                        offset => layout.Measure(offset, function)
                    );
                }
            )
            .ToObs();
}

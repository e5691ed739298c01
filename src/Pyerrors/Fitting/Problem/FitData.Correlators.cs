using Pyerrors.Fitting;

namespace Pyerrors;

public sealed partial class FitData
{
    /// <summary>The name of the time extent in a model.</summary>
    internal const string Extent = "T";

    /// <summary>The name of an entry's row in a model for a matrix.</summary>
    internal const string Row = "row";

    /// <summary>The name of an entry's column in a model for a matrix.</summary>
    internal const string Column = "column";

    /// <summary>
    /// Slices of a correlator, without the undefined ones. In the model, t is the time and T the extent.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="corr">The correlator.</param>
    /// <param name="times">The slices; if null, the plateau range, or else all.</param>
    /// <param name="name">See <see cref="Name"/>.</param>
    /// <param name="constants">See <see cref="Constants"/>.</param>
    public static FitData FromCorr(
        Formula model,
        Corr corr,
        IEnumerable<int>? times = null,
        string? name = null,
        IReadOnlyDictionary<string, Obs>? constants = null
    )
    {
        int[] defined = DefinedTimes(Fault.NotNull(corr), times);
        return OnSlices(model, defined, t => corr[t]!, ExtentFor(model, corr), name, constants);
    }

    /// <summary>
    /// A data set for each entry in the upper triangle of a symmetric matrix correlator. The model may use
    /// <c>row</c> and <c>column</c> as indices, and a built-in one becomes Σ Z[row,n]·Z[column,n]·f(Eₙ, t).
    /// </summary>
    /// <inheritdoc cref="FromCorr"/>
    public static IReadOnlyList<FitData> FromMatrixCorr(
        Formula model,
        MatrixCorr corr,
        IEnumerable<int>? times = null,
        string? name = null,
        IReadOnlyDictionary<string, Obs>? constants = null
    )
    {
        int[] defined = DefinedTimes(Fault.NotNull(corr), times);
        int skew = Array.FindIndex(defined, t => !corr[t]!.IsSymmetric());
        if (skew >= 0)
        {
            throw Fault.Data(
                "NotSymmetric",
                $"A fit takes the upper triangle of a symmetric matrix, but slice {defined[skew]} is not symmetric. "
                    + $"Average it with its transpose first, with Convert-Corr -MatrixSymmetric."
            );
        }

        Formula forEntries = StateModels.ForMatrix(Fault.NotNull(model, "The model"));
        List<FitData> sets = [];
        for (int row = 0; row < corr.Size; row++)
        {
            for (int column = row; column < corr.Size; column++)
            {
                Dictionary<string, Obs> supplied = ExtentFor(model, corr);
                supplied[Row] = row;
                supplied[Column] = column;
                string entry = Sentence.Of($"{name}[{row},{column}]");
                sets.Add(OnSlices(forEntries, defined, t => corr[t]![row, column], supplied, entry, constants));
            }
        }

        return sets;
    }

    /// <summary>The data sets of a real or a matrix correlator.</summary>
    internal static IReadOnlyList<FitData> FromCorrelator(
        Formula model,
        ICorrelator corr,
        IEnumerable<int>? times,
        string? name = null,
        IReadOnlyDictionary<string, Obs>? constants = null
    ) =>
        corr is MatrixCorr matrix
            ? FromMatrixCorr(model, matrix, times, name, constants)
            : [FromCorr(model, (Corr)corr, times, name, constants)];

    /// <summary>The defined ones among some slices, in the caller's order, which a weight matrix follows.</summary>
    internal static int[] DefinedTimes(ICorrelator corr, IEnumerable<int>? times)
    {
        int[] all = [.. times ?? (corr.PlateauRange ?? new(0, corr.T - 1)).GetTimes()];
        HashSet<int> seen = [];
        foreach (int t in all)
        {
            if (!seen.Add(t))
            {
                throw Fault.Argument("OutOfRange", $"Slice {t} occurs twice in the range.");
            }
        }

        int[] defined = Array.FindAll(all, t => corr.Slices[Correlator.CheckTime(corr, t)] is not null);
        if (defined.Length == 0)
        {
            string range = all.Length > 0 ? $" {new SliceRange(all.Min(), all.Max())}" : "";
            throw Fault.Data("AllUndefined", $"The correlator is undefined on every slice of the range{range}.");
        }

        return defined;
    }

    /// <summary>In a script block whose variable is not called t, T is a name like any other.</summary>
    private static Dictionary<string, Obs> ExtentFor(Formula model, ICorrelator corr) =>
        Fault.NotNull(model, "The model").Variable is null or "t" ? new() { [Extent] = corr.T } : [];

    private static FitData OnSlices(
        Formula model,
        int[] times,
        Func<int, Obs> slice,
        Dictionary<string, Obs> supplied,
        string? name,
        IReadOnlyDictionary<string, Obs>? constants
    )
    {
        var x = OneColumn(VariableOf(model, "t", "x"), times.Select(t => (Obs)t));
        return new(model, x, times.Select(slice))
        {
            Name = name,
            Constants = constants,
            Supplied = supplied,
            Range = new(times.Min(), times.Max()),
        };
    }
}

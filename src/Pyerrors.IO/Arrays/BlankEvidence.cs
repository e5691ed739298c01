namespace Pyerrors.IO;

/// <summary>
/// Tells whether a blank can be a measurement. A continuous quantity never hits it exactly, but a discrete one, such as
/// a topological charge, often does.
/// </summary>
internal sealed class BlankEvidence
{
    /// <summary>Enough samples to see that values recur, and few enough to take no time.</summary>
    private const int MostExamined = 4096;

    /// <summary>Numbers of single precision recur by chance in far less than this share of the examined.</summary>
    private const double RecurringShare = 0.01;

    /// <summary>Zero may lie so many ranges away, since a charge that is otherwise 2 or 3 may well be 0.</summary>
    private const double Reach = 2.5;

    /// <summary>Beyond this size, a number of single precision is whole for lack of digits.</summary>
    private const double LargestCount = 1 << 23;

    private readonly Blank blank;
    private readonly (double[] Samples, double Value)[] columns;
    private readonly bool[] isEmpty;

    /// <param name="blank">Zero or a fill value.</param>
    /// <param name="parts">The samples of each entry: the real parts, and perhaps the imaginary ones.</param>
    /// <param name="isEmpty">For each sample, whether it is blank throughout.</param>
    /// <param name="hasWholeSums">Whether all samples were whole numbers before an average divided them.</param>
    public BlankEvidence(Blank blank, double[][][] parts, bool[] isEmpty, bool hasWholeSums)
    {
        this.blank = blank;
        this.isEmpty = isEmpty;
        double[] values = [blank.Real, blank.Imaginary];
        columns = [.. parts.SelectMany((part, k) => part.Select(samples => (samples, values[k])))];
        IsDiscrete = hasWholeSums || Array.TrueForAll(columns, column => Recurs(column.Samples, column.Value));
        CanBeMeasured = IsDiscrete && Array.TrueForAll(columns, column => IsInReach(column.Samples, column.Value));
    }

    /// <summary>Whether every entry takes whole numbers, or the same values again and again.</summary>
    public bool IsDiscrete { get; }

    /// <summary>Whether a configuration that is blank throughout fits among the others.</summary>
    public bool CanBeMeasured { get; }

    public static bool AreWhole(ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            if (!double.IsInteger(number) || Math.Abs(number) > LargestCount)
            {
                return false;
            }
        }

        return true;
    }

    private IEnumerable<double> Measured(double[] samples) => samples.Take(isEmpty.Length).Where((_, k) => !isEmpty[k]);

    private bool Recurs(double[] samples, double value)
    {
        double[] examined = [.. Measured(samples).Where(sample => sample != value).Take(MostExamined)];
        int distinct = examined.Distinct().Count();
        bool hasFewValues = 2 * distinct <= examined.Length;

        // A rejected update repeats any value, so only a return from another value counts.
        int visits = examined.Where((sample, k) => k == 0 || sample != examined[k - 1]).Count();
        return hasFewValues || visits - distinct >= RecurringShare * visits;
    }

    private bool IsInReach(double[] samples, double value)
    {
        double least = double.PositiveInfinity;
        double greatest = double.NegativeInfinity;
        foreach (double sample in Measured(samples))
        {
            least = Math.Min(least, sample);
            greatest = Math.Max(greatest, sample);
        }

        if (!blank.IsZero)
        {
            // A fill value is chosen to lie outside the measurements.
            return least <= value && value <= greatest;
        }

        bool showsNoRange = least >= greatest;
        double distance = Math.Max(least - value, value - greatest);
        return showsNoRange || distance <= Reach * (greatest - least);
    }
}

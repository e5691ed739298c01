using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>A correlator of mesons, with time slices and noise sources, or a trace of dSdm, which has only the latter.</summary>
internal sealed record BdioCorrelator(string Name, string Tag, int? Slices, int Sources, bool IsComplex);

/// <summary>
/// A file in the Generic Correlator Format of mesons and dSdm. Text records describe the lattice (user info 0), the correlators (1)
/// and the propagators (2). Each configuration is then one text record (4), and a record of numbers (5) for each correlator.
/// </summary>
internal sealed partial class CorrelatorRecords
{
    private const int Lattice = 0,
        Description = 1,
        Propagator = 2,
        Configuration = 4,
        Numbers = 5;

    /// <summary>Two numbers come before the measurements of a record.</summary>
    private const int Lead = 2;

    private readonly BinaryFile file;

    public CorrelatorRecords(BinaryFile file, List<BdioRecord> records, FileContext context)
    {
        this.file = file;
        RunName = Describes(file, records)
            ? Settings(records[0]).Text("ENSEMBLE")
            : throw file.Damage(0, $"It does not begin with the lattice description of mesons or dSdm.", "WrongFormat");
        Fields[] propagators = [.. records.Where(record => record.UserInfo == Propagator).Select(Settings)];
        Correlators =
        [
            .. records
                .Where(record => record.UserInfo == Description)
                .Select(record => Describe(Settings(record), propagators)),
        ];
        foreach (BdioRecord record in records)
        {
            if (record.UserInfo == Configuration)
            {
                int number = Settings(record).Integer("CNFG_ID");
                Measurements.Add(
                    Measurements is [.., var previous] && number <= previous.Number
                        ? throw file.Damage(
                            record.Offset,
                            $"Configuration {number} follows {previous.Number}, but the numbers must rise."
                        )
                        : (number, record.Offset, [])
                );
            }
            else if (record.UserInfo == Numbers)
            {
                (
                    Measurements.Count > 0
                        ? Measurements[^1].Records
                        : throw file.Damage(record.Offset, $"Numbers come before the first configuration.")
                ).Add(record);
            }
        }

        if (Measurements is [.., var last] && last.Records.Count < Correlators.Length)
        {
            context.Warn(
                $"{file.Path}, offset {last.Offset}: configuration {last.Number}, the last, is cut short and was dropped. The job may still be running."
            );
            Measurements.RemoveAt(Measurements.Count - 1);
        }

        if (Measurements.Find(found => found.Records.Count != Correlators.Length) is { Records: not null } odd)
        {
            throw file.Damage(
                odd.Offset,
                $"Configuration {odd.Number} has {odd.Records.Count} records for {Correlators.Length} correlators."
            );
        }
    }

    public string RunName { get; }

    public BdioCorrelator[] Correlators { get; }

    public List<(int Number, long Offset, List<BdioRecord> Records)> Measurements { get; } = [];

    public static bool Describes(BinaryFile file, List<BdioRecord> records) =>
        records is [{ UserInfo: Lattice, Length: < 1 << 16 } first, ..]
        && file.Read<byte>(first.Start, first.Length).AsSpan().IndexOf("ENSEMBLE="u8) >= 0;

    /// <summary>The mean over the noise sources as real and imaginary parts, for each time slice but the two on the boundaries.</summary>
    public static double[] Measure(BinaryFile file, BdioRecord record, BdioCorrelator correlator)
    {
        int parts = correlator.IsComplex ? 2 : 1;
        double expected = 8 * (Lead + ((double)parts * correlator.Sources * (correlator.Slices ?? 1)));
        if (record.Length != expected)
        {
            throw file.Damage(
                record.Offset,
                $"The record of '{correlator.Tag}' has {record.Length} bytes instead of {expected}."
            );
        }

        Span<long> bits = MemoryMarshal.Cast<byte, long>(BdioFile.Content(file, record).AsSpan())[Lead..];
        if (record.Format == BdioFile.DoublesBigEndian)
        {
            BinaryPrimitives.ReverseEndianness(bits, bits);
        }

        ReadOnlySpan<double> numbers = MemoryMarshal.Cast<long, double>(bits)[
            (correlator.Slices is null ? 0 : parts * correlator.Sources)..
        ];
        double[] pairs = new double[2 * ((correlator.Slices - 2) ?? 1)];
        for (int i = 0; i < pairs.Length / 2 * correlator.Sources * parts; i++)
        {
            pairs[(2 * (i / parts / correlator.Sources)) + (i % parts)] += numbers[i];
        }

        return Array.ConvertAll(pairs, sum => sum / correlator.Sources);
    }

    private static BdioCorrelator Describe(Fields fields, Fields[] propagators)
    {
        Fields Quark(string key) => propagators[fields.Integer(key, 0, propagators.Length - 1)];
        string name = fields.Text("CORR_NAME", canHaveSpaces: true);
        bool isComplex = fields.Text("DATATYPE") == "complex";
        if (fields.Find("PROP1") is null)
        {
            return new(
                name,
                $"{name}, kappa {Quark("PROP0").Number("KAPPA")}",
                null,
                fields.Integer("D0", 1),
                isComplex
            );
        }

        (Fields first, Fields second) = (Quark("PROP0"), Quark("PROP1"));
        string twist =
            first.Find("MUS") is null || second.Find("MUS") is null
                ? ""
                : $", mu {first.Number("MUS")} {second.Number("MUS")}";
        return first.Text("x0") == second.Text("x0")
            ? new(
                name,
                $"{name}, x0 {first.Text("x0")}, kappa {first.Number("KAPPA")} {second.Number("KAPPA")}{twist}",
                fields.Integer("D0", 3),
                fields.Integer("D1", 1),
                isComplex
            )
            : throw fields.Damage(
                $"The propagators of '{name}' have their sources at different times, {first.Text("x0")} and {second.Text("x0")}."
            );
    }

    [GeneratedRegex(@"\0|\s+(?=\w+=)")]
    private static partial Regex Separator();

    private Fields Settings(BdioRecord record) =>
        new(
            file,
            record.Offset,
            Separator()
                .Split(
                    Encoding.UTF8.GetString(
                        record.Length < 1 << 16
                            ? BdioFile.Content(file, record)
                            : throw file.Damage(
                                record.Offset,
                                $"A description of {record.Length} bytes is beyond the limit of 64 kB."
                            )
                    )
                )
        );

    /// <summary>The entries KEY=value of a text record.</summary>
    private sealed class Fields(BinaryFile file, long offset, string[] entries)
    {
        public string? Find(string key) =>
            Array
                .Find(entries, entry => entry.StartsWith(key + "=", StringComparison.Ordinal))
                ?[(key.Length + 1)..].Trim();

        public string Text(string key, bool canHaveSpaces = false) =>
            Find(key) is { } value
                ? canHaveSpaces
                    ? value
                    : value.Split(' ')[0]
                : throw Damage($"The description has no {key}, which mesons and dSdm write.");

        public int Integer(string key, int least = 0, int most = int.MaxValue) =>
            int.TryParse(Text(key), NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
            && number >= least
            && number <= most
                ? number
                : throw Damage($"{key}={Text(key)} is not a whole number from {least} to {most}.");

        /// <summary>The number in its shortest form.</summary>
        public string Number(string key) =>
            double.TryParse(Text(key), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number.ToString(CultureInfo.InvariantCulture)
                : throw Damage($"{key}={Text(key)} is not a number.");

        public ObsFileException Damage(FormattableString message) => file.Damage(offset, message);
    }
}

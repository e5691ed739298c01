using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Pyerrors.IO;

/// <summary>A configuration, where its description begins, and its record for each correlator.</summary>
internal sealed record BdioConfiguration(int Number, long Offset, List<BdioRecord> Records);

/// <summary>
/// A file in the Generic Correlator Format of mesons and dSdm. Text records describe the lattice (user info 0), the
/// correlators (1) and the propagators (2). Each configuration is then one text record (4), and a record of numbers (5)
/// for each correlator.
/// </summary>
internal sealed partial class CorrelatorRecords
{
    private const int Lattice = 0;
    private const int Description = 1;
    private const int Propagator = 2;
    private const int Configuration = 4;
    private const int Numbers = 5;

    /// <summary>Real descriptions have a few hundred bytes.</summary>
    private const int DescriptionLimit = 1 << 16;

    /// <summary>One slice between the two boundaries.</summary>
    private const int FewestSlices = 3;

    private readonly BinaryFile file;

    public CorrelatorRecords(BinaryFile file, List<BdioRecord> records, FileContext context)
    {
        this.file = file;
        if (!Describes(file, records))
        {
            throw file.Damage(0, $"It does not begin with the lattice description of mesons or dSdm.", "WrongFormat");
        }

        IEnumerable<Fields> All(int userInfo) => records.Where(record => record.UserInfo == userInfo).Select(Settings);
        RunName = Settings(records[0]).Word("ENSEMBLE");
        Fields[] propagators = [.. All(Propagator)];
        Correlators = [.. All(Description).Select(fields => Describe(fields, propagators))];
        records.ForEach(Add);
        if (Configurations is [.., BdioConfiguration last] && last.Records.Count < Correlators.Length)
        {
            context.Warning?.Invoke(
                $"{file.Path}, offset {last.Offset}: configuration {last.Number}, the last, is cut short and "
                    + $"was dropped. The job may still be running."
            );
            Configurations.RemoveAt(Configurations.Count - 1);
        }

        if (Configurations.Find(found => found.Records.Count != Correlators.Length) is { } odd)
        {
            throw file.Damage(
                odd.Offset,
                $"Configuration {odd.Number} has {odd.Records.Count} records for {Correlators.Length} correlators."
            );
        }
    }

    public string RunName { get; }

    public BdioCorrelator[] Correlators { get; }

    public List<BdioConfiguration> Configurations { get; } = [];

    [GeneratedRegex(@"\0|\s+(?=\w+=)")]
    private static partial Regex Separator { get; }

    public static bool Describes(BinaryFile file, List<BdioRecord> records) =>
        records is [{ UserInfo: Lattice, Length: < DescriptionLimit } first, ..]
        && file.Read<byte>(first.Start, first.Length).AsSpan().IndexOf("ENSEMBLE="u8) >= 0;

    private static BdioCorrelator Describe(Fields fields, Fields[] propagators)
    {
        Fields Quark(string key) => propagators[fields.Integer(key, 0, propagators.Length - 1)];
        string name = fields.Text("CORR_NAME");
        bool isComplex = fields.Word("DATATYPE") == "complex";
        Fields first = Quark("PROP0");
        if (!fields.Has("PROP1"))
        {
            string traceTag = Sentence.Of($"{name}, kappa {first.Number("KAPPA")}");
            return new(name, traceTag, null, fields.Integer("D0", 1), isComplex);
        }

        Fields second = Quark("PROP1");
        int x0 = first.Integer("x0");
        if (x0 != second.Integer("x0"))
        {
            throw fields.Damage(
                $"The propagators of '{name}' have their sources at different times, {x0} and {second.Integer("x0")}."
            );
        }

        double[] Both(string key) => [first.Number(key), second.Number(key)];
        double[]? twists = first.Has("MUS") && second.Has("MUS") ? Both("MUS") : null;
        string tag = BdioCorrelator.MesonTag(name, x0, Both("KAPPA"), twists);
        return new(name, tag, fields.Integer("D0", FewestSlices), fields.Integer("D1", 1), isComplex);
    }

    private void Add(BdioRecord record)
    {
        BdioConfiguration? last = Configurations.LastOrDefault();
        if (record.UserInfo == Configuration)
        {
            int number = Settings(record).Integer("CNFG_ID");
            if (number <= last?.Number)
            {
                throw file.Damage(
                    record.Offset,
                    $"Configuration {number} follows {last.Number}, but the numbers must rise."
                );
            }

            Configurations.Add(new(number, record.Offset, []));
        }
        else if (record.UserInfo == Numbers)
        {
            if (last is null)
            {
                throw file.Damage(record.Offset, $"Numbers come before the first configuration.");
            }

            last.Records.Add(record);
        }
    }

    private Fields Settings(BdioRecord record)
    {
        if (record.Length >= DescriptionLimit)
        {
            throw file.Damage(record.Offset, $"A description of {record.Length} bytes is beyond the limit of 64 kB.");
        }

        string text = Encoding.UTF8.GetString(BdioFile.Content(file, record));
        return new(file, record.Offset, Separator.Split(text));
    }

    /// <summary>The entries KEY=value of a text record.</summary>
    private sealed class Fields(BinaryFile file, long offset, string[] entries)
    {
        public bool Has(string key) => Entry(key) is not null;

        public string Text(string key)
        {
            string entry = Entry(key) ?? throw Damage($"The description has no {key}, which mesons and dSdm write.");
            return entry[(key.Length + 1)..].Trim();
        }

        /// <summary>The value up to its first space.</summary>
        public string Word(string key) => Text(key).Split(' ')[0];

        public int Integer(string key, int least = 0, int most = int.MaxValue)
        {
            bool isWhole = int.TryParse(Word(key), NumberStyles.Integer, CultureInfo.InvariantCulture, out int number);
            if (!isWhole || number < least || number > most)
            {
                throw Damage($"{key}={Word(key)} is not a whole number from {least} to {most}.");
            }

            return number;
        }

        public double Number(string key) =>
            double.TryParse(Word(key), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : throw Damage($"{key}={Word(key)} is not a number.");

        public ObsFileException Damage(Sentence message) => file.Damage(offset, $"{Sentence.Of(message)}");

        private string? Entry(string key) =>
            Array.Find(entries, entry => entry.StartsWith(key + "=", StringComparison.Ordinal));
    }
}

namespace Pyerrors.IO;

/// <summary>
/// Reads and writes BDIO files: the observables of ADerrors, ALPHA's tools and pyobs, and the measurements of mesons
/// and dSdm.
/// </summary>
public static class Bdio
{
    /// <summary>Where pyobs and ALPHA's tools look for observables.</summary>
    private const int ObservableInfo = 2;

    /// <summary>
    /// Whether a file is for <see cref="ReadMeasurements"/> rather than for <see cref="ReadObservables"/>.
    /// </summary>
    public static bool HasMeasurements(string path, FileContext? context = null)
    {
        using BinaryFile file = new(path, (context ?? FileContext.Default) with { Warning = null });
        return CorrelatorRecords.Describes(file, BdioFile.Index(file));
    }

    /// <summary>The observables in all binary records, or in those with one user info.</summary>
    public static Obs[] ReadObservables(string path, int? userInfo = null, FileContext? context = null)
    {
        using BinaryFile file = new(path, context ?? FileContext.Default);
        List<BdioRecord> records = BdioFile.Index(file).FindAll(record => record.Format == BdioFile.Binary);
        List<Obs> observables = [];
        foreach (BdioRecord record in records.Where(record => record.UserInfo == (userInfo ?? record.UserInfo)))
        {
            observables.Add(AdErrorsReader.Read(file, record, observables.LastOrDefault()?.Layout));
        }

        if (observables.Count == 0)
        {
            string wanted = userInfo is null ? "" : " with that user info";
            string infos = Fault.List(records.Select(record => $"{record.UserInfo}").Distinct());
            throw new ObsFileException(
                path,
                null,
                "NoMatch",
                $"It has no observable{wanted}. The user infos of its binary records are: {infos}."
            );
        }

        return [.. observables];
    }

    /// <summary>
    /// Writes a record and a checksum for each observable. A failure leaves an existing file as it was.
    /// </summary>
    public static void WriteObservables(
        string path,
        IEnumerable<Obs> observables,
        bool overwrite = true,
        FileContext? context = null
    )
    {
        Obs[] all = [.. observables.Select(obs => Fault.NotNull(obs, "An observable"))];
        if (all.Length == 0)
        {
            throw Fault.Argument("NoInput", $"{path} was not written, because there are no observables.");
        }

        void Write(Stream stream)
        {
            using BinaryWriter writer = new(stream, System.Text.Encoding.UTF8, leaveOpen: true);
            BdioFile.WriteHeader(writer, "ADerrors observables");
            foreach (Obs obs in all)
            {
                context?.Cancellation.ThrowIfCancellationRequested();
                BdioFile.WriteRecord(writer, ObservableInfo, AdErrorsWriter.Encode(obs));
            }
        }

        AtomicFile.Write(path, Write, overwrite, context);
    }

    /// <summary>
    /// The measurements of mesons or dSdm, averaged over the noise sources and tagged with their name and masses.
    /// </summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="names">The names of the correlators to read; all if null or empty.</param>
    /// <param name="part">The part of complex numbers.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>In the order of the file: for mesons a correlator whose slice 0 is x₀ = 1, and for dSdm an
    /// observable.</returns>
    public static Quantity[] ReadMeasurements(
        IEnumerable<string> paths,
        IReadOnlyList<string>? names = null,
        ComplexPart part = ComplexPart.Real,
        RunOptions? options = null,
        FileContext? context = null
    ) => new MeasurementReader([.. paths], options, context ?? FileContext.Default).Read(names ?? [], part);
}

namespace Pyerrors.IO;

/// <summary>Reads and writes BDIO files: the observables of ADerrors, ALPHA's tools and pyobs, and the measurements of mesons and dSdm.</summary>
public static class Bdio
{
    /// <summary>Where pyobs and ALPHA's tools look for observables.</summary>
    private const int ObservableInfo = 2;

    /// <summary>Whether a file is for <see cref="ReadMeasurements"/> rather than for <see cref="ReadObservables"/>.</summary>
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

        return observables.Count > 0
            ? [.. observables]
            : throw new ObsFileException(
                path,
                null,
                "NoMatch",
                $"It has no observable{(userInfo is null ? "" : " with that user info")}. The user infos of its binary records are: {Fault.List(records.Select(record => $"{record.UserInfo}").Distinct())}."
            );
    }

    /// <summary>Writes a record and a checksum for each observable. A failure leaves an existing file as it was.</summary>
    public static void WriteObservables(
        string path,
        IEnumerable<Obs> observables,
        bool overwrite = true,
        FileContext? context = null
    )
    {
        Obs[] all = observables.ToArray() is { Length: > 0 } some
            ? some
            : throw Fault.Argument("NoInput", $"{path} was not written, because there are no observables.");
        AtomicFile.Write(
            path,
            stream =>
            {
                using BinaryWriter writer = new(stream);
                BdioFile.WriteHeader(writer, "ADerrors observables");
                foreach (Obs obs in all)
                {
                    context?.Cancellation.ThrowIfCancellationRequested();
                    BdioFile.WriteRecord(
                        writer,
                        ObservableInfo,
                        AdErrorsWriter.Encode(Fault.NotNull(obs, "An observable"))
                    );
                }
            },
            overwrite
        );
    }

    /// <summary>The measurements of mesons or dSdm, averaged over the noise sources and tagged with their name and masses.</summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="names">The names of the correlators to read; all if null or empty.</param>
    /// <param name="part">The part of complex numbers.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>In the order of the file: for mesons a correlator whose slice 0 is x₀ = 1, and for dSdm an observable.</returns>
    public static Quantity[] ReadMeasurements(
        IEnumerable<string> paths,
        IReadOnlyList<string>? names = null,
        ComplexPart part = ComplexPart.Real,
        RunOptions? options = null,
        FileContext? context = null
    )
    {
        context ??= FileContext.Default;
        string[] given = [.. paths];
        CorrelatorRecords[] contents = Array.ConvertAll(
            given,
            path =>
            {
                using BinaryFile file = new(path, context with { Progress = null });
                return new CorrelatorRecords(file, BdioFile.Index(file), context);
            }
        );
        ReplicaSet replicas = new(
            [.. given.Zip(contents, (path, content) => (path, content.RunName))],
            options,
            context
        );
        BdioCorrelator[] correlators = contents[0].Correlators;
        if (correlators.Length == 0 || names?.Except(correlators.Select(correlator => correlator.Name)).Any() == true)
        {
            throw new ObsFileException(
                given[0],
                null,
                "NoMatch",
                $"It lacks a correlator that was asked for. It has: {Fault.List(correlators.Select(correlator => correlator.Name).Distinct())}.",
                FaultKind.Argument
            );
        }

        (int Index, Measurements Table)[] chosen =
        [
            .. Enumerable
                .Range(0, correlators.Length)
                .Where(k => names is null or [] || names.Contains(correlators[k].Name))
                .Select(k => (k, new Measurements(replicas))),
        ];
        for (int r = 0; r < replicas.Count; r++)
        {
            CorrelatorRecords content = contents[replicas.Order[r]];
            if (
                !content
                    .Correlators.Select(correlator => correlator.Tag)
                    .SequenceEqual(correlators.Select(correlator => correlator.Tag))
            )
            {
                throw new ObsFileException(
                    replicas.Paths[r],
                    null,
                    "DifferentParameters",
                    $"Its correlators are not those of {given[0]}. It has: {Fault.List(content.Correlators.Select(correlator => correlator.Tag))}."
                );
            }

            using BinaryFile file = new(replicas.Paths[r], context.ForFile(r, replicas.Count));
            foreach (
                (int number, _, List<BdioRecord> records) in replicas
                    .Pick(r, [.. content.Measurements.Select(found => found.Number)])
                    .Select(i => content.Measurements[i])
            )
            {
                foreach ((int k, Measurements table) in chosen)
                {
                    table.Add(
                        r,
                        number,
                        Measurements.Take(CorrelatorRecords.Measure(file, records[k], content.Correlators[k]), part),
                        file.Path,
                        BinaryFile.Place(records[k].Offset)
                    );
                }
            }
        }

        return
        [
            .. chosen.Select(choice =>
                choice.Table.ToQuantity(
                    part,
                    correlators[choice.Index].Tag,
                    isScalar: correlators[choice.Index].Slices is null
                )
            ),
        ];
    }
}

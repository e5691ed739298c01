using System.Buffers.Binary;
using Pyerrors.IO;
using static Pyerrors.Fuzz.Originals;

namespace Pyerrors.Fuzz;

internal static partial class Subjects
{
    private static Seed[] BdioRecords()
    {
        static object Read(string path) =>
            Bdio.HasMeasurements(path) ? Bdio.ReadMeasurements([path]) : Bdio.ReadObservables(path);

        // The last record is the MD5 sum, which would keep every mutation from the reader of observables.
        const int ChecksumRecordSize = 24;
        static Seed Unsummed(string name, Obs obs) =>
            new(name, Written("a", path => Bdio.WriteObservables(path, [obs]))[..^ChecksumRecordSize], Read);

        return
        [
            Fixture("bdio/pyerrors.bdio", Read),
            Fixture("bdio/written.bdio", Read),
            Fixture("bdio/mesons.bdio", Read),
            Fixture("bdio/aderrors.bdio", Read),
            Unsummed("mixed", Mixed),
            Unsummed("tail", WithTail),
        ];
    }

    private static Seed[] OpenQcdFiles()
    {
        static object Weights(string path) => OpenQcd.ReadWeights([path]);
        Seed energy = Fixture("openqcd/ms.dat", path => OpenQcd.ReadEnergy([path], spatialExtent: 4, boundaryCut: 1));
        Seed coupling = Fixture("openqcd/gfms.dat", path => OpenQcd.ReadCoupling([path]));
        return
        [
            Fixture("openqcd/1.4.ms1.dat", Weights),
            Fixture("openqcd/1.6.ms1.dat", Weights),
            Fixture("openqcd/2.0.ms1.dat", Weights),
            Example("openqcd/N1r1.pbp.dat", path => OpenQcd.ReadPbp([path])),
            Example("openqcd/N1r1.ms5_xsf_dd.dat", path => OpenQcd.ReadXsf([path], "lT")),
            Example("openqcd/N1r1.dat", path => OpenQcd.ReadRun([path])),
            energy,
            coupling,
            energy with
            {
                Name = "charge",
                Read = path => OpenQcd.ReadCharge([path], c: 0.5, spatialExtent: 4),
            },
            coupling with
            {
                Name = "sf-charge",
                Read = path => OpenQcd.ReadCharge([path], c: 0.3, flow: GradientFlow.Zeuthen),
            },
        ];
    }

    private static Seed[] MesonsFiles()
    {
        Seed all = Example("openqcd/N1r1.mesons.dat", path => Mesons.Read([path], part: ComplexPart.Complex));
        return [all, all with { Name = "named", Read = path => Mesons.Read([path], ["G5 G5"]) }];
    }

    private static Seed[] NumpyFiles()
    {
        static object Read(string path) => ObsArray.Read([path]);
        Seed plain = Fixture("arrays/plain.npz", Read);
        int start = plain.Content.AsSpan().LastIndexOf("'descr': '<c16'"u8) - "\u0093NUMPY....{".Length;
        int length = plain.Content.AsSpan(start).IndexOf("PK\u0003\u0004"u8);
        return
        [
            Example("arrays/B_r1.npy", Read),
            plain,
            new("fortran.npy", plain.Content[start..(start + length)], Read),
            Fixture(
                "arrays/types.npz",
                path => ObsArray.Read([path], new() { Datasets = ["complex/grid*", "real/f*le"] })
            ),
        ];
    }

    private static Seed[] Hdf5Files()
    {
        static object Arrays(string path) => ObsArray.Read([path]);

        // Hadrons has a file for each configuration, so the input becomes each of five.
        static object Meson(string path)
        {
            string[] files = [.. Enumerable.Range(1, Obs.MinimumSamples).Select(n => $"{path}.{n}.h5")];
            Array.ForEach(files, file => LinkOnce(file, path));
            return Hadrons.ReadCorrelator(files, new() { Ensemble = "A" }, index: 1);
        }

        Seed[] seeds =
        [
            Fixture("arrays/small-classic.h5.gz", Arrays),
            Fixture("arrays/small-newest.h5.gz", Arrays),
            Fixture("arrays/summed.h5", Arrays),
            Fixture("hadrons/chunked.h5", Meson),
            Fixture("hadrons/newer.h5", Meson),
        ];
        return Array.ConvertAll(seeds, seed => seed with { Reseal = Hdf5Resealer(seed.Content) });
    }

    /// <summary>
    /// In the newer form of HDF5, a block of structure runs from its signature to its checksum. Where each ends is
    /// found in the intact file.
    /// </summary>
    private static Action<byte[]> Hdf5Resealer(byte[] intact)
    {
        const int LongestBlock = 1024;
        string[] signatures = "OHDR OCHK FAHD FADB EAHD EAIB EASB EADB BTHD BTIN BTLF FRHP FHIB".Split(' ');
        bool IsSealed(int start, int end) =>
            Hdf5Checksums.Lookup3(intact.AsSpan(start..end)) == BitConverter.ToUInt32(intact, end);

        List<Range> blocks = [];
        int last = intact.Length - sizeof(uint);
        for (int start = 0; start < last; start++)
        {
            if (signatures.Contains(System.Text.Encoding.Latin1.GetString(intact, start, Hdf5Block.SignatureSize)))
            {
                int first = start;
                IEnumerable<int> ends = Enumerable.Range(first + 1, Math.Min(LongestBlock, last - first));
                blocks.AddRange(ends.Where(end => IsSealed(first, end)).Take(1).Select(end => first..end));
            }
        }

        return content =>
        {
            foreach (Range block in blocks.Where(block => block.End.Value + sizeof(uint) <= content.Length))
            {
                uint sum = Hdf5Checksums.Lookup3(content.AsSpan(block));
                BinaryPrimitives.WriteUInt32LittleEndian(content.AsSpan(block.End), sum);
            }
        };
    }
}

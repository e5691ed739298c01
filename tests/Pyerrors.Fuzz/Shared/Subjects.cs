using System.Collections;
using System.Text;
using System.Text.RegularExpressions;
using Pyerrors.IO;
using Pyerrors.IO.Wire;
using static Pyerrors.Fuzz.Originals;

namespace Pyerrors.Fuzz;

/// <summary>
/// Every parser that this project wrote, with its seeds. Those of binary measurements are in the other part.
/// </summary>
internal static partial class Subjects
{
    public static Subject[] All { get; } =
    [
        new("json", InputKind.Text, Json),
        new("text", InputKind.Text, Text),
        new("csv", InputKind.Text, Csv),
        new("xml", InputKind.Text, Xml),
        new("sfcf", InputKind.Text, SfcfRuns),
        new("formula", InputKind.Text, Formulas),
        new("clixml", InputKind.Binary, Payloads),
        new("bdio", InputKind.Binary, BdioRecords),
        new("openqcd", InputKind.Binary, OpenQcdFiles),
        new("mesons", InputKind.Binary, MesonsFiles),
        new("numpy", InputKind.Binary, NumpyFiles),
        new("hdf5", InputKind.Binary, Hdf5Files),
        new("checksums", InputKind.Checksummed, WithChecksums),
    ];

    [GeneratedRegex("PyerrorsData\">([^<]*)<")]
    private static partial Regex Payload { get; }

    public static Subject Named(string name) =>
        Array.Find(All, subject => subject.Name == name)
        ?? throw new ArgumentException($"'{name}' is not one of {string.Join(", ", All.Select(own => own.Name))}.");

    private static Seed Fixture(string name, Func<string, object> read) =>
        new(Path.GetFileName(name).Replace(".gz", ""), Load($"tests/fixtures/{name}"), read);

    private static Seed Example(string name, Func<string, object> read) =>
        new(Path.GetFileName(name), Load($"examples/data/{name}"), read);

    private static Seed Typed(string name, string text, Func<string, object> read) =>
        new(name, Encoding.UTF8.GetBytes(text), read);

    private static string Rows(int first, int count, Func<int, string> row) =>
        string.Concat(Enumerable.Range(first, count).Select(n => row(n) + "\n"));

    private static Seed[] Json()
    {
        static object Read(string path) => ObsJson.Read(path);

        // The writer notes the time, the user and the host. Without them a round is the same everywhere.
        static Seed Stored(string name, object item)
        {
            string text = ObsJson.Format([item], description: "a run", compact: true);
            return Typed(name, Regex.Replace(text, "\"(who|date|host)\": ?\"[^\"]*\"", "\"$1\":\"x\""), Read);
        }

        return
        [
            Fixture("json/written-0.1.json.gz", Read),
            Fixture("json/written-0.2.json.gz", Read),
            Stored("list", new[] { Primary, Primary * 2 }),
            Stored(
                "dictionary",
                new Dictionary<string, object> { ["m"] = Primary, ["fits"] = new object[] { 1, Primary } }
            ),
            .. Quantities().Select(pair => Stored(pair.Key, pair.Value)),
        ];
    }

    private static Seed[] Text()
    {
        static Func<string, object> With(SampleOptions options) => path => ObsSample.Read([path], options);
        static string Row(int n) => $"{n} 0.5{n * n % 7} -{n % 3}.25e-1";
        SampleOptions plain = new();
        SampleOptions numbered = new() { ConfigurationColumn = 1, Repeated = RepeatedRows.Last };
        SampleOptions timed = new() { ConfigurationColumn = 1, TimeColumn = 2 };
        string restarted = $"# cfg plaq Q\n{Rows(1, 6, Row)}#cfg Q plaq\n{Rows(5, 4, Row)}";
        string[] fixtures =
        [
            "excel-bom-crlf.csv",
            "export-csv-quoted.csv",
            "fortran.dat",
            "semicolon-decimal-comma.csv",
            "title-latin1.csv",
            "utf16-tabs.txt",
        ];
        return
        [
            .. fixtures.Select(name => Fixture($"text/{name}", With(plain))),
            Typed("restart", restarted, With(numbered)),
            Typed("complex", Rows(1, 6, n => $"{n} (0.{n},-1.5) (1+{n}j)"), With(numbered)),
            Typed("long", Rows(0, 12, n => $"{n / 2} {n % 2} 1.{n}"), With(timed)),
            Typed(
                "wide",
                Rows(1, 6, n => $"pion 1.{n} 0.{n} NaN 0.0{n}"),
                With(new() { AsCorr = true, MissingValues = ["NaN"] })
            ),
        ];
    }

    private static IDictionary[] Table() =>
        [
            new Dictionary<string, object?>
            {
                ["name"] = "a \"b\", c",
                ["beta"] = 3.4,
                ["m"] = Primary,
            },
            new Dictionary<string, object?>
            {
                ["name"] = "=1\n2",
                ["beta"] = null,
                ["m"] = Mixed,
            },
        ];

    private static Seed[] Csv()
    {
        static object Read(string path) => ObsCsv.Read(path);
        return
        [
            Fixture("tables/written-0.1.csv.gz", Read),
            new("written", Written("a.csv", path => ObsCsv.Write(path, Table())), Read),
            Typed("typed", "name;a;m;ok\r\n;fm;MeV;\r\n\"x;y\";0,08;135,2(3);True\r\nz;1e-2;1,0(1);False\r\n", Read),
            Typed("plain", "L,m,note\n16,0.41(2),\n24,0.402(11),\"a\nb\"\n", Read),
        ];
    }

    private static Seed[] Xml()
    {
        static Seed Stored(string name, ObsXmlFormat format, params Obs[] observables)
        {
            ObsXmlOptions options = new() { Format = format, Who = "x" };
            byte[] content = Written("a.xml", path => ObsXml.Write(path, observables, options));
            return new(name, content, path => ObsXml.Read(path));
        }

        return
        [
            Fixture("xml/irregular-0.1.xml.gz", path => ObsXml.Read(path)),
            Fixture("xml/settings-0.2.xml.gz", path => ObsXml.Read(path)),
            Stored("dobs", ObsXmlFormat.Dobs, Mixed, Primary),
            Stored("tail", ObsXmlFormat.Dobs, WithTail),
            Stored("pobs", ObsXmlFormat.Pobs, Primary, Primary * 2),
        ];
    }

    private static Seed[] SfcfRuns()
    {
        static string Block(string description, string rows) =>
            $"[correlator]\n\nname      f_A\nquarks    l s\noffset    0\n{description}\n{rows}\n";
        static string Run(int n) =>
            $"[run]\n\ngauge_name  /Ar1n{n}\nparam_hash  abc\n\n"
            + Block("wf 0\ncorr_t", Rows(1, 2, t => $"  {t} +{n}.5e+00 -1.0e-02"))
            + Block("wf 1\nwf_2 0\ncorr", $"+{n}.0e+00 +0.0e+00\n");

        // Version 0.0 has a file for each configuration, so the input becomes one of five.
        static object ReadOld(string path)
        {
            string folder = Directory.CreateDirectory($"{path}.runs/Ar1").FullName;
            for (int n = 1; n <= Obs.MinimumSamples; n++)
            {
                LinkOnce($"{folder}/Ar1n{n}", path);
            }

            return Sfcf.Read([folder], new() { All = true }).Values;
        }

        string appended = Rows(1, 6, Run);
        return
        [
            Typed("all", appended, path => Sfcf.Read([path], new() { All = true, Part = ComplexPart.Complex }).Values),
            Typed("one", appended, path => Sfcf.Read([path], new() { Wf = [1] }).Values),
            Typed(
                "old",
                "# f_A : offset 0, wf 0 : l - l\n1.0e+00 0.0e+00\n2.0e+00 0.0e+00\n"
                    + "# f_1 : offset 0, wf 0, wf_2 0 : l - l\n1.0e+00 0.0e+00\n",
                ReadOld
            ),
        ];
    }

    private static void LinkOnce(string link, string target)
    {
        if (!File.Exists(link))
        {
            File.CreateSymbolicLink(link, target);
        }
    }

    private static Seed[] Formulas()
    {
        // The first line is the formula, and the others are definitions.
        Obs value = Primary;
        object Read(string path)
        {
            string[] lines = File.ReadAllText(path).Split('\n');
            Formula formula = Formula.Parse(lines[0], lines[1..]);
            return new object[] { formula, formula.Evaluate(formula.Names.ToDictionary(name => name, _ => value)) };
        }

        Seed[] seeds =
        [
            Typed("arithmetic", "a * exp(-m*t) + 2**-1 / (1.5e1 - b)^2 - cosh(pi) * sqrt(abs(c))", Read),
            Typed(
                "bessel",
                "besselk(1, a) + besselj(2, b) + bessely(3, 25) + besseli(0.5, a) + ive(2, 8) * kn(1, b)",
                Read
            ),
            Typed(
                "gamma",
                "polygamma(4, a) + gammainc(2.5, b) * betainc(2, 3.5, 0.3) + multigammaln(3.2, 3) - erfinv(0.9)",
                Read
            ),
            Typed("sums", "sum(i, 0, 2, sum(j, min(i, 1), max(i, 2), V[i, j] * a[i + 1])) + logsumexp(a[0], 2)", Read),
            Typed(
                "defined",
                "sum(n, 0, 2, f(n, t))\nE(n) = sum(k, 0, n, dE[k])\nf(n, x) = a[n]^2 * exp(-E(n) * x)",
                Read
            ),
            Typed("notation", "0.4162(11)e-3", path => Notation.Parse(File.ReadAllText(path))),
        ];

        // One line of nested sums may rightly expand to a million terms.
        return Array.ConvertAll(seeds, seed => seed with { MaxAllocation = 1L << 30 });
    }

    private static Seed[] Payloads()
    {
        static Seed Sealed(string name, byte[] content) =>
            new(name, content, path => ObsWire.Decode(File.ReadAllBytes(path))) { Reseal = Reseal };
        static void Reseal(byte[] content)
        {
            if (content.Length > sizeof(uint))
            {
                ObsWire.Seal(content);
            }
        }

        MatchCollection stored = Payload.Matches(File.ReadAllText(PathOf("tests/fixtures/clixml/format1.xml")));
        return
        [
            .. stored.Select((match, k) => Sealed($"format1-{k}", Convert.FromBase64String(match.Groups[1].Value))),
            .. Quantities().Select(pair => Sealed(pair.Key, ObsWire.Encode(pair.Value))),
            Sealed("formula", ObsWire.Encode(Formula.Parse("sum(n, 0, 1, f(n))", ["f(n) = a[n] * t"]))),
        ];
    }

    private static Seed[] WithChecksums()
    {
        static Seed Packed(string name, Func<string, object> read) =>
            new(Path.GetFileName(name), File.ReadAllBytes(PathOf($"tests/fixtures/{name}")), read);

        // A BDIO record whose sum was wiped out looks like one that never had any.
        static int Sums(byte[] content) => content.AsSpan().Count<byte>([0x8d, 0x0a, 0x59, 0x5a]);
        static Seed Summed(string name, byte[] intact) =>
            new(name, intact, path => Bdio.ReadObservables(path))
            {
                HasChecksums = input => Sums(input) >= Sums(intact) || intact.AsSpan().StartsWith(input),
            };

        // The names in a zip archive have no checksum, so one is asked for.
        static Func<string, object> Dataset(string name) => path => ObsArray.Read([path], new() { Datasets = [name] });
        return
        [
            Packed("json/written-0.1.json.gz", path => ObsJson.Read(path)),
            Packed("text/clean.csv.gz", path => ObsSample.Read([path])),
            Packed("tables/written-0.1.csv.gz", path => ObsCsv.Read(path)),
            Packed("xml/settings-0.2.xml.gz", path => ObsXml.Read(path)),
            Summed("written.bdio", Load("tests/fixtures/bdio/written.bdio")),
            Packed("arrays/plain.npz", Dataset("a")),
            Packed("arrays/summed.h5", Dataset("g/b")),
            Summed("today.bdio", Written("a", path => Bdio.WriteObservables(path, [Mixed, Primary]))),
            new("payload", ObsWire.Encode(Mixed), path => ObsWire.Decode(File.ReadAllBytes(path))),
        ];
    }
}

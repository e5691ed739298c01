using PureHDF;
using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class HadronsTests : MadeFiles
{
    private static readonly int[] Configurations = [10, 20, 40, 50, 60];
    private static readonly RunOptions OnA = new() { Ensemble = "A" };

    [Fact]
    public void An_entry_is_followed_by_its_attributes_when_the_order_changes()
    {
        string[] files = Files(
            "pion",
            "meson",
            n =>
                List(
                    "meson",
                    (n == 40 ? ["GammaT", "Gamma5"] : new[] { "Gamma5", "GammaT" }).Select(gamma =>
                        Meson(gamma, gamma == "GammaT" ? -n : n)
                    )
                )
        );
        Corr corr = (Corr)
            Hadrons.ReadCorrelator(files, OnA, attributes: new Dictionary<string, string> { ["gamma_snk"] = "GammaT" });
        HasSamples(Configurations.Select(n => 2.0 - n), corr[2]!);
        Assert.Equal(Configurations, corr[0]!.Replicas[0].Configurations);
        Assert.Equal(("A", "gamma_snk: GammaT"), (corr[0]!.Replicas[0].Name, corr.Tag));
        HasSamples(
            Configurations.Select(n => 2.0 * n),
            (Hadrons.ReadCorrelator(files, OnA, index: 0, part: ComplexPart.Imaginary) as Corr)![0]!
        );
        Refuses("AmbiguousMatch", () => Hadrons.ReadCorrelator(files, OnA), "meson_1 (gamma_snk: GammaT)");
        Refuses("NoMatch", () => Hadrons.ReadCorrelator(files, OnA, index: 2), "meson_0");
        Refuses("NoMatch", () => Hadrons.ReadCorrelator(files, OnA, group: "baryon"), "'meson'");
    }

    /// <summary>
    /// The fixture was written by the HDF5 library: a chunked dataset with a checksum, and attributes in single and
    /// double precision.
    /// </summary>
    [Theory]
    [InlineData(0, 8)]
    [InlineData(1, 4)]
    [InlineData(2, 4)]
    public void Datasets_and_attributes_of_either_precision_are_read(int index, int extent)
    {
        var corr = (ComplexCorr)
            Hadrons.ReadCorrelator(Copies("chunked.h5"), OnA, index: index, part: ComplexPart.Complex);
        Assert.Equal(
            Numbers(1, extent).Select(x => new System.Numerics.Complex(x, -x)),
            Numbers(0, corr.T).Select(t => corr[t]!.Value)
        );
    }

    [Fact]
    public void The_newer_form_of_HDF5_is_read_with_compression() =>
        Near(10, ((Corr)Hadrons.ReadCorrelator(Copies("newer.h5"), OnA, index: 10))[3]!.Value);

    [Fact]
    public void Big_endian_numbers_are_read()
    {
        var corr = (ComplexCorr)Hadrons.ReadCorrelator(Copies("big-endian.h5"), OnA, part: ComplexPart.Complex);
        Assert.Equal(new System.Numerics.Complex(8, -8), corr[7]!.Value);
    }

    [Theory]
    [InlineData("1 0 0", false)]
    [InlineData("[1, 0, 0]", false)]
    [InlineData("1 0 0", true)]
    public void A_loop_is_chosen_and_followed_by_its_momentum_of_whole_numbers(string momentum, bool isNested)
    {
        H5Group Loops(H5Group[] loops) => List("disc", isNested ? [List("disc_0", loops)] : loops);
        H5Group Loop(int p, int n) =>
            new() { ["corr"] = new[] { Z(n + p), Z(0) }, Attributes = { ["mom"] = new[] { p, 0, 0 } } };
        string[] files = Files(
            "loop",
            "disc",
            n => Loops(n == 40 ? [Loop(1, n), Loop(0, n)] : [Loop(0, n), Loop(1, n)])
        );
        Dictionary<string, string> wanted = new() { ["mom"] = momentum };
        var chosen = (Corr)Hadrons.ReadCorrelator(files, OnA, attributes: wanted);
        Assert.Equal("mom: 1 0 0", chosen.Tag);
        HasSamples(Configurations.Select(n => n + 1.0), chosen[0]!);
        Same(chosen[0]!, ((Corr)Hadrons.ReadCorrelator(files, OnA, index: 1))[0]!);
    }

    [Fact]
    public void Arrays_with_other_names_are_fields_whether_datasets_or_attributes()
    {
        string[] files = Files(
            "ward",
            "wardIdentity",
            n =>
                new()
                {
                    ["PA0"] = new[] { Z(n), Z(1) },
                    Attributes = { ["PJ5q"] = new[] { Z(-n), Z(1) }, ["mass"] = 0.01 },
                }
        );
        Quantity[] fields = Hadrons.ReadFields(files, OnA, ["pj5q", "PA0"]);
        Assert.Equal(["PJ5q, mass: 0.01", "PA0, mass: 0.01"], fields.Select(field => field.Tag));
        HasSamples(Configurations.Select(n => -1.0 * n), ((Corr)fields[0])[0]!);
        HasSamples(Configurations.Select(n => 1.0 * n), ((Corr)fields[1])[0]!);
        Refuses("NoMatch", () => Hadrons.ReadCorrelator(files, OnA), "-Field", "'PA0', 'PJ5q'");
    }

    [Fact]
    public void In_a_bundle_the_content_of_a_group_tells_its_module()
    {
        string[] files = Array.ConvertAll(Configurations, n => Write($"bundle.{n}.h5", ""));
        foreach ((string path, int n) in files.Zip(Configurations))
        {
            ulong[] line = [2, 2, 2, 2];
            Dictionary<string, object> scalars = new() { ["gammaA"] = "Identity", ["gammaB"] = "Identity" };
            new H5File
            {
                ["leg_in"] = Tensor(line, _ => n, []),
                ["leg_out"] = Tensor(line, _ => n + 1, []),
                ["vertex"] = List("vertex", [Tensor(line, _ => n + 2, new() { ["gamma"] = "Gamma5" })]),
                ["four"] = List("four", [Tensor([.. line, .. line], _ => n + 3, scalars)]),
                ["pion"] = List("pion", [Meson("Gamma5", n)]),
            }.Write(path);
        }

        NprTensor leg = Hadrons.ReadNpr(files, OnA, "leg_out").Single();
        Assert.Equal(("leg_out", null), (leg.Name, leg.MomentumOut));
        Near(37, leg[0, 1, 1, 0].Real.Value);
        Near(38, Hadrons.ReadNpr(files, OnA, "vertex").Single()[0, 1, 1, 0].Real.Value);
        Assert.Equal("Gamma5", Hadrons.ReadBilinears(files, OnA).Single().Name);
        Near(39, Hadrons.ReadNpr(files, OnA, "four", ["SS"]).Single()[0, 0, 0, 0, 0, 0, 0, 1].Real.Value);
        Refuses("AmbiguousMatch", () => Hadrons.ReadExternalLeg(files, OnA), "leg_in", "leg_out");
        Refuses("NoMatch", () => Hadrons.ReadNpr(files, OnA, "pion"), "no external leg");
    }

    [Fact]
    public void Only_the_last_file_may_be_cut_short()
    {
        string[] files = Copies("chunked.h5");
        byte[] part = File.ReadAllBytes(files[0])[..1000];
        Assert.Equal(
            5,
            ((Corr)Hadrons.ReadCorrelator([.. files, Write("c.70.h5", part)], OnA, index: 0, context: Context))[
                0
            ]!.SampleCount
        );
        Assert.Contains("c.70.h5", Assert.Single(Warnings), StringComparison.Ordinal);
        Refuses(
            "Damaged",
            () => Hadrons.ReadCorrelator([.. files, Write("c.30.h5", part)], OnA, index: 0),
            "c.30.h5, offset"
        );
    }

    [Fact]
    public void Folders_with_replica_numbers_are_replicas_and_other_stems_are_not()
    {
        string[] Pion(string stem) => Files(stem, "meson", n => List("meson", [Meson("Gamma5", n)]));
        Assert.Equal(
            ["A|r2", "A|r10"],
            ((Corr)Hadrons.ReadCorrelator([.. Pion("r10/corr2"), .. Pion("r2/corr2")], OnA))[0]!.Replicas.Select(
                replica => replica.Name
            )
        );
        Refuses("RepeatedReplica", () => Hadrons.ReadCorrelator([.. Pion("pion"), .. Pion("kaon")], OnA), "kaon");
    }

    [Fact]
    public void The_flow_holds_t_squared_times_the_energy()
    {
        static H5Group Observable(string name, double[] data) =>
            new() { ["data"] = data, Attributes = { ["description"] = name } };
        string[] files = Files(
            "flow",
            "FlowObservables",
            n =>
                List(
                    "FlowObservables",
                    [
                        Observable("Flow time", [1, 2]),
                        Observable("Plaquette energy density", [0, -n]),
                        Observable("Clover energy density", [0, n]),
                    ]
                )
        );
        HasSamples(Configurations.Select(n => n / 4.0), Hadrons.ReadFlow(files, OnA)[1].Energy!);
        Near(-36, Hadrons.ReadFlow(files, OnA, plaquette: true)[1].T2E.Value);
    }

    [Fact]
    public void Distillation_averages_over_sources_after_shifting_each_to_time_zero()
    {
        H5Group Diagram(int n)
        {
            H5Group sources = [];
            Array.ForEach(
                Numbers(0, 3),
                source =>
                    sources[$"{source}"] = Numbers(0, 3).Select(t => Z((n * ((t - source + 3) % 3)) + source)).ToArray()
            );
            return sources;
        }

        string[] files = Files(
            "data.{0}/pipi",
            "DistillationContraction",
            n =>
                new()
                {
                    ["Metadata"] = new H5Group
                    {
                        ["DmfInputFiles"] = new H5Group
                        {
                            Attributes = { ["DmfInputFiles_0"] = "in/Gamma5_p001_rho_phi.h5" },
                        },
                        Attributes = { ["TimeSources"] = "0...", ["Nt"] = 3 },
                    },
                    ["Correlators"] = new H5Group { ["direct"] = Diagram(n), ["triangle"] = Diagram(n) },
                }
        );
        Quantity[] results = Hadrons.ReadDistillation(Hadrons.Find([Folder]), OnA, ["direct", "triangle"]);
        HasSamples(Configurations.Select(n => (2.0 * n) + 1), ((Corr)results[0])[2]!);
        HasSamples(Configurations.Select(n => 2.0 * (n + 1)), ((Corr)results[1])[1]!);
        Assert.Equal("direct: Gamma5 p001 rho phi", results[0].Tag);
        Refuses("NoMatch", () => Hadrons.ReadDistillation(files, OnA, ["box"]), "'direct', 'triangle'");
    }

    [Fact]
    public void A_leg_has_spin_before_colour_and_multiplies_as_a_matrix()
    {
        NprTensor leg = Hadrons.ReadExternalLeg(
            Files("leg", "ExternalLeg", n => Tensor([4, 4, 3, 3], i => n + Math.Sin(i * i), [])),
            OnA
        );
        HasSamples(Configurations.Select(n => n + Math.Sin(59 * 59)), leg[1, 2, 1, 2].Real);
        Same(leg[1, 2, 1, 2].Imaginary, leg.ToMatrix()[4, 8].Imaginary);
        Assert.Same(leg[1, 2, 1, 2], leg.ToArray().GetValue(1, 2, 1, 2));
        Assert.Equal([0, 1, 1, 0.5], leg.MomentumIn!);
        NprTensor unit = leg.Inverse() * leg;
        Assert.True((unit[2, 2, 1, 1].Real - 1).IsZero(1e-7) && unit[2, 2, 1, 0].IsZero(1e-7));
    }

    [Fact]
    public void Bilinears_are_named_by_their_gamma_and_carry_both_momenta()
    {
        string[] gammas = ["Gamma5", "Identity"];
        NprTensor[] all = Hadrons.ReadBilinears(
            Files(
                "bilinear",
                "Bilinear",
                n =>
                    List(
                        "Bilinear",
                        gammas.Select((gamma, k) => Tensor([2, 2, 2, 2], _ => n + k, new() { ["gamma"] = gamma }))
                    )
            ),
            OnA
        );
        Assert.Equal(gammas, all.Select(tensor => tensor.Name));
        Near(37, all[1][0, 1, 1, 0].Real.Value);
        Assert.Equal([1, 1, 0, 0], all[0].SwapMomenta().MomentumIn!);
        Refuses("DifferentMomenta", () => all[0] * all[1].SwapMomenta());
    }

    [Fact]
    public void Four_quark_vertices_sum_over_Lorentz_indices_with_the_signs_of_the_dual_tensor()
    {
        string[] planes = ["XY", "XZ", "XT", "YZ", "YT", "ZT"];
        (string A, string B)[] pairs =
        [
            .. planes.Zip(planes.Reverse(), (a, b) => ("Sigma" + a, "Sigma" + b)),
            .. "XYZT".Select(mu => ($"Gamma{mu}", $"Gamma{mu}Gamma5")),
        ];
        string[] files = Files(
            "four",
            "FourQuarkFullyConnected",
            _ =>
                List(
                    "FourQuarkFullyConnected",
                    pairs.Select(
                        (pair, k) =>
                            Tensor(
                                [2, 2, 2, 2, 2, 2, 2, 2],
                                i => i * (1 << k),
                                new() { ["gammaA"] = pair.A, ["gammaB"] = pair.B }
                            )
                    )
                )
        );
        NprTensor[] vertices = Hadrons.ReadFourQuark(files, OnA, ["TTtilde", "VA"]);
        Near(-1 + 2 - 4 - 8 + 16 - 32, vertices[0][0, 0, 0, 0, 0, 0, 0, 1].Real.Value);
        Near(128 * (64 + 128 + 256 + 512), vertices[1][1, 0, 0, 0, 0, 0, 0, 0].Real.Value);
        Refuses("NoMatch", () => Hadrons.ReadFourQuark(files, OnA, ["VS"]), "TTtilde");
    }

    private static GridComplex Z(double real) => new() { re = real, im = 2 * real };

    private static H5Group Meson(string gamma, double first) =>
        new() { ["corr"] = Numbers(0, 8).Select(t => Z(first + t)).ToArray(), Attributes = { ["gamma_snk"] = gamma } };

    private static H5Group Tensor(ulong[] shape, Func<int, double> entry, Dictionary<string, object> info) =>
        new()
        {
            ["corr"] = new H5Dataset(
                Numbers(0, (int)shape.Aggregate((a, b) => a * b)).Select(i => Z(entry(i))).ToArray(),
                fileDims: [1, 1, .. shape]
            ),
            ["info"] = new H5Group
            {
                Attributes = new(info) { ["pIn"] = "0 1 1 0.5 ", ["pOut"] = "1 1 0 0 " },
            },
        };

    private static H5Group List(string name, IEnumerable<H5Group> entries)
    {
        H5Group list = [];
        foreach ((int k, H5Group entry) in entries.Index())
        {
            list[$"{name}_{k}"] = entry;
        }

        return list;
    }

    private string[] Files(string stem, string module, Func<int, H5Group> content) =>
        Array.ConvertAll(
            Configurations,
            n =>
            {
                string path = Write($"{stem.Replace("{0}", $"{n}", StringComparison.Ordinal)}.{n}.h5", "");
                new H5File { [module] = content(n) }.Write(path);
                return path;
            }
        );

    private string[] Copies(string fixture) =>
        Array.ConvertAll(Configurations, n => Write($"c.{n}.h5", File.ReadAllBytes(Fixture($"hadrons/{fixture}"))));

    private struct GridComplex
    {
        public double re;
        public double im;
    }
}

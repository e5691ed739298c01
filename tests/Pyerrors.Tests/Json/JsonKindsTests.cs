using System.Collections.Specialized;
using System.Numerics;
using System.Text.Json.Nodes;
using Pyerrors.IO;
using Pyerrors.IO.Json;

namespace Pyerrors.Tests.Json;

/// <summary>What the format has no form for, and is kept under our own key.</summary>
public class JsonKindsTests : FileTests
{
    private static readonly Obs A = Sampled(1).WithTag("a");
    private static readonly Obs B = Sampled(2, replica: "B");
    private static readonly CObs Z = new CObs(A, B).WithTag("z");
    private static readonly ObsMatrix Square = new(2, 2, [A, B, 1, A * B]);

    private static readonly FitResult Fitted = Noisy(8, t => Math.Exp(-0.3 * t))
        .Fit(
            Formula.Parse("c * A * exp(-m*t)"),
            [1, 2, 3, 4, 5],
            new()
            {
                Correlated = true,
                Constants = new Dictionary<string, Obs> { ["c"] = Obs.FromExternal(1, 0.01, "c") },
                Priors = new Dictionary<string, Obs> { ["m"] = Obs.FromExternal(0.3, 0.1, "prior") },
            }
        )
        .WithTag("pion");

    private static Quantity[] EveryKind =>
        [
            A,
            Z,
            Square,
            new CObsMatrix(Square, Square.Transpose()).WithTag("complex"),
            new Corr([A, null], "c"),
            new ComplexCorr([null, Z, new(A, 0)], "cc", new(1, 2)),
            new MatrixCorr([Square, null]),
            new ComplexMatrixCorr([null, new(Square, -Square)], "None", new(1, 1)),
            new ComplexMatrixCorr([CObsMatrix.Create(1, 1, [Z])]),
            Fitted,
        ];

    [Fact]
    public void Every_kind_of_quantity_comes_back_whole_alone_and_from_a_dictionary()
    {
        Quantity[] all = EveryKind;
        IEnumerable<Type> kinds = typeof(Obs).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Quantity)));
        Assert.Equal(kinds.Where(type => !type.IsAbstract).ToHashSet(), [.. all.Select(item => item.GetType())]);

        var dictionary = (OrderedDictionary)Again(new OrderedDictionary { ["all"] = all }).Single();
        foreach (IReadOnlyList<object> copies in new[] { Again(all), (object[])dictionary["all"] })
        {
            Assert.Equal(all.Length, copies.Count);
            Assert.All(all.Zip(copies), pair => Whole(pair.First, pair.Second));
        }

        Assert.Empty(Warnings);
    }

    [Fact]
    public void Complex_lists_arrays_and_vertices_keep_their_shape_and_tags()
    {
        CObs[] entries = [Z, new(B, A)];
        IReadOnlyList<object> back = Again(
            entries,
            Tensor.ToArray([1, 2, 1], k => entries[k]),
            new NprTensor("VA", [1, 1, 1, 2], entries, [1, 0, 0, 2.5], null),
            new ComplexCorr(entries)
        );
        Whole(Z, ((CObs[])back[0])[0]);
        Whole(entries[1], ((CObs[,,])back[1])[0, 1, 0]);
        Assert.Equal("VA 1x1x1x2, in (1 0 0 2.5), out none", back[2].ToString());
        Whole(entries[1], ((NprTensor)back[2])[0, 0, 0, 1]);
        Whole(Z, ((ComplexCorr)back[3])[0]);
    }

    [Fact]
    public void A_fit_keeps_its_quality_its_data_and_its_model()
    {
        var copy = (FitResult)Again(Fitted).Single();
        Assert.Equal(
            (Fitted.ChiSquare, Fitted.Dof, Fitted.PValue, Fitted.IsCorrelated, Fitted.Range),
            (copy.ChiSquare, copy.Dof, copy.PValue, copy.IsCorrelated, copy.Range)
        );
        Assert.Equal(Fitted.DataSets[0].Y, copy.DataSets[0].Y);
        Same(Fitted.Evaluate(7.5) - Fitted.DataSets[0].Y[4], copy.Evaluate(7.5) - copy.DataSets[0].Y[4]);
    }

    [Fact]
    public void A_reader_that_ignores_our_key_finds_the_parts_and_the_parameters()
    {
        string text = ObsJson.Format([Z, Fitted]).Replace(Extension.Key, "ignored", StringComparison.Ordinal);
        IReadOnlyList<object> data = ObsJson.Parse(text).Data;
        Identical(A, data[0]);
        Identical(B, data[1]);
        Assert.Equal(["A", "m"], ((Obs[])data[2]).Select(parameter => parameter.Tag));
        Same(Fitted["m"], ((Obs[])data[2])[1]);
    }

    [Fact]
    public void A_part_without_its_partner_is_read_with_a_warning()
    {
        string text = Edited([Z, A], structures => structures.RemoveAt(1));
        Assert.Equal([typeof(Obs), typeof(Obs)], ObsJson.Parse(text, Context).Data.Select(item => item.GetType()));
        Assert.Contains("Structure 1 is only the real part", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Whole_numbers_may_have_a_decimal_point()
    {
        Corr corr = new([A, B], null, new(0, 1));
        string text = ObsJson.Format([corr]).Replace("[0,1]", "[0.0,1.0]", StringComparison.Ordinal);
        Assert.Contains("\"members\":[0.0,1.0]", text, StringComparison.Ordinal);
        Whole(corr, ObsJson.Parse(text).Data[0]);
    }

    [Fact]
    public void Marks_that_do_not_fit_the_data_are_refused()
    {
        void Refused(string id, object[] items, Action<JsonArray> edit) =>
            Refuses(id, () => ObsJson.Parse(Edited(items, edit)), "JSON text");

        Refused("Damaged", [Z], structures => structures[1]["type"] = "List");
        Refused("Damaged", [Fitted], structures => structures[0]["tag"][1] = "A");
        Refused("Damaged", [Fitted], structures => structures[0][Extension.Key]["fit"]["details"][0] = "?");
        Refused("DamagedObject", [Fitted], structures => structures[0][Extension.Key]["fit"]["details"][0] = "AAAA");
    }

    [Fact]
    public void The_time_unit_and_every_setting_come_back()
    {
        int[] everyFourth = [.. Enumerable.Range(1, 400).Select(k => 4 * k)];
        Obs coarse = Obs.FromSamples(Noise(1, 400, 3), "A", everyFourth);
        Obs[] all =
        [
            coarse + (0 * Sampled(2, count: 1600)),
            coarse.WithSettings(_ => new() { BinSize = 5, Conservative = true }),
            coarse.WithSettings(_ => new() { S = 8 }) + coarse.WithSettings(_ => new() { TauExp = 1 }),
        ];
        Assert.All(all.Zip(Again(all)), pair => Identical(pair.First, pair.Second));
        Assert.All(all.Zip((Obs[])Again([all])[0]), pair => Identical(pair.First, pair.Second));
    }

    [Fact]
    public void Rounding_still_counts_as_zero_and_a_small_signal_does_not()
    {
        Obs rounding = (A * 0.1 * 3) - (A * 0.3) + 1e-17;
        var back = (Obs[])Again([new[] { rounding, A * 1e-17 }])[0];
        Assert.Equal([true, false], back.Select(obs => obs.IsZeroWithinError()));
    }

    [Fact]
    public void The_names_that_other_programs_gave_come_back()
    {
        static Obs Named(string name)
        {
            Chain chain = new("A", ConfigurationList.Range(1, 1, 5)) { StoredName = name };
            ExternalInput input = new("z", 1, [1]) { StoredName = name };
            return new(1, Layout.Create(Obs.LayoutOf([chain]).Ensembles, [input]), [-2, -1, 0, 1, 2, 0, 1]);
        }

        IReadOnlyList<object> back = Again(Named("one"), Named(null), new[] { Named("two"), B });
        Obs[] all = [(Obs)back[0], (Obs)back[1], ((Obs[])back[2])[0]];
        Assert.Equal(["one", null, "two"], all.Select(obs => obs.Layout.Ensembles[0].Chains[0].StoredName));
        Assert.Equal(["one", null, "two"], all.Select(obs => obs.Layout.Inputs[0].StoredName));
    }

    [Fact]
    public void A_long_list_on_different_ensembles_is_written_without_zeros_and_comes_back_as_a_list()
    {
        Obs[] list = OnOwnEnsembles(500);
        Assert.InRange(ObsJson.Format([list], context: Context).Length, 1, 1000 * list.Length);
        Assert.Empty(Warnings);

        IReadOnlyList<object> back = Again(list, list, A);
        Assert.Equal(3, back.Count);
        Assert.All(list.Zip(Assert.IsType<Obs[]>(back[1])), pair => Identical(pair.First, pair.Second));
        Assert.Contains("separate items", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_zeros_of_an_aligned_structure_take_no_memory_when_it_is_read()
    {
        Obs[] list = OnOwnEnsembles(500);
        ObsJson.Write(Place("aligned.json"), [new Corr(list)]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var back = (Corr)ObsJson.Read(Place("aligned.json")).Data[0];
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        long zeros = (long)list.Length * list.Length * list[0].SampleCount * sizeof(double);
        Assert.InRange(allocated, 1, zeros / 4);
        Assert.All(list.Zip(back.Slices), pair => Identical(pair.First, pair.Second));
    }

    /// <summary>In that file x has the samples 1 to 12, and the fit is of a constant to 1.0(1) and 1.2(1).</summary>
    [Fact]
    public void A_file_of_version_0_2_keeps_its_settings_complex_quantities_and_fits()
    {
        IReadOnlyList<object> data = ObsJson.Read(Fixture("json/written-0.2.json.gz")).Data;
        Ensemble Source(int item) => ((Obs)data[item]).Layout.Ensembles[0];
        Assert.Equal(new GammaSettings { BinSize = 2, Conservative = true }, Source(0).Settings);
        Assert.Equal((2, true), (Source(1).Spacing, Source(1).IsMixed));
        Assert.Equal(3, Source(2).Settings.MinimumS);
        Assert.Equal((new Complex(6.5, 13), "z"), (((CObs)data[3]).Value, ((CObs)data[3]).Tag));
        Assert.Equal(new Complex(6.5, -6.5), ((ComplexMatrixCorr)data[4])[1][0, 0].Value);

        var fit = (FitResult)data[5];
        Near(2, fit.ChiSquare);
        Near(1.1, fit.Evaluate(3).Value);
        Near(Math.Sqrt(0.005), (fit["c"] - fit.DataSets[0].Y[0]).Error);
    }

    private static Obs[] OnOwnEnsembles(int count) =>
        [.. Enumerable.Range(0, count).Select(k => Sampled(k, replica: $"E{k}", count: 20))];

    private static void Whole(Quantity expected, object item)
    {
        Assert.IsType(expected.GetType(), item);
        var actual = (Quantity)item;
        Assert.Equal((expected.ToString(), expected.Tag), (actual.ToString(), actual.Tag));
        Assert.Equal((expected as ICorrelator)?.PlateauRange, (actual as ICorrelator)?.PlateauRange);
        Assert.Equal(expected.Observables.Count(), actual.Observables.Count());
        Assert.All(expected.Observables.Zip(actual.Observables), pair => Identical(pair.First, pair.Second));
    }

    private static string Edited(object[] items, Action<JsonArray> edit)
    {
        JsonNode document = JsonNode.Parse(ObsJson.Format(items));
        edit(document["obsdata"].AsArray());
        return document.ToJsonString();
    }

    private IReadOnlyList<object> Again(params IEnumerable<object> items) =>
        ObsJson.Parse(ObsJson.Format(items, context: Context), Context).Data;
}

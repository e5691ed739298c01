using Pyerrors.IO;

namespace Pyerrors.Tests.Codes;

public sealed class OpenQcdTests : MadeFiles
{
    [Theory]
    [InlineData("1.4", new[] { 1 }, new[] { 1 })]
    [InlineData("1.4", new[] { 1, 1 }, new[] { 2, 2 })]
    [InlineData("1.6", new[] { 1 }, new[] { 1 })]
    [InlineData("1.6", new[] { 3, 1 }, new[] { 4, 2 })]
    [InlineData("2.0", new[] { 1 }, new[] { 1 })]
    [InlineData("2.0", new[] { 3, 2 }, new[] { 4, 1 })]
    public void A_weight_is_the_product_over_factors_of_the_mean_over_sources(
        string version,
        int[] factors,
        int[] sources
    )
    {
        Obs[] weights = OpenQcd.ReadWeights([Write("Ar1.ms1.dat", Weights(version, factors, sources, Numbers(1, 6)))]);
        Assert.Equal(factors.Length, weights.Length);
        Assert.All(
            weights,
            (weight, k) =>
                HasSamples(
                    Numbers(1, 6)
                        .Select(n =>
                            Numbers(0, factors[k])
                                .Aggregate(
                                    1.0,
                                    (product, j) =>
                                        product * Numbers(0, sources[k]).Average(s => Math.Exp(-Estimate(n, k, j, s)))
                                )
                        ),
                    weight
                )
        );
    }

    [Theory]
    [InlineData(7, 1, OpenQcdNumbering.Pyerrors, 7, 7 + 5, 1)]
    [InlineData(40, 8, OpenQcdNumbering.Pyerrors, 1, 6, 1)]
    [InlineData(0, 8, OpenQcdNumbering.Pyerrors, 0, 5, 0)]
    [InlineData(40, 8, OpenQcdNumbering.Unshifted, 5, 10, 5)]
    [InlineData(40, 8, OpenQcdNumbering.Stored, 40, 80, 40)]
    public void Configurations_are_numbered_as_in_pyerrors_with_a_warning_if_that_changes_them(
        int stored,
        int step,
        OpenQcdNumbering numbering,
        int first,
        int last,
        int firstOfFlow
    )
    {
        OpenQcdOptions options = new() { Numbering = numbering };
        IReadOnlyList<int> numbers = OpenQcd
            .ReadWeights([Write("Ar1.ms1.dat", Weights("2.0", [1], [1], Numbers(stored, 6, step)))], options, Context)[
                0
            ]
            .Replicas[0]
            .Configurations;
        Assert.Equal((first, last), (numbers[0], numbers[^1]));
        Assert.Equal(last == stored + (5 * step) ? 0 : 1, Warnings.Count);
        Assert.Equal(
            firstOfFlow,
            OpenQcd
                .ReadCharge([Write("Ar1.ms.dat", Flow(Numbers(stored, 6, step)))], 0.5, 4, options: options)
                .Replicas[0]
                .Configurations[0]
        );
    }

    [Fact]
    public void Uneven_numbers_are_refused_unless_they_are_kept()
    {
        string[] file = [Write("Ar1.ms1.dat", Weights("1.6", [1], [1], [2, 4, 6, 10, 12, 14]))];
        Refuses("IrregularSpacing", () => OpenQcd.ReadWeights(file), "offset 72", "10 follows 6");
        Assert.Equal(
            [2, 4, 6, 10, 12, 14],
            OpenQcd.ReadWeights(file, new() { Numbering = OpenQcdNumbering.Stored })[0].Replicas[0].Configurations
        );
    }

    [Theory]
    [InlineData("1.4")]
    [InlineData("1.6")]
    [InlineData("2.0")]
    public void A_last_record_that_is_cut_short_is_dropped_with_a_warning(string version)
    {
        Assert.Equal(
            6,
            OpenQcd
                .ReadWeights(
                    [Write("Ar1.ms1.dat", Weights(version, [1, 1], [3, 2], Numbers(1, 7))[..^9])],
                    context: Context
                )[0]
                .SampleCount
        );
        Assert.Contains("cut short", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_failed_measurement_is_an_error_only_if_it_is_selected()
    {
        byte[] content = Weights("1.6", [1], [1], Numbers(1, 7));
        Doubles(double.NaN).CopyTo(content, 24);
        string[] file = [Write("Ar1.ms1.dat", content)];
        Refuses("NotFinite", () => OpenQcd.ReadWeights(file), "Ar1.ms1.dat, offset 12");
        Assert.Equal(6, OpenQcd.ReadWeights(file, new() { Run = new() { First = [2] } })[0].SampleCount);
    }

    [Theory]
    [InlineData(false, 0, 0.1 + 0.0035)]
    [InlineData(true, 1, 0.0025)]
    public void The_energy_is_the_mean_over_the_inner_slices_for_each_site(bool plaquette, int cut, double part)
    {
        FlowPoint[] points = OpenQcd.ReadEnergy([Write("Ar1.ms.dat", Flow(Numbers(1, 5)))], 2, cut, plaquette);
        Assert.Equal([0, 0.5, 1], points.Select(point => point.Time));
        HasSamples(Numbers(1, 5).Select(n => (n + part + 0.01) / 8), points[1].Energy!);
        Same(points[1].Energy! / 4, points[1].T2E);
    }

    [Fact]
    public void The_charge_is_the_sum_over_slices_on_the_configurations_of_the_spacing()
    {
        string[] file = [Write("Ar1.ms.dat", Flow(Numbers(2, 11, 2)))];
        OpenQcdOptions options = new() { Spacing = 4 };
        HasSamples(
            Numbers(4, 5, 4).Select(n => (4 * (n + 0.21)) + 0.014),
            OpenQcd.ReadCharge(file, 0.5, 4, options: options)
        );
        Obs rounded = OpenQcd.ReadCharge(file, 0.5, 4, round: true, options: options);
        HasSamples([17, 33, 49, 65, 81], rounded);
        HasSamples([0, 1, 0, 0, 0], OpenQcd.ProjectOnSector(rounded, 33));
        Refuses("OutOfRange", () => OpenQcd.ReadCharge(file, 0.9, 4), "0.707");
        Refuses("SpatialExtent", () => OpenQcd.ReadCharge(file, 0.5));
        Refuses("NoMatch", () => OpenQcd.ReadCharge(file, 0.5, 4, GradientFlow.Zeuthen));
    }

    [Fact]
    public void Sfqcd_has_the_Zeuthen_flow_before_the_Wilson_flow()
    {
        string[] file = [Write("Ar1.gfms.dat", SfFlow(Numbers(1, 5)))];
        HasSamples(
            Numbers(1, 5).Select(n => (5 * (n + 0.2)) + 0.001),
            OpenQcd.ReadCharge(file, 0.6, flow: GradientFlow.Zeuthen)
        );
        HasSamples(
            Numbers(1, 5).Select(n => (5 * (n + 0.108)) + 0.001),
            OpenQcd.ReadCharge(file, 0.35, context: Context)
        );
        Assert.Contains("c = 0.3,", Assert.Single(Warnings), StringComparison.Ordinal);
        HasSamples(
            Numbers(1, 5).Select(n => 0.18 * 0.18 * ((5 * (n + 0.1062) / 3) - ((n + 0.1072) / 12)) / 0.012341170468270),
            OpenQcd.ReadCoupling(file)
        );
        Refuses("SpatialExtent", () => OpenQcd.ReadCoupling(file, 6));
    }

    [Fact]
    public void Xsf_correlators_are_complex_and_keep_their_numbers()
    {
        string[] file = [Write("Ar1.ms5_xsf_dd.dat", Xsf([3, 5, 7, 11, 13]))];
        CObs slice = Assert.IsType<ComplexCorr>(OpenQcd.ReadXsf(file, "gA"))[1]!;
        Assert.Equal([3, 5, 7, 11, 13], slice.Real.Replicas[0].Configurations);
        HasSamples([3.15, 5.15, 7.15, 11.15, 13.15], slice.Imaginary);
        Near(7.8 + 0.62, Assert.IsType<CObs>(OpenQcd.ReadXsf(file, "l1")).Real.Value);
        Refuses("NoMatch", () => OpenQcd.ReadXsf(file, "fA"), "lTt");
        Refuses(
            "DifferentParameters",
            () => OpenQcd.ReadXsf([.. file, Write("Ar2.ms5_xsf_dd.dat", Xsf(Numbers(1, 5), kappa: 0.13))], "gA"),
            "0.13",
            "0.125"
        );
    }
}

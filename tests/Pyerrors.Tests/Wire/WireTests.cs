using Pyerrors.IO.Wire;

namespace Pyerrors.Tests.Wire;

public class WireTests
{
    private static readonly Obs Mixed = (
        (
            Obs.Merge([Sampled(1, replica: "A|r10", count: 12), Sampled(2, replica: "A|r2", count: 9)])
            * Obs.FromSamples([1, 2, 4, 3, 5], "B", [2, 4, 10, 12, 30])
        )
        + Obs.FromExternal(
            [1, 2],
            new[,]
            {
                { 1, 0.5 },
                { 0.5, 2 },
            },
            "Z"
        )[1]
    )
        .WithSettings(_ =>
            new()
            {
                S = 3,
                NSigma = 2,
                Window = 2,
            }
        )
        .WithTag("π \ud800\0");

    private static readonly Corr Decay = new(
        [null, .. Enumerable.Range(1, 5).Select(t => Sampled(t, Math.Exp(-0.3 * t), 0.01, count: 10))],
        "decay",
        new(2, 4)
    );

    private static readonly Obs[] Points =
    [
        .. Enumerable.Range(1, 5).Select(t => Sampled(t, Math.Exp(-0.3 * t), 0.01)),
    ];

    [Fact]
    public void An_observable_keeps_every_bit_with_its_sources_settings_and_tag()
    {
        Obs copy = Copy(Mixed);
        Assert.Equal(
            Mixed.Data.Select(BitConverter.DoubleToInt64Bits),
            copy.Data.Select(BitConverter.DoubleToInt64Bits)
        );
        Assert.True(Mixed.Layout.Equivalent(copy.Layout));
        Assert.Equal((Mixed.Value, Mixed.Error, Mixed.Tag), (copy.Value, copy.Error, copy.Tag));
        Assert.Equal(0, (Mixed - copy).Error);
        Assert.True(Copy(Mixed.WithLayout(Mixed.Layout.WithReweighted(true))).IsReweighted);
    }

    [Fact]
    public void Slices_that_shared_a_layout_share_it_again()
    {
        Corr copy = Copy(new Corr([Mixed, null, Mixed.Log(), Mixed.Sqrt()], "c", new(2, 3)));
        Assert.Single(copy.Observables.Select(slice => slice.Layout).Distinct());
        Assert.Equal((4, null, "c", new SliceRange(2, 3)), (copy.T, copy[1], copy.Tag, copy.PlateauRange));
        Assert.Same(Layout.Empty, Copy(Obs.FromNumber(2)).Layout);
    }

    [Fact]
    public void Every_kind_of_quantity_arrives_with_its_parts_and_tag()
    {
        ObsMatrix wide = new(2, 3, [Mixed, 1, .. Points[..4]], "wide"),
            square = new(2, 2, Points[..4]);
        CObs z = new CObs(Mixed, Points[0]).WithTag("z");
        Quantity[] all =
        [
            Mixed,
            z,
            wide,
            new CObsMatrix(wide, -wide).WithTag("complex"),
            Decay,
            new MatrixCorr([square, null, -square], "m", new(0, 0)),
            new ComplexCorr([null, z], "cc", new(1, 1)),
            new ComplexMatrixCorr([null, new(square, -square)], "cm", new(1, 1)),
            Decay.Fit(Formula.FromStates(StateShape.Exp)).WithTag("fit"),
        ];
        Assert.Equal(
            typeof(Quantity)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(Quantity)) && !type.IsAbstract)
                .ToHashSet(),
            [.. all.Select(item => item.GetType())]
        );
        Assert.All(
            all,
            item =>
            {
                Quantity copy = Copy(item);
                Assert.Equal(
                    (item.ToString(), item.Tag, (item as ICorrelator)?.PlateauRange),
                    (copy.ToString(), copy.Tag, (copy as ICorrelator)?.PlateauRange)
                );
                Assert.Equal(
                    item.Observables.Select(obs => (obs, obs.Tag)),
                    copy.Observables.Select(obs => (obs, obs.Tag))
                );
            }
        );
    }

    [Fact]
    public void A_fit_keeps_its_quality_its_data_and_its_model()
    {
        FitOptions options = new()
        {
            Correlated = true,
            Constants = new Dictionary<string, Obs> { ["c"] = Obs.FromExternal(1, 0.01, "c") },
        };
        FitResult fit = new Corr(Points).Fit(Formula.Parse("c * A * exp(-m*t) + 0 * j0(t + 1)"), [1, 2, 3, 4], options),
            copy = Copy(fit);
        Assert.Equal(
            (
                fit.ChiSquare,
                fit.Dof,
                fit.ExpectedChiSquare,
                fit.PValue,
                fit.HotellingPValue,
                fit.IsCorrelated,
                fit.Range
            ),
            (
                copy.ChiSquare,
                copy.Dof,
                copy.ExpectedChiSquare,
                copy.PValue,
                copy.HotellingPValue,
                copy.IsCorrelated,
                copy.Range
            )
        );
        Assert.Equal(fit.DataSets[0].Y, copy.DataSets[0].Y);
        Assert.Equal(fit.Evaluate(2.5), copy.Evaluate(2.5));
    }

    [Fact]
    public void A_fit_of_a_function_arrives_whole_and_only_refuses_to_evaluate()
    {
        FitResult fit = Decay.Fit(Formula.FromFunction(["t", "a", "b"], x => x[1] + (x[2] * x[0]), "line")),
            copy = Copy(Copy(fit));
        Assert.Equal((fit["b"], fit.PValue), (copy["b"], copy.PValue));
        Refuses("ModelLeftBehind", () => copy.Evaluate(1), "line");
    }

    [Fact]
    public void Any_changed_byte_and_any_cut_is_refused()
    {
        byte[] bytes = ObsWire.Encode(Mixed);
        for (int k = 0; k < bytes.Length; k++)
        {
            Refuses("DamagedObject", () => ObsWire.Decode(bytes[..k]));
            Refuses(
                k == 4 ? "UnknownVersion" : "DamagedObject",
                () => ObsWire.Decode([.. bytes[..k], (byte)(bytes[k] ^ 4), .. bytes[(k + 1)..]])
            );
        }
    }

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(100_000_000)]
    [InlineData(-2)]
    [InlineData(0)]
    public void A_false_count_under_a_right_checksum_is_refused_without_allocating_it(int count)
    {
        byte[] bytes = ObsWire.Encode(
            new Corr([Mixed, .. Decay.Slices[1..4]])
                .Fit(Formula.Parse("a + b*t"), [1, 2, 3])
                .Select(_ => Mixed.WithTag("a") * 2)
        );
        int refused = 0;
        for (int k = 5; k < bytes.Length - 8; k++)
        {
            byte[] changed = [.. bytes[..k], .. BitConverter.GetBytes(count), .. bytes[(k + 4)..]];
            ObsWire.Seal(changed);
            long before = GC.GetAllocatedBytesForCurrentThread();
            if (Record.Exception(() => ObsWire.Decode(changed)) is { } failure)
            {
                Assert.IsType<PyerrorsException>(failure);
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        }

        Assert.InRange(refused, 100, bytes.Length);
    }

    private static T Copy<T>(T item)
        where T : class => (T)ObsWire.Decode(ObsWire.Encode(item));
}

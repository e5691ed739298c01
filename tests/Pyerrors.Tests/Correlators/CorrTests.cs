using System.Numerics;

namespace Pyerrors.Tests.Correlators;

public class CorrTests
{
    private static readonly Corr Holed = new(Exact(8, t => 8 - t).Slices.Select((slice, t) => t == 3 ? null : slice));

    [Theory]
    [InlineData(MassVariant.Log, 0, 24, 0.3)]
    [InlineData(MassVariant.LogSymmetric, 0, 24, 0.3)]
    [InlineData(MassVariant.ArcCosh, 1, 24, 0.3)]
    [InlineData(MassVariant.Cosh, 1, 24, 0.3)]
    [InlineData(MassVariant.Cosh, 1, 25, 0.02)]
    [InlineData(MassVariant.Cosh, 1, 96, 0.11)]
    [InlineData(MassVariant.Cosh, 1, 96, 3)]
    [InlineData(MassVariant.Sinh, -1, 24, 0.3)]
    [InlineData(MassVariant.Sinh, -1, 63, 0.04)]
    public void One_state_has_its_mass_on_every_slice(MassVariant variant, int parity, int extent, double mass)
    {
        IReadOnlyList<CorrSlice> slices = Exact(
                extent,
                t => Math.Exp(-mass * t) + (parity * Math.Exp(-mass * (extent - t)))
            )
            .EffectiveMass(variant)
            .GetSlices();
        Assert.InRange(slices.Count, extent - 2, extent - 1);
        Assert.All(slices, slice => Near(mass, slice.Value, 1e-9));
    }

    [Fact]
    public void The_error_of_an_effective_mass_is_its_response_to_the_slices() =>
        Assert.All(
            Enum.GetValues<MassVariant>(),
            variant =>
            {
                Corr corr = Noisy(16, t => Math.Cosh(0.4 * (t - 8)));
                Same(
                    ByDifferences(x => new Corr(x.Select(Obs.FromNumber)).EffectiveMass(variant)[3].Value, corr.Slices),
                    corr.EffectiveMass(variant)[3],
                    1e-6
                );
            }
        );

    [Fact]
    public void A_mass_without_a_solution_is_undefined()
    {
        double[] values = [3, 2, 2.2, 1.5, 1.4, -1.5, 1.8, 2];
        Assert.Equal([0, 2, 3, 6], Times(Exact(8, t => values[t]).EffectiveMass(MassVariant.Cosh)));
    }

    [Theory]
    [InlineData(1, DerivativeVariant.Symmetric, 76)]
    [InlineData(1, DerivativeVariant.Forward, 91)]
    [InlineData(1, DerivativeVariant.Backward, 61)]
    [InlineData(1, DerivativeVariant.Improved, 75)]
    [InlineData(2, DerivativeVariant.Symmetric, 30)]
    [InlineData(2, DerivativeVariant.BigSymmetric, 30)]
    [InlineData(2, DerivativeVariant.Improved, 30)]
    public void Derivatives_of_a_cube_have_their_closed_form(int order, DerivativeVariant variant, double atFive) =>
        Near(atFive, Exact(10, t => t * t * t).Derivative(order, variant)[5].Value);

    [Fact]
    public void Log_derivatives_are_exact_for_an_exponential()
    {
        Corr corr = Exact(10, t => Math.Exp(-0.7 * t));
        Near(-0.7 * corr[4].Value, corr.Derivative(1, DerivativeVariant.Log)[4].Value);
        Near(0.49 * corr[4].Value, corr.Derivative(2, DerivativeVariant.Log)[4].Value);
    }

    [Fact]
    public void Undefined_slices_pass_through_every_operation()
    {
        Assert.Equal([1, 3, 5, 6], Times(Holed.Derivative()));
        Assert.Equal([1, 5, 6], Times(Holed.Derivative(2)));
        Assert.Equal([0, 1, 2, 4, 6, 7], Times(Holed.Symmetrise()));
        Assert.Equal([0, 2, 3, 4, 5, 6, 7], Times(Holed.Roll(-2)));
        Assert.Equal([0, 1, 2, 5, 6, 7], Times(Holed.TimeReflect(Holed)));
        Assert.Equal([1, 5, 7], Times(Holed.Thin(2, 1)));
        Assert.Equal([0, 4, 5], Times(Holed.Hankel(2).Trace()));
        Assert.Equal([0, 4, 5, 6, 7], Times(Holed.Hankel(2, periodic: true).Project([1, 2])));
        Assert.Equal([0, 1, 2, 4], Times((Holed - 3.5).Log()));
        Assert.Equal([0, 1, 2, 4, 6, 7], Times(1 / (Holed - 3)));
        Assert.Equal(Times(Holed), Times(((ComplexCorr)(Holed * Complex.ImaginaryOne)).Imaginary));
        Assert.Equal(Times(Holed), Times(Holed.Reweight(Sampled(1, count: 400))));
    }

    [Fact]
    public void Rearrangements_move_the_right_slices()
    {
        Same(Holed[6], Holed.Roll(10)[0]);
        Same(Holed[6], Holed.Reverse()[1]);
        Same((Holed[2] - Holed[6]) / 2, Holed.Antisymmetrise()[2]);
        Same((Holed[2] - Holed[5]) / 2, Holed.TimeReflect(Holed, -1)[2]);
        Assert.Equal(new SliceRange(3, 4), Holed.WithPlateauRange(new(1, 2)).Pad(2, 1).PlateauRange);
    }

    [Fact]
    public void A_plateau_is_the_weighted_or_the_plain_mean_of_the_defined_slices()
    {
        Obs[] used = [Holed[2], Holed[4], Holed[5]];
        Same(ObsStatistics.WeightedMean(used), Holed.Plateau([2, 3, 4, 5]));
        Same((used[0] + used[1] + used[2]) / 3, Holed.WithPlateauRange(new(2, 5)).Plateau(null, PlateauMethod.Average));
        Refuses("AllUndefined", () => Holed.Plateau([3]), "3..3");
        Refuses("NoRange", () => Holed.Plateau());
    }

    [Fact]
    public void Correlators_merge_slice_by_slice()
    {
        Corr On(string replica, int seed) =>
            new([Sampled(seed, replica: replica), null, Sampled(seed + 1, replica: replica)]);
        Assert.Equal(
            Obs.Merge([Sampled(2, replica: "A|1"), Sampled(6, replica: "A|2")]),
            Replicas.Merge([On("A|1", 1), On("A|2", 5)])[2]
        );
    }

    private static IEnumerable<int> Times(Corr corr) => corr.GetSlices().Select(slice => slice.Time);
}

using MathNet.Numerics;
using Pyerrors.Fitting;

namespace Pyerrors.Tests.Fitting;

public class FitQualityTests
{
    [Theory]
    [InlineData(1, 1e-6)]
    [InlineData(1, 2.5)]
    [InlineData(2, 300)]
    [InlineData(7, 6.9)]
    [InlineData(200, 150)]
    [InlineData(200, 201)]
    [InlineData(200, 600)]
    public void Equal_eigenvalues_give_the_chi_square_tail(int dof, double x) =>
        Near(
            SpecialFunctions.GammaUpperRegularized(dof / 2.0, x / 2),
            WeightedChiSquare.Tail([.. Enumerable.Repeat(3.0, dof)], 3 * x),
            1e-9
        );

    [Theory]
    [InlineData(0.01)]
    [InlineData(2)]
    [InlineData(50)]
    public void Pairs_of_eigenvalues_give_a_sum_of_exponentials(double x) =>
        Near(
            (Math.Exp(-x / 2) - (0.01 * Math.Exp(-x / 0.02))) / 0.99,
            WeightedChiSquare.Tail([1, 1, 0.01, 0.01], x),
            1e-9
        );

    [Fact]
    public void P_values_of_uncorrelated_fits_to_correlated_points_are_uniform()
    {
        FitResult[] fits =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(trial =>
                {
                    double[] noise = Noise(trial, 9 * 500);
                    Obs[] y =
                    [
                        .. Enumerable
                            .Range(1, 8)
                            .Select(k =>
                                Obs.FromSamples(
                                    [
                                        .. Enumerable
                                            .Range(0, 500)
                                            .Select(i =>
                                                (Math.Sqrt(0.9) * noise[i]) + (Math.Sqrt(0.1) * noise[(500 * k) + i])
                                            ),
                                    ],
                                    "A"
                                )
                            ),
                    ];
                    return new Corr(y).Fit(Formula.Parse("c"));
                }),
        ];
        Assert.InRange(KolmogorovSmirnov.Test(fits.Select(fit => fit.PValue)).PValue, 0.01, 1);
        Assert.InRange(fits.Count(fit => fit.PValue > 0.9), 22, 58);

        // The plain chi-square tail calls nearly every one of them a wonderful fit.
        Assert.InRange(
            fits.Count(fit => SpecialFunctions.GammaUpperRegularized(3.5, fit.ChiSquare / 2) > 0.9),
            395,
            400
        );
    }

    [Fact]
    public void A_prior_that_repeats_the_datum_adds_nothing_to_the_expected_chi_square()
    {
        Obs y = Stored("a");
        Assert.Equal(
            0,
            Fit.LeastSquares(
                [new(Formula.Parse("c"), [0], [y])],
                new() { Priors = new Dictionary<string, Obs> { ["c"] = y } }
            ).ExpectedChiSquare,
            1e-12
        );
    }

    [Fact]
    public void The_Kolmogorov_Smirnov_test_agrees_with_SciPy()
    {
        Near(0.2705355748, KolmogorovSmirnov.Test([0.05, 0.1, 0.2, 0.22, 0.3, 0.41, 0.5, 0.52, 0.6, 0.9]).PValue, 1e-9);
        Near(0.00556, KolmogorovSmirnov.Test([0.01, 0.02, 0.03, 0.2, 0.3]).PValue, 1e-9);
        Near(
            0.5304157264,
            KolmogorovSmirnov.Test(Enumerable.Range(1, 500).Select(k => Math.Pow(k / 501.0, 1.1))).PValue,
            1e-5
        );
    }

    [Fact]
    public void A_model_average_has_Akaike_weights_and_its_spread_as_a_source()
    {
        Corr corr = new(((double[])[3, 1, 2]).Select((value, i) => Obs.FromExternal(value, 1, $"y{i}")));
        FitResult[] fits = [corr.Fit(Formula.Parse("c"), [0, 1, 2]), corr.Fit(Formula.Parse("c"), [1, 2])];

        // χ² − 2·dof is 2 − 4 and 0.5 − 2.
        double weight = 1 / (1 + Math.Exp(-0.25));
        Obs average = ModelAverage.Average(fits, "c", "spread");
        Near((2 * weight) + (1.5 * (1 - weight)), average.Value);
        Near(0.5 * Math.Sqrt(weight * (1 - weight)), average.ErrorBudget().Single(row => row.Source == "spread").Error);
    }

    [Fact]
    public void Each_text_prior_is_an_independent_source() =>
        Near(0.2 * Math.Sqrt(2), (FitOptions.NewPrior("E1", "0.9(2)") - FitOptions.NewPrior("E1", "0.9(2)")).Error);
}

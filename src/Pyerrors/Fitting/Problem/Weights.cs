using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Makes the weights of a fit from the errors and correlations of its data, or from the user's matrix.
/// </summary>
/// <param name="problem">The fit.</param>
/// <param name="data">Its data, or the same with some configurations left out.</param>
/// <param name="shared">Correlations that are known already.</param>
internal sealed class Weights(FitProblem problem, Obs[] data, SharedCorrelation? shared = null)
{
    /// <summary>Beyond this norm of the inverse correlation matrix, rounding decides the fit.</summary>
    private const double SingularAbove = 1e13;

    /// <summary>The asymmetry that inverting a covariance may leave in a user's weight matrix.</summary>
    private const double Asymmetry = 1e-7;

    private readonly FitOptions options = problem.Options;

    public Whitening Make()
    {
        CheckOptions();
        EnsembleShares.Analyse(data);
        double[,]? own = options.WeightMatrix;
        int[] measurements = [.. Enumerable.Range(0, problem.MeasurementCount)];
        int[] priors = [.. Enumerable.Range(measurements.Length, data.Length - measurements.Length)];
        double[] scales = new double[data.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = own is not null && i < measurements.Length ? Math.Sqrt(own[i, i]) : InverseError(i);
        }

        if (own is null && !options.UsesCovariance)
        {
            return new(problem, scales, []);
        }

        // As in lsqfit, the cut of a Bayesian fit applies to its priors too.
        WeightBlock[] ofMeasurements = own is null
            ? FromCovariance(measurements)
            : [FromMatrix(own, measurements, scales)];
        WeightBlock[] ofPriors = Invert(Split(priors), options.Bayesian ? options.SvdCut : null);
        return new(problem, scales, [.. ofMeasurements, .. ofPriors]);
    }

    private static double[,]? TryInvert(double[,] correlation)
    {
        double[,]? mixing = Dense.InverseCholesky(correlation);
        return mixing is not null && Vectors.Dot(mixing.Flat(), mixing.Flat()) < SingularAbove ? mixing : null;
    }

    private static WeightBlock FromMatrix(double[,] weights, int[] rows, double[] scales)
    {
        int size = rows.Length;
        double[,] unit = Dense.Create(size, size, (i, j) => weights[i, j] / scales[i] / scales[j]);
        double[,] skew = Dense.Create(size, size, (i, j) => unit[i, j] - unit[j, i]);
        double[,]? inverse = Vectors.IsZero(skew.Flat(), Asymmetry) ? Dense.InverseCholesky(unit) : null;
        if (inverse is null)
        {
            throw Fault.Argument(
                "BadWeights",
                $"The weight matrix must be symmetric and positive definite. "
                    + $"It is the W of rᵀWr, not a Cholesky factor of it."
            );
        }

        // With W = G·Gᵀ, M is Gᵀ = G⁻¹·W.
        return new(rows, inverse.Times(unit), inverse.Transpose().Times(inverse));
    }

    private void CheckOptions()
    {
        double[,]? own = options.WeightMatrix;
        int count = problem.MeasurementCount;
        if (own is not null && options.UsesCovariance)
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"A weight matrix replaces the covariance, "
                    + $"so it cannot go with -Correlated, -Bayesian, -Smooth or -SvdCut."
            );
        }

        if (own is not null && (own.Rows() != count || own.Columns() != count))
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"The weight matrix is {own.Rows()} x {own.Columns()}, but there are {count} data."
            );
        }

        if (options.Bayesian && options.Smooth is not null)
        {
            throw Fault.Argument(
                "ConflictingOptions",
                $"A Bayesian fit counts what is added to the covariance as an error, which -Smooth cannot say. "
                    + $"Use -SvdCut."
            );
        }

        if (options.SvdCut is { } cut && cut is not (>= 0 and <= 1))
        {
            throw Fault.Argument("OutOfRange", $"The SVD cut is a fraction from 0 to 1, not {cut}.");
        }
    }

    private double InverseError(int datum)
    {
        Obs obs = data[datum];
        string remedy = datum < problem.MeasurementCount ? "Leave it out of the fit." : "Make it a constant.";
        if (!(obs.Error > 0))
        {
            throw Fault.Data(
                "ZeroError",
                $"There is no error on {problem.Describe(datum)}, so it cannot be weighted. {remedy}"
            );
        }

        if (problem.Data[datum].HasOnlyRoundingNoise)
        {
            throw Fault.Data(
                "ZeroError",
                $"The error {obs.Error:G2} on {problem.Describe(datum)} is only rounding noise, as on the slice at "
                    + $"which a correlator was normalised, so it cannot be weighted. {remedy}"
            );
        }

        return 1 / obs.Error;
    }

    private WeightBlock[] FromCovariance(int[] rows)
    {
        if (options.Smooth is null)
        {
            return Invert(Split(rows), options.SvdCut);
        }

        return Invert([new(rows, Covariance.Correlation(data.At(rows), options.Smooth))], options.SvdCut);
    }

    /// <summary>The blocks of the correlation matrix of some data.</summary>
    private List<Correlated> Split(int[] rows)
    {
        List<Correlated> blocks = [];
        foreach (int[] members in Partition.BySources(data.At(rows)).Groups())
        {
            int[] sharing = rows.At(members);
            if (sharing.Length == 1)
            {
                blocks.Add(new(sharing, Dense.Identity(1)));
                continue;
            }

            // The numbers of one external input need not be correlated.
            Obs[] observables = data.At(sharing);
            double[,] correlation = shared?.PartFor(observables) ?? Covariance.Normalised(observables);
            Partition linked = new(sharing.Length);
            for (int i = 0; i < sharing.Length; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    if (correlation[i, j] != 0)
                    {
                        linked.Link(i, j);
                    }
                }
            }

            blocks.AddRange(linked.Groups().Select(part => new Correlated(sharing.At(part), correlation.At(part))));
        }

        return blocks;
    }

    private WeightBlock[] Invert(List<Correlated> blocks, double? cut)
    {
        if (cut is null)
        {
            return [.. blocks.Where(block => block.Rows.Length > 1).Select(block => Invert(block, []))];
        }

        var spectra = blocks.ConvertAll(block => Spectrum(block.Matrix));
        double largestOfAll = spectra.Select(spectrum => spectrum.Values[^1]).DefaultIfEmpty().Max();
        List<WeightBlock> inverted = [];
        foreach ((Correlated block, (double[] values, double[,] vectors)) in blocks.Zip(spectra))
        {
            // lsqfit cuts each independent block by itself.
            double least = cut.Value * (options.Bayesian ? values[^1] : largestOfAll);
            double[][] added = new double[values.Count(value => value < least)][];
            for (int k = 0; k < added.Length; k++)
            {
                added[k] = vectors.Column(k);
                Vectors.Scale(Math.Sqrt(least - values[k]), added[k], added[k]);
            }

            if (block.Rows.Length > 1 || added.Length > 0)
            {
                inverted.Add(Invert(block, added));
            }
        }

        return [.. inverted];
    }

    private static (double[] Values, double[,] Vectors) Spectrum(double[,] correlation) =>
        correlation.Rows() == 1 ? ([correlation[0, 0]], Dense.Identity(1)) : Dense.SymmetricEigen(correlation);

    private WeightBlock Invert(Correlated block, double[][] added)
    {
        foreach (double[] mode in added)
        {
            for (int i = 0; i < mode.Length; i++)
            {
                Vectors.AddScaled(mode[i], mode, block.Matrix.Row(i));
            }
        }

        double[,] mixing = TryInvert(block.Matrix) ?? throw Singular(block);
        return new(block.Rows, mixing, block.Matrix) { Added = added };
    }

    private PyerrorsException Singular(Correlated block)
    {
        // The shortest run of leading data that is singular ends with one that repeats the others.
        int regular = 1;
        int singular = block.Rows.Length;
        while (singular - regular > 1)
        {
            int middle = (regular + singular) / 2;
            if (TryInvert(block.Matrix.At([.. Enumerable.Range(0, middle)])) is null)
            {
                singular = middle;
            }
            else
            {
                regular = middle;
            }
        }

        int repeating = block.Rows[singular - 1];
        if (repeating >= problem.MeasurementCount)
        {
            return Fault.Numerical(
                "SingularCovariance",
                $"The covariance matrix of the priors is singular: {problem.Describe(repeating)} is fully correlated "
                    + $"with others. Give each parameter a prior of its own; "
                    + $"text such as '0.3(3)' is one for each index."
            );
        }

        int samples = data.At(block.Rows).Max(obs => obs.SampleCount);
        string origin = samples > 0 ? Sentence.Of($" from {samples} samples") : "";
        return Fault.Numerical(
            "SingularCovariance",
            $"The covariance matrix of {block.Rows.Length} points{origin} is singular: "
                + $"{problem.Describe(repeating)} fluctuates as a combination of those before it. Fit fewer points, "
                + $"leave out those that repeat others, fit uncorrelated, or regulate it with -SvdCut."
        );
    }

    /// <summary>Some data and their correlation matrix.</summary>
    private sealed record Correlated(int[] Rows, double[,] Matrix);
}

using Pyerrors.Numerics;

namespace Pyerrors;

public sealed partial class Obs
{
    /// <summary>The fewest samples of a replica.</summary>
    internal const int MinimumSamples = Chain.MinimumSamples;

    // PowerShell uses a conversion only from its exact type, so each kind of number that scripts meet has one.

    /// <summary>A number without an error.</summary>
    public static implicit operator Obs(double value) => FromNumber(value);

    /// <summary>A number without an error.</summary>
    public static implicit operator Obs(int value) => FromNumber(value);

    /// <summary>A number without an error.</summary>
    public static implicit operator Obs(long value) => FromNumber(value);

    /// <summary>A number without an error.</summary>
    public static implicit operator Obs(float value) => FromNumber(value);

    /// <summary>A number without an error.</summary>
    public static implicit operator Obs(decimal value) => FromNumber((double)value);

    /// <summary>A number without an error.</summary>
    public static Obs FromNumber(double value) =>
        double.IsFinite(value)
            ? new(value, Layout.Empty, [])
            : throw Fault.Data("NotFinite", $"{value} is not a finite number.");

    /// <summary>The mean of measurements on one Monte Carlo chain.</summary>
    /// <param name="samples">At least five finite numbers, in the order of the chain. They are copied.</param>
    /// <param name="replica">The ensemble's name, or <c>ensemble|replica</c>.</param>
    /// <param name="configurations">A rising number for each sample; 1, 2, 3, … if empty.</param>
    public static Obs FromSamples(
        ReadOnlySpan<double> samples,
        string replica,
        ReadOnlySpan<int> configurations = default
    )
    {
        CheckSampleCount(samples.Length, replica);
        if (!configurations.IsEmpty && configurations.Length != samples.Length)
        {
            throw Fault.Argument(
                "ShapeMismatch",
                $"'{replica}' has {samples.Length} samples but {configurations.Length} configuration numbers."
            );
        }

        ConfigurationList numbers = configurations.IsEmpty
            ? ConfigurationList.Range(1, 1, samples.Length)
            : ConfigurationList.From(configurations, replica);
        Layout layout = LayoutOf([new(replica, numbers)]);
        double[] data = Vectors.Allocate(layout.Length);
        samples.CopyTo(data);
        return FromSamplesInPlace(layout, data);
    }

    /// <summary>Joins observables on different replicas of one ensemble into their common mean.</summary>
    public static Obs Merge(IEnumerable<Obs> replicas)
    {
        Obs[] parts = [.. replicas];
        Ensemble[] ensembles = Array.ConvertAll(
            parts,
            part => Fault.NotNull(part, "A replica").OnlyEnsemble("be merged")
        );
        if (parts.Length == 0)
        {
            throw Fault.Argument("NoInput", $"There are no observables to merge.");
        }

        History history = LayoutOf(ensembles.SelectMany(ensemble => ensemble.Chains)).Ensembles[0].History;
        Ensemble whole = ensembles.Aggregate(ensembles[0], (joined, next) => joined.Join(next, history));
        Layout layout = Layout.Create([whole], [], parts.Any(part => part.IsReweighted));
        double value = parts.Sum(part => part.Value * part.SampleCount) / whole.SampleCount;
        double[] data = Vectors.Allocate(layout.Length);
        for (int k = 0; k < parts.Length; k++)
        {
            for (int r = 0; r < ensembles[k].Chains.Length; r++)
            {
                int target = whole.IndexOf(ensembles[k].Chains[r].Name);
                parts[k].Deltas(0, r).CopyTo(data.AsSpan(whole.StartOf(target)));
                data[whole.SampleCount + target] = parts[k].Value - value + parts[k].Offset(0, r);
            }
        }

        bool haveOneTag = parts.All(part => part.Tag == parts[0].Tag);
        return new(value, layout, data, haveOneTag ? parts[0].Tag : null);
    }

    /// <summary>A number from outside the simulation, with a Gaussian error.</summary>
    /// <param name="value">The central value.</param>
    /// <param name="error">The standard error, not its square.</param>
    /// <param name="name">Identifies the source: all with this name is the same input, and fully correlated.</param>
    public static Obs FromExternal(double value, double error, string name)
    {
        if (!(error >= 0 && double.IsFinite(error)))
        {
            throw Fault.Argument("BadError", $"The error of '{name}' must be finite and not negative, but is {error}.");
        }

        return FromIndependent([value], [error], name)[0];
    }

    /// <summary>
    /// An external input written with its error, as <c>0.0877(19)</c>, <c>1.234(56)e-20</c> or <c>0.5 ± 0.2</c>.
    /// Several errors, as in <c>1.2(3)(4)</c>, are added in quadrature.
    /// </summary>
    public static Obs FromExternal(string text, string name)
    {
        (double value, double error) = Notation.Parse(text);
        return FromExternal(value, error, name);
    }

    /// <summary>Correlated numbers from outside the simulation.</summary>
    /// <param name="values">The central values.</param>
    /// <param name="covariance">Symmetric and positive semi-definite.</param>
    /// <param name="name">Identifies the group.</param>
    public static Obs[] FromExternal(ReadOnlySpan<double> values, double[,] covariance, string name)
    {
        ArgumentNullException.ThrowIfNull(covariance);
        if (covariance.GetLength(0) != values.Length || covariance.GetLength(1) != values.Length)
        {
            throw Fault.Argument(
                "BadCovariance",
                $"'{name}' has {values.Length} values, "
                    + $"but its covariance matrix is {covariance.GetLength(0)} x {covariance.GetLength(1)}."
            );
        }

        return OfInput(values, new(name, values.Length, covariance.Flat().ToArray()), _ => 1);
    }

    /// <summary>A group of uncorrelated external numbers, whose errors may have any size.</summary>
    internal static Obs[] FromIndependent(ReadOnlySpan<double> values, double[] errors, string name)
    {
        int size = values.Length;
        double[] covariance = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            double error = errors[i] / ExternalInput.UnitFor(errors[i]);
            covariance[i * (size + 1)] = error * error;
        }

        return OfInput(values, new(name, size, covariance), i => ExternalInput.UnitFor(errors[i]));
    }

    /// <summary>
    /// The layout of primary observables on these chains of one ensemble. Share it between all that were measured
    /// together.
    /// </summary>
    internal static Layout LayoutOf(IEnumerable<Chain> chains)
    {
        History history = new(chains);
        string name = Chain.EnsembleOf(history.Chains[0].Name);
        foreach (Chain chain in history.Chains)
        {
            if (string.IsNullOrWhiteSpace(Chain.EnsembleOf(chain.Name)))
            {
                throw Fault.Argument(
                    "BadName",
                    $"'{chain.Name}' names no ensemble. Write 'ensemble' or 'ensemble|replica'."
                );
            }

            if (Chain.EnsembleOf(chain.Name) != name)
            {
                throw Fault.Data(
                    "DifferentEnsembles",
                    $"'{history.Chains[0].Name}' and '{chain.Name}' are not replicas of one ensemble. "
                        + $"Name replicas 'ensemble|r1', 'ensemble|r2'; average different ensembles with arithmetic."
                );
            }

            CheckSampleCount(chain.Count, chain.Name);
        }

        return Layout.Create([new(name, history, GammaSettings.Default)], []);
    }

    /// <summary>A primary observable that takes over an array, without a copy.</summary>
    /// <param name="layout">From <see cref="LayoutOf"/>.</param>
    /// <param name="data">Of the layout's length, beginning with the samples in the order of its chains.</param>
    /// <param name="tag">A description.</param>
    internal static Obs FromSamplesInPlace(Layout layout, double[] data, string? tag = null)
    {
        Ensemble ensemble = layout.Ensembles[0];
        Span<double> means = data.AsSpan(ensemble.SampleCount, ensemble.Chains.Length);
        double shift = 0;
        for (int r = 0; r < means.Length; r++)
        {
            Chain chain = ensemble.Chains[r];
            Span<double> samples = data.AsSpan(ensemble.StartOf(r), chain.Count);
            means[r] = Vectors.Mean(samples);
            if (!double.IsFinite(means[r]))
            {
                int bad = Math.Max(0, Array.FindIndex(samples.ToArray(), sample => !double.IsFinite(sample)));
                throw Fault.Data(
                    "NotFinite",
                    $"Sample {bad + 1} of '{chain.Name}' (configuration {chain.Configurations[bad]}) "
                        + $"is {samples[bad]}; samples and their sum must be finite."
                );
            }

            Vectors.Subtract(samples, means[r]);
            shift += (means[r] - means[0]) * chain.Count / ensemble.SampleCount;
        }

        double value = means[0] + shift;
        Vectors.Subtract(means, value);
        return new(value, layout, data, tag);
    }

    /// <summary>The ensemble of an observable that has no other source.</summary>
    /// <param name="purpose">Completes "to …" in the message.</param>
    internal Ensemble OnlyEnsemble(string purpose)
    {
        if (Layout.Ensembles.Length != 1 || Layout.Inputs.Length > 0)
        {
            throw Fault.Data(
                "NotOneEnsemble",
                $"To {purpose}, an observable must be on one ensemble and have no external input. "
                    + $"This one has: {Fault.List(Layout.SourceNames)}."
            );
        }

        return Layout.Ensembles[0];
    }

    /// <summary>As <see cref="OnlyEnsemble"/>, for a purpose that needs the sample on each configuration.</summary>
    internal Ensemble OnlyMeasurement(string purpose)
    {
        Ensemble ensemble = OnlyEnsemble(purpose);
        if (ensemble.IsMixed)
        {
            throw Fault.Data(
                "DifferentConfigurations",
                $"A result that joins operands on different configurations has no samples of its own, so it cannot "
                    + $"{purpose}. Select-Obs cuts the operands to the configurations that they share."
            );
        }

        return ensemble;
    }

    private static Obs[] OfInput(ReadOnlySpan<double> values, ExternalInput input, Func<int, double> unit)
    {
        Layout layout = Layout.Create([], [input]);
        var results = new Obs[values.Length];
        for (int i = 0; i < results.Length; i++)
        {
            double[] gradient = new double[values.Length];
            gradient[i] = unit(i);
            results[i] = new(FromNumber(values[i]).Value, layout, gradient);
        }

        return results;
    }

    private static void CheckSampleCount(int count, string replica)
    {
        if (count < MinimumSamples)
        {
            throw Fault.Data(
                "TooFewSamples",
                $"'{replica}' has {count} samples; at least {MinimumSamples} are needed."
            );
        }
    }
}

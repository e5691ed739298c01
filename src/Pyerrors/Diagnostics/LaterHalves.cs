using MathNet.Numerics.Distributions;
using Pyerrors.Numerics;

namespace Pyerrors.Diagnostics;

/// <summary>The first so many entries of a chain, and how far their mean is from that of the later half.</summary>
/// <param name="Chain">The chain's place in the history.</param>
/// <param name="Count">The length of the start.</param>
/// <param name="Distance">In errors.</param>
/// <param name="Probability">Of such a distance in a thermalised chain.</param>
internal sealed record Start(int Chain, int Count, double Distance, double Probability);

/// <summary>
/// The later halves of chains, as the standard that their starts are held to. A drift inflates the variance and the
/// autocorrelation time of a whole chain and so hides itself; both are therefore taken from these alone.
/// </summary>
internal sealed class LaterHalves
{
    /// <summary>
    /// The mean of fewer samples is far from Gaussian, so it counts only beyond all of the later half.
    /// </summary>
    public const int ShortestStart = 8;

    /// <summary>
    /// Keeps a distance finite where the later half is constant. Samples are in units of the largest.
    /// </summary>
    private const double SmallestError = 1e-9;

    /// <summary>A start this many times rougher than the rest is noisier by construction, not by chance.</summary>
    private const double ClearlyRougher = 3;

    /// <summary>Below this skewness the correction for it is only rounding.</summary>
    private const double NegligibleSkewness = 1e-3;

    /// <summary>A stretch needs about so many entries for an error of its own.</summary>
    private const int ShortestNeighbour = 64;

    private readonly Trace whole;
    private readonly bool isMixed;
    private readonly EnsembleError analysis;
    private readonly double variance;
    private readonly double skewness;
    private readonly double roughness;

    /// <param name="whole">The chains.</param>
    /// <param name="judged">The places of those that are long enough.</param>
    /// <param name="isMixed">Whether operands on different configurations were joined.</param>
    public LaterHalves(Trace whole, int[] judged, bool isMixed)
    {
        this.whole = whole;
        this.isMixed = isMixed;
        Trace halves = Halves(whole, judged);
        analysis = GammaMethod.Estimate(halves, GammaSettings.Default);
        double kept = 1 - Subject.LostToMeans(judged.Length, analysis);
        variance = analysis.Error * analysis.Error * analysis.IndependentSamples / kept;
        skewness = Skewness(halves.Deltas);
        roughness = Roughness.Of(halves.Deltas);
    }

    /// <summary>Student's test of the first half, quarter, eighth and so on against the later half.</summary>
    public List<Start> CompareStarts(int chain)
    {
        ReadOnlySpan<double> samples = whole.OfChain(chain);
        ReadOnlySpan<double> rest = samples[(samples.Length / 2)..];
        double mean = Vectors.Mean(rest);
        double inRest = VarianceOf(rest, tolerated: 1);
        double ofRest = inRest * VarianceOfMean(rest.Length, analysis.TauInt);
        List<Start> starts = [];
        for (int count = samples.Length / 2; count > 0; count /= 2)
        {
            ReadOnlySpan<double> start = samples[..Math.Max(count, ShortestStart)];
            double atStart = Math.Max(VarianceOf(start, ClearlyRougher), inRest);
            double relativeVariance = VarianceOfMean(count, analysis.TauInt);
            double ofStart = atStart * relativeVariance;
            double freedom = Freedom(count, analysis);
            if (atStart > inRest)
            {
                freedom = Math.Min(freedom, Roughness.Freedom(start.Length));
            }

            if (isMixed && FromNeighbour(samples, count) is { } local && local.Variance > ofStart)
            {
                ofStart = local.Variance;
                freedom = Math.Min(freedom, local.Freedom);
            }

            double error = Math.Max(SmallestError, Math.Sqrt(ofStart + ofRest));
            double startMean = Vectors.Mean(samples[..count]);
            double distance = Math.Abs(startMean - mean) / error;
            double probability = 1;
            if (count >= ShortestStart || IsBeyondAll(startMean, rest))
            {
                double skewnessOfMean = Math.Sign(startMean - mean) * skewness * Math.Sqrt(relativeVariance);
                probability = 2 * StudentT.CDF(0, 1, freedom, -Unskewed(distance, skewnessOfMean));
            }

            starts.Add(new(chain, count, distance, probability));
        }

        return starts;
    }

    /// <summary>
    /// The variance of the mean of a start, by the stretch that follows it. An operand that ends early has an
    /// autocorrelation of its own, of which the later half knows nothing.
    /// </summary>
    private static (double Variance, double Freedom)? FromNeighbour(ReadOnlySpan<double> samples, int count)
    {
        int length = Math.Max(count, ShortestNeighbour);
        if (count + length > samples.Length)
        {
            return null;
        }

        double[] deltas = samples.Slice(count, length).ToArray();
        Vectors.Subtract(deltas, Vectors.Mean(deltas));
        History history = new([new("neighbour", ConfigurationList.Range(1, 1, length))]);
        EnsembleError own = GammaMethod.Estimate(new Trace(history, deltas), GammaSettings.Default);
        double variance = own.Error * own.Error * own.IndependentSamples;
        return (variance * VarianceOfMean(count, own.TauInt), Freedom(count, own));
    }

    /// <summary>Each about its own mean, and numbered without holes.</summary>
    private static Trace Halves(Trace whole, int[] judged)
    {
        Chain HalfOf(Chain chain) => new(chain.Name, ConfigurationList.Range(1, 1, (chain.Count + 1) / 2));
        History history = new(judged.Select(r => HalfOf(whole.History.Chains[r])));
        Trace halves = new(history, Vectors.Allocate(history.SampleCount));
        for (int k = 0; k < judged.Length; k++)
        {
            Span<double> target = halves.OfChain(k);
            ReadOnlySpan<double> source = whole.OfChain(judged[k]).AsSpan()[^target.Length..];
            double mean = Vectors.Mean(source);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = source[i] - mean;
            }
        }

        return halves;
    }

    private static bool IsBeyondAll(double number, ReadOnlySpan<double> samples)
    {
        bool isAbove = number > samples[0];
        foreach (double sample in samples)
        {
            if (isAbove ? sample >= number : sample <= number)
            {
                return false;
            }
        }

        return true;
    }

    private static double Skewness(ReadOnlySpan<double> deltas)
    {
        double cubes = 0;
        foreach (double delta in deltas)
        {
            cubes += delta * delta * delta;
        }

        double meanSquare = Vectors.Dot(deltas, deltas) / deltas.Length;
        double skewness = cubes / deltas.Length / Math.Pow(meanSquare, 1.5);
        return double.IsFinite(skewness) ? skewness : 0;
    }

    /// <summary>
    /// A short mean of skewed samples strays further on one side. This is the Gaussian distance that is as rare, by the
    /// cube root of Wilson and Hilferty.
    /// </summary>
    private static double Unskewed(double distance, double skewness)
    {
        if (skewness <= NegligibleSkewness)
        {
            return distance;
        }

        double cubeRoot = Math.Cbrt(1 + (skewness * distance / 2));
        return Math.Min(distance, (6 / skewness * (cubeRoot - 1)) + (skewness / 6));
    }

    /// <summary>
    /// The variance of a stretch: that of the later halves, unless it is rougher than they are by more than a factor.
    /// Replicas can differ in their noise, and an operand that was measured on a few configurations makes those
    /// noisier.
    /// </summary>
    private double VarianceOf(ReadOnlySpan<double> stretch, double tolerated)
    {
        double own = Roughness.Of(stretch);
        if (own <= tolerated * roughness)
        {
            return variance;
        }

        return roughness > 0 ? variance * own / roughness : own;
    }

    /// <summary>The variance of the mean of consecutive samples of unit variance, if ρ is one exponential.</summary>
    private static double VarianceOfMean(int count, double tau)
    {
        double a = Math.Max(0, ((2 * tau) - 1) / ((2 * tau) + 1));
        return ((2 * tau) - (2 * a * (1 - Math.Pow(a, count)) / (count * (1 - a) * (1 - a)))) / count;
    }

    /// <summary>
    /// The degrees of freedom of that variance. A short start needs only the first lags of the window.
    /// </summary>
    private static double Freedom(int count, EnsembleError analysis) =>
        analysis.Count / Math.Min((2.0 * analysis.Window) + 1, (2 * count / 3.0) + analysis.TauInt);
}

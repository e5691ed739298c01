using System.Globalization;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// A real observable: a value with its fluctuations on every Monte Carlo chain, and its gradient with respect to every
/// external input. There is no conversion to <see cref="double"/>, which would drop the error unnoticed.
/// </summary>
public sealed partial class Obs : RealQuantity<Obs>, IFormattable
{
    private Analysis? analysis;

    /// <param name="value">The central value.</param>
    /// <param name="layout">The meaning of the entries of <paramref name="data"/>.</param>
    /// <param name="data">Kept, not copied, and never written to again.</param>
    /// <param name="tag">A description.</param>
    internal Obs(double value, Layout layout, double[] data, string? tag = null)
        : base(tag)
    {
        Value = value;
        Layout = layout;
        Data = data;
    }

    /// <summary>The central value.</summary>
    public double Value { get; }

    /// <summary>The standard error from all sources, by the Gamma method. Computed on first use.</summary>
    public double Error => Analysis.Error;

    /// <summary>The statistical error of <see cref="Error"/>.</summary>
    public double ErrorOfError => Analysis.ErrorOfError;

    /// <summary>The integrated autocorrelation time on the ensemble that contributes most, in units of its configuration spacing; ½ without ensembles.</summary>
    public double TauInt => Analysis.Dominant.TauInt;

    /// <summary>The error of <see cref="TauInt"/>.</summary>
    public double TauIntError => Analysis.Dominant.TauIntError;

    /// <summary>The summation window on the ensemble that contributes most.</summary>
    public int Window => Analysis.Dominant.Window;

    /// <summary>The number of configurations, over all ensembles.</summary>
    public int SampleCount => Layout.SampleCount;

    /// <summary>Whether it derives from a reweighted observable.</summary>
    public bool IsReweighted => Layout.IsReweighted;

    /// <summary>The Monte Carlo chains that it was measured on, in natural order.</summary>
    public IReadOnlyList<Replica> Replicas =>
        new Listing<Replica>(
            Layout.Ensembles.SelectMany((ensemble, e) => ensemble.Chains.Select((_, r) => new Replica(this, e, r)))
        );

    internal Layout Layout { get; }

    /// <summary>Fluctuations, replica offsets and gradients, placed as <see cref="Layout"/> says. Read only.</summary>
    internal double[] Data { get; }

    /// <summary>Threads that race here compute equal results.</summary>
    internal Analysis Analysis => analysis ??= new(this);

    internal override IEnumerable<Obs> Observables => [this];

    internal override string Noun => "an observable";

    /// <summary>The same observable with another description.</summary>
    public Obs WithTag(string? tag) => new(Value, Layout, Data, tag) { analysis = analysis };

    /// <summary>The derivatives with respect to the numbers of an external input, in their order.</summary>
    /// <param name="name">The name given to the external input.</param>
    public double[] Gradient(string name) =>
        Layout.FindInput(name) is >= 0 and var input
            ? GradientOf(input).ToArray()
            : throw Fault.Argument(
                "UnknownSource",
                $"'{name}' is not an external input of this observable. It has: {Fault.List(Layout.Inputs.Select(known => known.Name))}."
            );

    /// <summary>Whether the value, every fluctuation and the error from every external input are within <paramref name="tolerance"/> of zero.</summary>
    public bool IsZero(double tolerance = 1e-10) =>
        Math.Abs(Value) <= tolerance
        && Enumerable.Range(0, Layout.Ensembles.Length).All(e => Vectors.IsZero(Deltas(e), tolerance))
        && Enumerable.Range(0, Layout.Inputs.Length).All(k => InputError(k) <= tolerance);

    /// <summary>Whether the value is within <paramref name="sigma"/> errors of zero, or the observable is zero up to rounding.</summary>
    public bool IsZeroWithinError(double sigma = 1) => Math.Abs(Value) <= sigma * Error || IsZero();

    /// <summary>The value with two digits of the error in parentheses, as in <c>0.2611(43)</c>, in every culture.</summary>
    public override string ToString() => Notation.Format(Value, Error);

    /// <summary>As <see cref="ToString()"/>, with a chosen number of digits of the error.</summary>
    /// <param name="format">The number of digits, 1 to 15, after an optional <c>+</c> or space to show before a positive value.</param>
    /// <param name="formatProvider">Ignored: the notation is the same in every culture.</param>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        ReadOnlySpan<char> rest = format;
        string sign = rest is ['+' or ' ', ..] ? format![..1] : "";
        rest = rest[sign.Length..];
        int digits = 2;
        if (
            !rest.IsEmpty
            && !(
                int.TryParse(rest, NumberStyles.None, CultureInfo.InvariantCulture, out digits)
                && digits is >= 1 and <= 15
            )
        )
        {
            throw new FormatException(
                $"'{format}' is not a format for an observable. Give the number of digits of the error, 1 to 15, as in '{{0:3}}'."
            );
        }

        string text = Notation.Format(Value, Error, digits);
        return text[0] == '-' ? text : sign + text;
    }

    /// <summary>The fluctuations on an ensemble, chain after chain, each about its own chain's mean.</summary>
    internal ReadOnlySpan<double> Deltas(int ensemble) =>
        Data.AsSpan(Layout.EnsembleStart(ensemble), Layout.Ensembles[ensemble].SampleCount);

    internal ReadOnlySpan<double> Deltas(int ensemble, int chain) =>
        Deltas(ensemble)
            .Slice(Layout.Ensembles[ensemble].StartOf(chain), Layout.Ensembles[ensemble].Chains[chain].Count);

    /// <summary>A chain's mean minus the value.</summary>
    internal double Offset(int ensemble, int chain) =>
        Data[Layout.EnsembleStart(ensemble) + Layout.Ensembles[ensemble].SampleCount + chain];

    internal ReadOnlySpan<double> GradientOf(int input) =>
        Data.AsSpan(Layout.InputStart(input), Layout.Inputs[input].Size);

    internal double InputError(int input) =>
        Math.Sqrt(Math.Max(0, Layout.Inputs[input].Contract(GradientOf(input), GradientOf(input))));

    /// <summary>The same fluctuations about another value.</summary>
    internal Obs WithValue(double value) => Propagation.Derive(value, [1], [this]);

    /// <summary>The same data under a layout of the same shape.</summary>
    internal Obs WithLayout(Layout layout) => new(Value, layout, Data, Tag);

    internal override Quantity Select(Func<Obs, Obs> replace) =>
        replace(this) is var result && result.Tag == Tag ? result : result.WithTag(Tag);
}

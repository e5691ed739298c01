using System.Globalization;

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
        Content = data;
    }

    internal Obs(double value, Layout layout, DeferredSum sum)
        : base(null)
    {
        Value = value;
        Layout = layout;
        Content = sum;
    }

    /// <summary>The central value.</summary>
    public double Value { get; }

    /// <summary>The standard error from all sources, by the Gamma method. Computed on first use.</summary>
    public double Error => Analysis.Error;

    /// <summary>The statistical error of <see cref="Error"/>.</summary>
    public double ErrorOfError => Analysis.ErrorOfError;

    /// <summary>
    /// The integrated autocorrelation time on the ensemble that contributes most, in its time unit; ½ without
    /// ensembles.
    /// </summary>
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
    public IReadOnlyList<Replica> Replicas => new Listing<Replica>(EnumerateReplicas());

    internal Layout Layout { get; }

    /// <summary>Fluctuations, replica offsets and gradients, placed as <see cref="Layout"/> says. Read only.</summary>
    internal double[] Data
    {
        get
        {
            object content = Content;
            if (content is DeferredSum sum)
            {
                content = sum.WriteOut(Layout);
                Content = content;
            }

            return (double[])content;
        }
    }

    /// <summary><see cref="Data"/>, or a <see cref="DeferredSum"/> until that is first read.</summary>
    internal object Content { get; private set; }

    /// <summary>The size of the first fluctuation, as a sample of their size; 0 without ensembles.</summary>
    internal double FirstFluctuation
    {
        get
        {
            if (Layout.Ensembles.Length == 0)
            {
                return 0;
            }

            return Content is DeferredSum sum ? sum.FirstFluctuation : Math.Abs(Data[0]);
        }
    }

    /// <summary>Threads that race here compute equal results.</summary>
    internal Analysis Analysis => analysis ??= new(Layout, Data);

    /// <summary>Whether <see cref="Analysis"/> costs nothing more.</summary>
    internal bool IsAnalysed => analysis is not null;

    internal override IEnumerable<Obs> Observables => [this];

    internal override string Noun => "an observable";

    /// <summary>The same observable with another description.</summary>
    public Obs WithTag(string? tag) => new(Value, Layout, Data, tag) { analysis = analysis, Magnitude = Magnitude };

    /// <summary>The derivatives with respect to the numbers of an external input, in their order.</summary>
    /// <param name="name">The name given to the external input, or the one that the error budget shows.</param>
    public double[] Gradient(string name)
    {
        int input = Layout.FindInput(name);
        if (input >= 0)
        {
            return GradientOf(input).ToArray();
        }

        string[] shown = SourceLabels.OfInputs(Layout);
        input = Array.IndexOf(shown, name);
        return input >= 0
            ? GradientOf(input).ToArray()
            : throw Fault.Argument(
                "UnknownSource",
                $"'{name}' is not an external input of this observable. It has: {Fault.List(shown)}."
            );
    }

    /// <summary>
    /// The value with two digits of the error in parentheses, as <c>0.2611(43)</c>, in every culture.
    /// </summary>
    public override string ToString() => Notation.Format(Value, Error);

    /// <summary>As <see cref="ToString()"/>, with a chosen number of digits of the error.</summary>
    /// <param name="format">
    /// The number of digits, 1 to 15, after an optional <c>+</c> or space to show before a positive value.
    /// </param>
    /// <param name="formatProvider">Ignored: the notation is the same in every culture.</param>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        format ??= "";
        string sign = format is ['+' or ' ', ..] ? format[..1] : "";
        string count = format[sign.Length..];
        int digits = 2;
        if (count.Length > 0)
        {
            bool isNumber = int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out digits);
            if (!isNumber || digits is < 1 or > Notation.MostDigits)
            {
                throw new FormatException(
                    $"'{format}' is not a format for an observable. "
                        + $"Give the number of digits of the error, 1 to {Notation.MostDigits}, as in '{{0:3}}'."
                );
            }
        }

        string text = Notation.Format(Value, Error, digits);
        return text[0] == '-' ? text : sign + text;
    }

    /// <summary>An ensemble's part of <see cref="Data"/>: its fluctuations, then its offsets.</summary>
    internal ArraySegment<double> Entries(int ensemble) => Layout.EntriesOf(ensemble, Data);

    /// <summary>The fluctuations on an ensemble, chain after chain, each about its own chain's mean.</summary>
    internal ReadOnlySpan<double> Deltas(int ensemble) =>
        Data.AsSpan(Layout.EnsembleStart(ensemble), Layout.Ensembles[ensemble].SampleCount);

    internal ReadOnlySpan<double> Deltas(int ensemble, int chain)
    {
        Ensemble source = Layout.Ensembles[ensemble];
        return Deltas(ensemble).Slice(source.StartOf(chain), source.Chains[chain].Count);
    }

    /// <summary>A chain's mean minus the value.</summary>
    internal double Offset(int ensemble, int chain) =>
        Data[Layout.EnsembleStart(ensemble) + Layout.Ensembles[ensemble].SampleCount + chain];

    internal ReadOnlySpan<double> GradientOf(int input) =>
        Data.AsSpan(Layout.InputStart(input), Layout.Inputs[input].Size);

    internal double InputError(int input) => Layout.Inputs[input].ErrorOf(GradientOf(input));

    /// <summary>The same fluctuations about another value.</summary>
    internal Obs WithValue(double value) => new(FromNumber(value).Value, Layout, Data) { Magnitude = Magnitude };

    /// <summary>The same data under a layout of the same shape.</summary>
    internal Obs WithLayout(Layout layout) => new(Value, layout, Data, Tag) { Magnitude = Magnitude };

    internal override Quantity Select(Func<Obs, Obs> replace)
    {
        Obs result = replace(this);
        return result.Tag == Tag ? result : result.WithTag(Tag);
    }

    private IEnumerable<Replica> EnumerateReplicas()
    {
        for (int e = 0; e < Layout.Ensembles.Length; e++)
        {
            for (int r = 0; r < Layout.Ensembles[e].Chains.Length; r++)
            {
                yield return new(this, e, r);
            }
        }
    }
}

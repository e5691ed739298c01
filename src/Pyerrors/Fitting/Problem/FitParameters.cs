using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>
/// The parameters of a fit with their priors and bounds. The minimiser's unknown for a log-normal parameter is its
/// logarithm, and for any other the parameter itself.
/// </summary>
internal sealed class FitParameters
{
    /// <summary>A start that violates one of two bounds moves this fraction of the interval inside.</summary>
    private const double Inset = 0.1;

    /// <summary>So near zero a root is zero for every purpose, and still has two finite derivatives.</summary>
    private const double Hair = 1e-100;

    private readonly Dictionary<string, int> places;
    private readonly bool[] isLogarithm;

    /// <summary>The bounds of the unknowns.</summary>
    private readonly (double Lower, double Upper)[] bounds;

    public FitParameters(string[] names, FitOptions options)
    {
        Names = names;
        places = names.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Priors = ReadPriors(names, options);
        isLogarithm = new bool[names.Length];
        foreach (string key in options.LogNormal ?? [])
        {
            MakeLogNormal(key);
        }

        bounds = new (double, double)[names.Length];
        Array.Fill(bounds, (double.NegativeInfinity, double.PositiveInfinity));
        foreach (var (name, bound) in NameMatching.ResolveFamilies(options.Bounds, names, "a bound"))
        {
            SetBounds(places[name], bound.Lower, bound.Upper);
        }
    }

    /// <summary>In order of first appearance.</summary>
    public string[] Names { get; }

    public int Count => Names.Length;

    /// <summary>As the user gave them, so not yet as logarithms.</summary>
    public Dictionary<string, Obs> Priors { get; }

    public bool HasLogarithms => isLogarithm.Contains(true);

    /// <summary>The place of a parameter, or −1.</summary>
    public int IndexOf(string name) => places.GetValueOrDefault(name, -1);

    public bool IsLogarithm(int p) => isLogarithm[p];

    public double ValueOf(int p, double[] unknowns) => isLogarithm[p] ? Math.Exp(unknowns[p]) : unknowns[p];

    /// <summary>The derivative of a parameter with respect to its unknown.</summary>
    public double SlopeOf(int p, double[] unknowns) => isLogarithm[p] ? Math.Exp(unknowns[p]) : 1;

    /// <summary>NaN for a negative value of a log-normal parameter.</summary>
    public double UnknownFor(int p, double value) => isLogarithm[p] ? Math.Log(value) : value;

    /// <summary>The prior of the unknown, or null.</summary>
    public Obs? PriorOfUnknown(int p)
    {
        Obs? prior = Priors.GetValueOrDefault(Names[p]);
        return isLogarithm[p] ? prior!.Log() : prior;
    }

    /// <summary>Whether a prior or a bound treats a parameter and its negative differently.</summary>
    public bool PrefersASign(int p) =>
        Priors.GetValueOrDefault(Names[p]) is { Value: not 0 } || bounds[p].Lower != -bounds[p].Upper;

    /// <summary>Whether an unknown stands on a bound that it would cross by moving in this direction.</summary>
    public bool IsBlocked(int p, double unknown, double direction) =>
        (unknown <= bounds[p].Lower && direction <= 0) || (unknown >= bounds[p].Upper && direction >= 0);

    /// <summary>Puts unknowns that are beyond a bound on it, and says whether there were any.</summary>
    public bool Clamp(double[] unknowns)
    {
        bool wasOutside = false;
        for (int p = 0; p < Count; p++)
        {
            if (unknowns[p] < bounds[p].Lower || unknowns[p] > bounds[p].Upper)
            {
                unknowns[p] = Math.Clamp(unknowns[p], bounds[p].Lower, bounds[p].Upper);
                wasOutside = true;
            }
        }

        return wasOutside;
    }

    /// <summary>The same point with each unknown that is on a bound moved off it by a hair; null if none is.</summary>
    public double[]? JustInside(double[] unknowns)
    {
        double[]? inside = null;
        for (int p = 0; p < Count; p++)
        {
            if (IsBlocked(p, unknowns[p], direction: 0))
            {
                inside ??= [.. unknowns];
                bool isLower = unknowns[p] <= bounds[p].Lower;
                inside[p] = isLower ? Math.BitIncrement(unknowns[p]) + Hair : Math.BitDecrement(unknowns[p]) - Hair;
            }
        }

        return inside;
    }

    /// <summary>Moves a start inside the bounds, and not onto them, where a model is often degenerate.</summary>
    public void MoveInside(double[] unknowns)
    {
        for (int p = 0; p < Count; p++)
        {
            (double lower, double upper) = bounds[p];
            double deepest = Inset * (upper - lower);
            if (unknowns[p] < lower)
            {
                unknowns[p] = lower + Math.Min(deepest, lower - unknowns[p]);
            }
            else if (unknowns[p] > upper)
            {
                unknowns[p] = upper - Math.Min(deepest, unknowns[p] - upper);
            }
        }
    }

    private static Dictionary<string, Obs> ReadPriors(string[] names, FitOptions options)
    {
        Dictionary<string, object> given = [];
        foreach ((string key, Obs prior) in options.Priors ?? new Dictionary<string, Obs>())
        {
            given[key] = Fault.NotNull(prior, $"The prior for '{key}'");
        }

        foreach ((string key, string text) in options.TextPriors ?? new Dictionary<string, string>())
        {
            if (!given.TryAdd(key, Fault.NotNull(text, $"The prior for '{key}'")))
            {
                throw Fault.Argument("ConflictingOptions", $"There are two priors for '{key}'.");
            }
        }

        Dictionary<string, Obs> priors = [];
        foreach ((string name, object prior) in NameMatching.ResolveFamilies(given, names, "a prior"))
        {
            priors[name] =
                prior as Obs ?? Obs.FromExternal((string)prior, SourceNames.Prior(name, options.PriorSuffix!));
        }

        return priors;
    }

    private void MakeLogNormal(string key)
    {
        string[] covered = [.. NameMatching.Covered(Fault.NotNull(key, "A log-normal name"), Names)];
        if (covered.Length == 0)
        {
            throw Fault.Argument(
                "UnknownName",
                $"'{key}' is to be log-normal, but the model has no such parameter. It has: {Fault.List(Names)}."
            );
        }

        foreach (string name in covered)
        {
            Obs? prior = Priors.GetValueOrDefault(name);
            if (prior is not { Value: > 0 })
            {
                throw Fault.Argument(
                    "BadPrior",
                    $"A log-normal parameter needs a prior with a positive value, such as '0.3(3)', "
                        + $"but '{name}' has {prior?.ToString() ?? "none"}."
                );
            }

            isLogarithm[places[name]] = true;
        }
    }

    private void SetBounds(int p, double lower, double upper)
    {
        if (!(lower < upper))
        {
            throw Fault.Argument(
                "OutOfRange",
                $"The bounds of '{Names[p]}' must rise, but are {lower} and {upper}. To fix it, make it a constant."
            );
        }

        if (isLogarithm[p] && upper <= 0)
        {
            throw Fault.Argument("OutOfRange", $"'{Names[p]}' is log-normal, so it cannot stay below {upper}.");
        }

        bounds[p] = isLogarithm[p] ? (Math.Log(Math.Max(0, lower)), Math.Log(upper)) : (lower, upper);
    }
}

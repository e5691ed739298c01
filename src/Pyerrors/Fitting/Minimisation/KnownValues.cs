using Pyerrors.Formulas;

namespace Pyerrors.Fitting;

/// <summary>
/// The starting values that a fit is given: a guess, else an earlier fit, else a prior or a measured X.
/// </summary>
internal sealed class KnownValues
{
    /// <summary>
    /// A prior about zero starts this fraction of its width away, as in lsqfit. At zero itself a squared or multiplied
    /// amplitude has no slope, and would never move.
    /// </summary>
    private const double OffZero = 0.1;

    private readonly FitParameters parameters;

    /// <param name="problem">The fit.</param>
    /// <param name="withHints">False leaves out the priors and an earlier fit, which nobody chose as a start.</param>
    public KnownValues(FitProblem problem, bool withHints = true)
    {
        parameters = problem.Parameters;
        Unknowns = new double[problem.UnknownCount];
        Array.Fill(Unknowns, double.NaN);
        int end = withHints ? problem.Data.Length : problem.MeasurementCount;
        for (int datum = problem.PointCount; datum < end; datum++)
        {
            Obs measured = problem.Data[datum];
            int unknown = problem.MeasuredBy(datum);
            bool isAtZero = measured.Value == 0 && unknown < parameters.Count && !parameters.IsLogarithm(unknown);
            Unknowns[unknown] = isAtZero ? OffZero * measured.Error : measured.Value;
        }

        if (withHints && problem.Options.GuessFrom is { } earlier)
        {
            TakeFrom(earlier);
        }

        Dictionary<string, double> guesses = NameMatching.ResolveFamilies(
            problem.Options.Guess,
            problem.Names,
            "a guess"
        );
        foreach ((string name, double guess) in guesses)
        {
            TakeGuess(name, guess);
        }

        HasGuess = guesses.Count > 0;
        HasHints = Array.FindAll(Unknowns[..parameters.Count], double.IsFinite).Length > guesses.Count;
        parameters.MoveInside(Unknowns);
    }

    /// <summary>NaN where nothing is known.</summary>
    public double[] Unknowns { get; }

    /// <summary>Whether the user chose any of them.</summary>
    public bool HasGuess { get; }

    /// <summary>Whether any of them comes from a prior or an earlier fit.</summary>
    public bool HasHints { get; }

    public bool IsComplete => !Array.Exists(Unknowns, double.IsNaN);

    /// <summary>Only the measured X.</summary>
    public double[] WithoutParameters() =>
        [.. Enumerable.Repeat(double.NaN, parameters.Count), .. Unknowns[parameters.Count..]];

    private void TakeFrom(FitResult earlier)
    {
        foreach ((string name, Obs value) in earlier.Parameters)
        {
            int p = parameters.IndexOf(name);
            if (p >= 0 && double.IsFinite(parameters.UnknownFor(p, value.Value)))
            {
                Unknowns[p] = parameters.UnknownFor(p, value.Value);
            }
        }
    }

    private void TakeGuess(string name, double guess)
    {
        int p = parameters.IndexOf(name);
        if (!double.IsFinite(guess))
        {
            throw Fault.Argument("NotFinite", $"The guess for '{name}' is {guess}.");
        }

        if (parameters.IsLogarithm(p) && guess <= 0)
        {
            throw Fault.Argument("OutOfRange", $"'{name}' is log-normal, so its guess must be positive, not {guess}.");
        }

        Unknowns[p] = parameters.UnknownFor(p, guess);
    }
}

using BenchmarkDotNet.Attributes;

namespace Pyerrors.Benchmarks;

/// <summary>The fits that a paper waits for, at a usual size and at ten times that.</summary>
[MemoryDiagnoser]
public class FitBenchmarks
{
    private const int Extent = 96;

    private Corr corr;
    private Obs[] line;
    private Obs[] spacings;
    private Obs[] masses;
    private Obs[] results;

    [Params(1, 10)]
    public int Scale { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        static double Shape(int t) => Math.Exp(-0.2 * t) + (0.8 * Math.Exp(-0.6 * t));
        Obs common = Inputs.Chain(1, 1000, 3, 1);
        Obs Slice(int t) => common * Inputs.Chain(10 + t, 1000, 2, Shape(t) + Shape(Extent - t), 0.02);
        corr = new(Enumerable.Range(0, Extent).Select(Slice));
        line = [.. Enumerable.Range(0, 1000 * Scale).Select(i => Inputs.Chain(i, 500, 1, 1 + (0.001 * i)))];

        static double Spacing(int e) => 0.1 + (0.08 * (e % 4));
        static double Mass(int e) => 0.1 + (0.12 * (e / 4 % 6));
        spacings = OnEnsembles(1, Spacing);
        masses = OnEnsembles(2, Mass);
        results = OnEnsembles(3, e => 1 + (0.5 * Mass(e)) + (0.3 * Spacing(e)));
    }

    /// <summary>60 correlated two-state fits without a guess.</summary>
    [Benchmark]
    public double Scan()
    {
        IEnumerable<SliceRange> ranges =
            from first in Enumerable.Range(1, 2 * Scale).Select(k => k % 10)
            from last in Enumerable.Range(20, 30)
            select new SliceRange(first, last);
        Formula model = Formula.FromStates(StateShape.Cosh, 2);
        return (2 * corr).FitRanges(model, ranges, new() { Correlated = true }).Sum(one => one.Fit?["E0"].Error ?? 0);
    }

    /// <summary>A Bayesian fit of 8 states with log-normal priors.</summary>
    [Benchmark]
    public double Tower()
    {
        string[] energies = ["E(n) = sum(k, 0, n, dE[k])"];
        Formula model = Formula.Parse("sum(n, 0, last, a[n] * (exp(-E(n)*t) + exp(-E(n)*(T-t))))", energies);
        FitOptions options = new()
        {
            Bayesian = true,
            Constants = new Dictionary<string, Obs> { ["last"] = (8 * Scale) - 1 },
            TextPriors = new Dictionary<string, string> { ["a"] = "1(1)", ["dE"] = "0.4(4)" },
            LogNormal = ["a", "dE"],
        };
        return (2 * corr).Fit(model, new SliceRange(4, Extent / 2).GetTimes(), options)["dE[0]"].Error;
    }

    /// <summary>24 ensembles with errors in two variables.</summary>
    [Benchmark]
    public double GlobalFit()
    {
        Dictionary<string, IReadOnlyList<Obs>> x = new() { ["a2"] = Fresh(spacings), ["phi"] = Fresh(masses) };
        Formula model = Formula.Parse("c + k*phi + l*phi*log(phi) + d*a2 + e*a2*phi");
        return Fit.LeastSquares([new(model, x, Fresh(results))])["c"].Error;
    }

    /// <summary>1000 points and the p-value.</summary>
    [Benchmark]
    public double LongFit()
    {
        IEnumerable<Obs> x = Enumerable.Range(0, line.Length).Select(i => (Obs)i);
        return Fit.LeastSquares([new(Formula.Parse("c + s*x"), x, Fresh(line))]).PValue;
    }

    /// <summary>Copies whose errors are not known yet.</summary>
    private static Obs[] Fresh(Obs[] observables) => Array.ConvertAll(observables, obs => 1.0 * obs);

    private Obs[] OnEnsembles(int seed, Func<int, double> mean)
    {
        Obs On(int e) => Inputs.Chain((1000 * seed) + e, 2000, 3, mean(e)).RenameSource("A", $"E{e}");
        return [.. Enumerable.Range(0, 24 * Scale).Select(On)];
    }
}

using Pyerrors.Diagnostics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Checks whether the Monte Carlo history supports an error. docs/accuracy.md has the criteria and their measured
/// rates.
/// </summary>
public static class ChainChecks
{
    /// <summary>How often each statistical test may fail on a healthy quantity, however many slices it has.</summary>
    internal const double FalseAlarm = 0.003;

    /// <summary>About the multiplications that all checks spend on one sample.</summary>
    private const long CostOfASample = 200;

    private static readonly Test[] Tests =
    [
        new(LengthCheck.Name, LengthCheck.Run, LowIsBad: true),
        new(ThermalisationCheck.Name, ThermalisationCheck.Run, LowIsBad: false),
        new(ReplicaCheck.Name, ReplicaCheck.Run, LowIsBad: true),
        new(OutlierCheck.Name, OutlierCheck.Run, LowIsBad: false),
        new(TailCheck.Name, TailCheck.Run, LowIsBad: false),
    ];

    /// <summary>
    /// One row for each ensemble and check. For a correlator, a matrix or a fit, it is that of the slice, entry or
    /// parameter that comes off worst.
    /// </summary>
    public static IReadOnlyList<ObsCheck> Check(this Quantity quantity, CancellationToken cancellation = default)
    {
        (string? Name, Obs Obs)[] parts = [.. Fault.NotNull(quantity).Parts()];
        bool isConstant = Array.TrueForAll(parts, part => part.Obs.Error == 0);
        ILookup<string, ObsCheck> independence = IndependenceCheck
            .Run(parts, cancellation)
            .ToLookup(row => row.Ensemble);
        List<ObsCheck> rows = [];
        foreach ((string ensemble, List<Member> members) in ByEnsemble(parts))
        {
            rows.AddRange(OnEnsemble(ensemble, members, isConstant, cancellation));
            if (independence.Contains(ensemble))
            {
                rows.Add(Worst(independence[ensemble], lowIsBad: false));
            }
        }

        rows.AddRange(SpreadCheck.Run(parts));
        if (quantity is FitResult fit)
        {
            rows.AddRange(FitChecks.Run(fit));
        }

        return rows.ConvertAll(row => row with { Tag = quantity.Tag });
    }

    private static SortedDictionary<string, List<Member>> ByEnsemble((string? Name, Obs Obs)[] parts)
    {
        SortedDictionary<string, List<Member>> groups = new(NaturalOrder.Instance);
        foreach ((string? name, Obs obs) in parts)
        {
            foreach ((int index, Ensemble ensemble) in obs.Layout.Ensembles.Index())
            {
                groups.TryAdd(ensemble.Name, []);
                groups[ensemble.Name].Add(new(name, obs, index));
            }
        }

        return groups;
    }

    private static IEnumerable<ObsCheck> OnEnsemble(
        string ensemble,
        List<Member> members,
        bool isConstant,
        CancellationToken cancellation
    )
    {
        var rows = new ObsCheck[]?[members.Count];
        void Judge(int k)
        {
            cancellation.ThrowIfCancellationRequested();
            (string? name, Obs obs, int index) = members[k];
            IEnumerable<int> chains = Enumerable.Range(0, obs.Layout.Ensembles[index].Chains.Length);
            bool hasFiniteMeans = chains.All(chain => double.IsFinite(obs.Offset(index, chain)));
            if (!hasFiniteMeans || !double.IsFinite(obs.Analysis.Ensembles[index].Error))
            {
                rows[k] = Array.ConvertAll(Tests, test => Overflowed(ensemble, test.Name) with { Part = name });
            }
            else if (obs.VariesOn(index))
            {
                Subject subject = new(obs, index, members.Count);
                rows[k] = Array.ConvertAll(Tests, test => test.Run(subject) with { Part = name });
            }
        }

        long samples = members.Sum(member => (long)member.Obs.Layout.Ensembles[member.Index].SampleCount);
        Work.For(members.Count, CostOfASample * samples, Judge);
        ObsCheck[][] judged = [.. rows.OfType<ObsCheck[]>()];
        if (judged.Length == 0)
        {
            return Tests.Select(test => Unvarying(ensemble, test.Name, isConstant));
        }

        return Tests.Select((test, t) => Worst(judged.Select(part => part[t]), test.LowIsBad));
    }

    /// <summary>A failure before a pass, and of those the one with the worst figure.</summary>
    private static ObsCheck Worst(IEnumerable<ObsCheck> rows, bool lowIsBad) =>
        rows.MinBy(row => (row.Passed, (lowIsBad ? row.Figure : -row.Figure) ?? double.MaxValue))!;

    /// <summary>A frozen chain has the smallest error of all, so having none is itself a finding.</summary>
    private static ObsCheck Unvarying(string ensemble, string check, bool isConstant)
    {
        if (!isConstant || check != LengthCheck.Name)
        {
            return new(ensemble, check, true, null, "Nothing fluctuates on this ensemble.");
        }

        const string Advice =
            "Every configuration gives the same number: unless it is exact by construction, the chain is stuck and "
            + "the error of zero means nothing.";
        return new(ensemble, check, false, null, Advice);
    }

    private static ObsCheck Overflowed(string ensemble, string check)
    {
        const string Advice = "The fluctuations are beyond the range of a double: compute in another unit.";
        return new(ensemble, check, check != OutlierCheck.Name, null, Advice);
    }

    private sealed record Test(string Name, Func<Subject, ObsCheck> Run, bool LowIsBad);

    /// <summary>A part of a quantity, and the place of an ensemble in its layout.</summary>
    private readonly record struct Member(string? Name, Obs Obs, int Index);
}

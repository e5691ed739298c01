using Pyerrors.Diagnostics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Checks whether the Monte Carlo history supports an error. docs/accuracy.md has the criteria and their measured rates.</summary>
public static class ChainChecks
{
    /// <summary>How often each of the three statistical tests may fail on a healthy quantity, however many slices it has.</summary>
    private const double FalseAlarm = 0.003;

    private static readonly (string Name, Func<Subject, ObsCheck> Run, bool LowIsBad)[] All =
    [
        (LengthCheck.Name, LengthCheck.Run, true),
        (ThermalisationCheck.Name, ThermalisationCheck.Run, false),
        (ReplicaCheck.Name, ReplicaCheck.Run, true),
        (OutlierCheck.Name, OutlierCheck.Run, false),
        (TailCheck.Name, TailCheck.Run, false),
    ];

    /// <summary>One row for each ensemble and check. For a correlator, a matrix or a fit, it is that of the slice, entry or parameter that comes off worst.</summary>
    public static IReadOnlyList<ObsCheck> Check(this Quantity quantity, CancellationToken cancellation = default)
    {
        (string? Name, Obs Obs)[] parts = [.. Fault.NotNull(quantity).Parts()];
        bool isConstant = Array.TrueForAll(parts, part => part.Obs.Error == 0);
        return
        [
            .. parts
                .SelectMany(part =>
                    part.Obs.Layout.Ensembles.Select(
                        (ensemble, index) => (Ensemble: ensemble.Name, Part: (part.Name, part.Obs, index))
                    )
                )
                .GroupBy(item => item.Ensemble, item => item.Part)
                .OrderBy(group => group.Key, NaturalOrder.Instance)
                .SelectMany(group => OnEnsemble(group.Key, [.. group], isConstant, cancellation))
                .Select(row => row with { Tag = quantity.Tag }),
        ];
    }

    private static IEnumerable<ObsCheck> OnEnsemble(
        string ensemble,
        (string? Name, Obs Obs, int Index)[] parts,
        bool isConstant,
        CancellationToken cancellation
    )
    {
        var rows = new ObsCheck[]?[parts.Length];
        Work.For(
            parts.Length,
            100 * parts.Sum(part => (long)part.Obs.SampleCount),
            k =>
            {
                cancellation.ThrowIfCancellationRequested();
                (string? name, Obs obs, int index) = parts[k];
                if (Subject.Varies(obs, index))
                {
                    Subject subject = new(obs, index, FalseAlarm / parts.Length);
                    rows[k] = Array.ConvertAll(All, check => check.Run(subject) with { Part = name });
                }
            }
        );

        ObsCheck[][] judged = [.. rows.OfType<ObsCheck[]>()];
        return All.Select(
            (check, c) =>
                judged.Length == 0
                    ? Unvarying(ensemble, check.Name, isConstant)
                    : judged
                        .Select(part => part[c])
                        .OrderBy(row => row.Passed)
                        .ThenBy(row => (check.LowIsBad ? row.Figure : -row.Figure) ?? double.MaxValue)
                        .First()
        );
    }

    /// <summary>A frozen chain has the smallest error of all, so having none is itself a finding.</summary>
    private static ObsCheck Unvarying(string ensemble, string check, bool isConstant) =>
        isConstant && check == LengthCheck.Name
            ? new(
                ensemble,
                check,
                false,
                null,
                "Every configuration gives the same number: unless it is exact by construction, the chain is stuck and the error of zero means nothing."
            )
            : new(ensemble, check, true, null, "Nothing fluctuates on this ensemble.");
}

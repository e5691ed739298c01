using Pyerrors.Fitting;

namespace Pyerrors.Diagnostics;

/// <summary>
/// Whether a result combines several averages over the same fits. Their spreads count as independent sources, although
/// each fit moves all of its quantities together.
/// </summary>
internal static class SpreadCheck
{
    /// <summary>A correlation that could change the squared error by less moves the error by under 5%.</summary>
    private const double Tolerated = 0.1;

    /// <summary>A row for the part that comes off worst, if any fails.</summary>
    public static IEnumerable<ObsCheck> Run((string? Name, Obs Obs)[] parts) =>
        parts.SelectMany(part => Failures(part.Obs, part.Name)).OrderByDescending(row => row.Figure).Take(1);

    private static IEnumerable<ObsCheck> Failures(Obs obs, string? part)
    {
        ExternalInput[] inputs = obs.Layout.Inputs;
        var spreads = Enumerable.Range(0, inputs.Length).GroupBy(k => SpreadSource.FitsOf(inputs[k].Name));
        foreach (IGrouping<string?, int> same in spreads.Where(group => group.Key is not null && group.Count() > 1))
        {
            double[] shares = [.. same.Select(k => obs.InputError(k) / obs.Error)];
            double crossTerms = (shares.Sum() * shares.Sum()) - shares.Sum(share => share * share);
            if (crossTerms > Tolerated)
            {
                string[] labels = [.. same.Select(k => SourceLabels.Plain(inputs[k].Name))];
                string advice =
                    $"The sources {Fault.List(labels)} are spreads over the same fits, but the error takes them as "
                    + "independent: form the combination in each fit, with Get-ModelAverage -Value.";
                yield return new(labels[0], IndependenceCheck.Name, false, crossTerms, advice) { Part = part };
            }
        }
    }
}

namespace Pyerrors.Tests;

/// <summary>A short round of what the accuracy task measures. Every situation has the truth 0.</summary>
public class CoverageTests
{
    private const int Repetitions = 100;

    public static TheoryData<int> Covered => [.. Enumerable.Range(0, Situations.Covered.Count)];

    public static TheoryData<int> Flagged => [.. Enumerable.Range(0, Situations.Flagged.Count)];

    [Theory]
    [MemberData(nameof(Covered))]
    public void The_default_error_covers_the_truth_without_a_flag(int index)
    {
        Outcome[] results = Repeat(Situations.Covered[index], conservative: false);
        AssertCovers(results);
        Assert.InRange(results.Count(outcome => outcome.IsFlagged), 0, 6);
    }

    [Theory]
    [MemberData(nameof(Flagged))]
    public void A_doubtful_error_is_flagged_and_the_conservative_one_covers_the_truth(int index)
    {
        Outcome[] results = Repeat(Situations.Flagged[index], conservative: false);
        Assert.InRange(results.Count(outcome => outcome.IsFlagged), 90, Repetitions);
        Outcome[] careful = Repeat(Situations.Flagged[index], conservative: true);
        AssertCovers(careful);
    }

    private static Outcome[] Repeat(Situation situation, bool conservative) =>
        [.. Enumerable.Range(9000, Repetitions).Select(seed => situation.Make(seed, conservative))];

    /// <summary>The bounds lie three standard deviations from 68 and 95.</summary>
    private static void AssertCovers(Outcome[] outcomes)
    {
        Obs[] results = Array.ConvertAll(outcomes, outcome => outcome.Result);
        Assert.InRange(results.Count(obs => Math.Abs(obs.Value) <= obs.Error), 54, 82);
        Assert.InRange(results.Count(obs => Math.Abs(obs.Value) <= 2 * obs.Error), 89, Repetitions);
    }
}

using Pyerrors.Fuzz;

namespace Pyerrors.Tests.Fuzzing;

/// <summary>A quick seeded round of what ./build.sh fuzz does at length, and every input that it ever found.</summary>
public sealed class FuzzTests
{
    private const int Trials = 1000;

    /// <summary>Only a hang gets near this.</summary>
    private const int Patience = 600_000;

    public static TheoryData<string> SubjectNames => [.. Subjects.All.Select(subject => subject.Name)];

    public static TheoryData<string> Findings => [.. Directory.GetFiles(Fixture("fuzz")).Select(Path.GetFileName)];

    [Theory(Timeout = Patience)]
    [MemberData(nameof(SubjectNames))]
    public Task Damaged_input_gives_a_result_or_our_own_error_in_little_memory(string name) =>
        Task.Run(() =>
        {
            Subject subject = Subjects.Named(name);
            using Judge judge = new(subject.Kind, GC.GetAllocatedBytesForCurrentThread);
            Campaign campaign = new(subject, judge, randomSeed: 1);
            while (campaign.Trials < Trials)
            {
                Verdict verdict = campaign.Step(reachedNewCode: () => false);
                Assert.True(verdict.Fault is null, $"{verdict}\n{Convert.ToBase64String(campaign.Current.Content)}");
            }

            Assert.InRange(campaign.Refusals, Trials / 50, Trials - 1);
        });

    /// <summary>A file's name has its subject, its seed and what was wrong, with a plus between them.</summary>
    [Theory(Timeout = Patience)]
    [MemberData(nameof(Findings))]
    public Task What_the_fuzzer_found_stays_mended(string file) =>
        Task.Run(() =>
        {
            string[] parts = file.Split('+');
            Subject subject = Subjects.Named(parts[0]);
            using Judge judge = new(subject.Kind, GC.GetAllocatedBytesForCurrentThread);
            Seed seed = subject.Seeds().Single(own => own.Name == parts[1]);
            Verdict verdict = judge.Try(seed, File.ReadAllBytes(Fixture($"fuzz/{file}")));
            Assert.True(verdict.Fault is null, verdict.ToString());
        });

    [Fact]
    public void The_judge_notices_each_kind_of_fault()
    {
        using Judge judge = new(InputKind.Checksummed, GC.GetAllocatedBytesForCurrentThread);
        static object Read(string path) =>
            File.ReadAllBytes(path)[0] switch
            {
                1 => "intact",
                2 => "changed",
                3 => new byte[Judge.MaxAllocation + 1].Length > 0 ? "intact" : "",
                _ => Obs.FromSamples([1], "A"),
            };

        Seed seed = new("seed", [1], Read);
        Assert.Equal(new Verdict(IsRefused: false), judge.Try(seed, [1, 0]));
        Assert.True(judge.Try(seed, [4]) is { IsRefused: true, Fault: null });
        Assert.StartsWith("a changed result", judge.Try(seed, [2]).Fault, StringComparison.Ordinal);
        Assert.StartsWith("too much memory", judge.Try(seed, [3]).Fault, StringComparison.Ordinal);
        Assert.StartsWith("IndexOutOfRange", judge.Try(seed, []).Fault, StringComparison.Ordinal);
    }
}

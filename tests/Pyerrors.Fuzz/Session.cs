using System.Security.Cryptography;

namespace Pyerrors.Fuzz;

/// <summary>Fuzzes one subject for a while, and saves an input for each different fault.</summary>
internal sealed class Session(Subject subject, Coverage coverage, string findingsFolder)
{
    /// <summary>Intact seeds take a few milliseconds.</summary>
    private static readonly TimeSpan MaxTimeOfInput = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> faults = [];

    /// <summary>Time is the processor's, so that a busy machine neither shortens a run nor fakes a hang.</summary>
    private static TimeSpan Now => Environment.CpuUsage.TotalTime;

    /// <summary>Whether nothing was found.</summary>
    public bool Run(TimeSpan duration, int randomSeed)
    {
        using Judge judge = new(subject.Kind, () => GC.GetTotalAllocatedBytes());
        Campaign campaign = new(subject, judge, randomSeed);
        coverage.TakeNews();
        int branchesOfSeeds = coverage.Branches;
        Console.Error.WriteLine($"{subject.Name}: if the process dies, the input is {judge.InputPath}.");
        new Thread(() => Watch(campaign)) { IsBackground = true }.Start();

        TimeSpan end = Now + duration;
        while (Now < end)
        {
            Verdict verdict = campaign.Step(coverage.TakeNews);
            if (verdict.Fault is not null && faults.Add(verdict.Fault))
            {
                Save(campaign.Current!, $"{verdict.Fault}\n{verdict.Details}");
            }
        }

        Console.WriteLine(
            $"{subject.Name}: {campaign.Trials} inputs, {campaign.Refusals} refused, {faults.Count} faults; "
                + $"{coverage.Branches} branches, {branchesOfSeeds} of them by the seeds."
        );
        return faults.Count == 0;
    }

    /// <summary>A reading that hangs cannot be stopped, so the process ends.</summary>
    private void Watch(Campaign campaign)
    {
        Input? watched = null;
        TimeSpan since = Now;
        while (watched is null || Now - since < MaxTimeOfInput)
        {
            Thread.Sleep(TimeSpan.FromSeconds(0.5));
            if (!ReferenceEquals(campaign.Current, watched))
            {
                watched = campaign.Current;
                since = Now;
            }
        }

        Save(watched, $"more than {MaxTimeOfInput.TotalSeconds} s, after {campaign.Trials} other inputs");
        Environment.Exit(1);
    }

    /// <summary>Under this name in tests/fixtures/fuzz, the input becomes a test.</summary>
    private void Save(Input input, string fault)
    {
        string digest = Convert.ToHexStringLower(SHA256.HashData(input.Content))[..8];
        string path = Path.Combine(findingsFolder, $"{subject.Name}+{input.Seed.Name}+{digest}");
        Directory.CreateDirectory(findingsFolder);
        File.WriteAllBytes(path, input.Content);
        Console.WriteLine($"FAULT {path}: {fault}");
    }
}

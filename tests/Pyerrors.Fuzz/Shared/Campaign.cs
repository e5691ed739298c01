namespace Pyerrors.Fuzz;

/// <summary>An input, and the seed that it was made from.</summary>
internal sealed record Input(Seed Seed, byte[] Content);

/// <summary>Feeds one parser with mutations of its seeds, and of the inputs that reached new code.</summary>
internal sealed class Campaign
{
    /// <summary>More at once would rarely leave an input that gets past the first check.</summary>
    private const int MostMutations = 4;

    private readonly Subject subject;
    private readonly Judge judge;
    private readonly Random random;
    private readonly Mutator mutator;

    /// <summary>The inputs of each seed are kept apart, so that none is crowded out by another's.</summary>
    private readonly Family[] families;

    /// <exception cref="InvalidOperationException">An intact seed is not read, so it would test nothing.</exception>
    public Campaign(Subject subject, Judge judge, int randomSeed)
    {
        this.subject = subject;
        this.judge = judge;
        random = new(randomSeed);
        mutator = new(random, subject.Kind == InputKind.Text);
        families = [.. subject.Seeds().Select(seed => new Family([new(seed, seed.Content)], []))];
        foreach (Input intact in families.Select(family => family.Read[0]))
        {
            Verdict verdict = judge.Try(intact.Seed, intact.Content);
            if (verdict.IsRefused || verdict.Fault is not null)
            {
                throw new InvalidOperationException($"The seed {intact.Seed.Name} is not read: {verdict}");
            }
        }
    }

    public long Trials { get; private set; }

    public long Refusals { get; private set; }

    /// <summary>The input that is being read, or was read last.</summary>
    public Input? Current { get; private set; }

    /// <summary>Tries one more input.</summary>
    /// <param name="reachedNewCode">Tells whether the reading that has just ended did.</param>
    public Verdict Step(Func<bool> reachedNewCode)
    {
        Family family = families[random.Next(families.Length)];

        // Most inputs that reach new code are refused, and most of their children are refused for the same reason.
        bool takesRefused = family.Refused.Count > 0 && random.Next(10) == 0;
        List<Input> parents = takesRefused ? family.Refused : family.Read;
        Input input = Mutate(parents[random.Next(parents.Count)]);
        Current = input;
        Verdict verdict = judge.Try(input.Seed, input.Content);
        Trials++;
        Refusals += verdict.IsRefused ? 1 : 0;
        if (reachedNewCode() && verdict.Fault is null && subject.Kind != InputKind.Checksummed)
        {
            List<Input> alike = verdict.IsRefused ? family.Refused : family.Read;
            alike.Add(input);
        }

        return verdict;
    }

    /// <summary>Two mutations could change a number and cut off its checksum, which no reader can notice.</summary>
    private Input Mutate(Input parent)
    {
        int count = subject.Kind == InputKind.Checksummed ? 1 : 1 + random.Next(1 + random.Next(MostMutations));
        byte[] content = parent.Content;
        for (int k = 0; k < count; k++)
        {
            byte[] other = random.Next(2) == 0 ? content : families[random.Next(families.Length)].Read[0].Content;
            content = mutator.Mutate(content, other);
        }

        parent.Seed.Reseal?.Invoke(content);
        return parent with { Content = content };
    }

    private sealed record Family(List<Input> Read, List<Input> Refused);
}

namespace Pyerrors;

/// <summary>
/// The sources of an observable's error, and where each stands in the observable's one vector of numbers: the ensembles
/// (see <see cref="Ensemble.Length"/>), then the gradients for the external inputs. Every entry propagates linearly, so an
/// operation on observables with one layout is a single pass over their vectors.
/// </summary>
internal sealed class Layout
{
    private readonly int[] starts;

    /// <param name="ensembles">In natural order of their names.</param>
    /// <param name="inputs">In natural order of their names.</param>
    /// <param name="isReweighted">Whether any part was reweighted.</param>
    private Layout(Ensemble[] ensembles, ExternalInput[] inputs, bool isReweighted)
    {
        Ensembles = ensembles;
        Inputs = inputs;
        IsReweighted = isReweighted;
        starts = new int[ensembles.Length + inputs.Length];
        for (int k = 0; k < starts.Length; k++)
        {
            starts[k] = Length;
            Length = checked(Length + (k < ensembles.Length ? ensembles[k].Length : inputs[k - ensembles.Length].Size));
            SampleCount += k < ensembles.Length ? ensembles[k].SampleCount : 0;
        }
    }

    /// <summary>The layout of a plain number.</summary>
    public static Layout Empty { get; } = new([], [], false);

    public Ensemble[] Ensembles { get; }

    public ExternalInput[] Inputs { get; }

    public bool IsReweighted { get; }

    public int Length { get; }

    public int SampleCount { get; }

    /// <summary>Sorts the sources, and checks that no name is used twice.</summary>
    public static Layout Create(
        IEnumerable<Ensemble> ensembles,
        IEnumerable<ExternalInput> inputs,
        bool isReweighted = false
    )
    {
        Ensemble[] simulated = [.. ensembles];
        ExternalInput[] external = [.. inputs];
        if (simulated.Length + external.Length > 1)
        {
            Array.Sort(simulated, (a, b) => NaturalOrder.Instance.Compare(a.Name, b.Name));
            Array.Sort(external, (a, b) => NaturalOrder.Instance.Compare(a.Name, b.Name));
            HashSet<string> names = [];
            foreach (
                string name in simulated.Select(ensemble => ensemble.Name).Concat(external.Select(input => input.Name))
            )
            {
                if (!names.Add(name))
                {
                    throw Fault.Data(
                        "NameClash",
                        $"The name '{name}' is used for two sources, such as an ensemble and an external input. Rename one of them."
                    );
                }
            }
        }

        return new(simulated, external, isReweighted);
    }

    /// <summary>All sources of all observables, with the larger settings. Where that is one of their layouts, it is usually returned itself.</summary>
    public static Layout Union(ReadOnlySpan<Obs> operands)
    {
        Layout union = Empty;
        foreach (Obs operand in operands)
        {
            Layout next = Fault.NotNull(operand).Layout;
            if (next == union || next == Empty || union.Equivalent(next))
            {
                continue;
            }

            if (union != Empty)
            {
                return Merge(operands);
            }

            union = next;
        }

        return union;
    }

    public int EnsembleStart(int ensemble) => starts[ensemble];

    public int InputStart(int input) => starts[Ensembles.Length + input];

    /// <summary>The index of the ensemble with this name, or −1.</summary>
    public int FindEnsemble(string name) => Search(Ensembles, ensemble => ensemble.Name, name);

    /// <summary>The index of the external input with this name, or −1.</summary>
    public int FindInput(string name) => Search(Inputs, input => input.Name, name);

    /// <summary>Whether the vectors of both have the same entries in the same places. Settings may differ.</summary>
    public bool SameShape(Layout other)
    {
        if (this == other)
        {
            return true;
        }

        bool same =
            Length == other.Length
            && Ensembles.Length == other.Ensembles.Length
            && Inputs.Length == other.Inputs.Length;
        for (int e = 0; same && e < Ensembles.Length; e++)
        {
            same = Ensembles[e].History.SameAs(other.Ensembles[e].History);
        }

        for (int k = 0; same && k < Inputs.Length; k++)
        {
            same = Inputs[k].SameAs(other.Inputs[k]);
        }

        return same;
    }

    /// <summary>The same shape, settings and reweighting flag.</summary>
    public bool Equivalent(Layout other)
    {
        bool same = IsReweighted == other.IsReweighted && SameShape(other);
        for (int e = 0; same && e < Ensembles.Length; e++)
        {
            same = Ensembles[e].Settings == other.Ensembles[e].Settings;
        }

        return same;
    }

    public Layout With(Func<Ensemble, GammaSettings> settings) =>
        new(Array.ConvertAll(Ensembles, ensemble => ensemble.With(settings(ensemble))), Inputs, IsReweighted);

    public Layout WithReweighted(bool isReweighted) =>
        isReweighted == IsReweighted ? this : new(Ensembles, Inputs, isReweighted);

    private static Layout Merge(ReadOnlySpan<Obs> operands)
    {
        Dictionary<string, Ensemble> ensembles = [];
        Dictionary<string, ExternalInput> inputs = [];
        HashSet<Layout> seen = [];
        Layout longest = Empty;
        bool isReweighted = false;
        foreach (Obs operand in operands)
        {
            Layout layout = Fault.NotNull(operand).Layout;
            if (!seen.Add(layout))
            {
                continue;
            }

            longest = layout.Length > longest.Length ? layout : longest;
            isReweighted |= layout.IsReweighted;
            foreach (Ensemble ensemble in layout.Ensembles)
            {
                ensembles[ensemble.Name] = ensembles.TryGetValue(ensemble.Name, out Ensemble? known)
                    ? known.Union(ensemble)
                    : ensemble;
            }

            foreach (ExternalInput input in layout.Inputs)
            {
                if (!inputs.TryAdd(input.Name, input) && !inputs[input.Name].SameAs(input))
                {
                    throw Fault.Data(
                        "NameClash",
                        $"The name '{input.Name}' is used for two external inputs with different covariances. Give each its own name."
                    );
                }
            }
        }

        Layout union = Create(ensembles.Values, inputs.Values, isReweighted);
        return union.Equivalent(longest) ? longest : union;
    }

    private static int Search<T>(T[] sorted, Func<T, string> nameOf, string name)
    {
        for (int low = 0, high = sorted.Length - 1; low <= high; )
        {
            int middle = (low + high) / 2,
                order = NaturalOrder.Instance.Compare(nameOf(sorted[middle]), name);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }
}

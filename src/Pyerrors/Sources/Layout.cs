namespace Pyerrors;

/// <summary>
/// The sources of an observable's error, and where each stands in the observable's one vector of numbers: the ensembles
/// (see <see cref="Ensemble.Length"/>), then the gradients for the external inputs. Every entry propagates linearly, so
/// an operation on observables with one layout is a single pass over their vectors.
/// </summary>
internal sealed partial class Layout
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
        int length = 0;
        for (int e = 0; e < ensembles.Length; e++)
        {
            starts[e] = length;
            length = checked(length + ensembles[e].Length);
            SampleCount += ensembles[e].SampleCount;
        }

        for (int k = 0; k < inputs.Length; k++)
        {
            starts[ensembles.Length + k] = length;
            length = checked(length + inputs[k].Size);
        }

        Length = length;
    }

    /// <summary>The layout of a plain number.</summary>
    public static Layout Empty { get; } = new([], [], false);

    public Ensemble[] Ensembles { get; }

    public ExternalInput[] Inputs { get; }

    public bool IsReweighted { get; }

    public int Length { get; }

    public int SampleCount { get; }

    /// <summary>The ensembles, then the external inputs.</summary>
    public IEnumerable<string> SourceNames =>
        Ensembles.Select(ensemble => ensemble.Name).Concat(Inputs.Select(input => input.Name));

    /// <summary>Sorts the sources, and checks that no name is used twice.</summary>
    public static Layout Create(
        IEnumerable<Ensemble> ensembles,
        IEnumerable<ExternalInput> inputs,
        bool isReweighted = false
    )
    {
        Layout layout = new(SortedByName.Sort(ensembles), SortedByName.Sort(inputs), isReweighted);
        if (layout.starts.Length > 1)
        {
            HashSet<string> names = [];
            foreach (string name in layout.SourceNames)
            {
                if (!names.Add(name))
                {
                    throw NameClash(name);
                }
            }
        }

        return layout;
    }

    /// <summary>All sources of at least one layout, with the larger settings.</summary>
    public static Layout Union(ReadOnlySpan<Layout> layouts)
    {
        // Joining halves keeps the cost at n log n for n layouts that have nothing in common.
        int half = layouts.Length / 2;
        return half == 0 ? layouts[0] : Union(layouts[..half]).Union(Union(layouts[half..]));
    }

    /// <summary>All sources of both, with the larger settings; one of the two itself where that is the same.</summary>
    public Layout Union(Layout other)
    {
        if (other == Empty || Equivalent(other))
        {
            return this;
        }

        CheckDistinct(Ensembles, other.Inputs);
        CheckDistinct(other.Ensembles, Inputs);
        Layout union = new(
            SortedByName.Merge(Ensembles, other.Ensembles, (mine, theirs) => mine.Union(theirs)),
            SortedByName.Merge(Inputs, other.Inputs, Identify),
            IsReweighted || other.IsReweighted
        );
        if (union.Equivalent(this))
        {
            return this;
        }

        return union.Equivalent(other) ? other : union;
    }

    public int EnsembleStart(int ensemble) => starts[ensemble];

    public int InputStart(int input) => starts[Ensembles.Length + input];

    /// <summary>The part of a vector that belongs to an ensemble: its fluctuations, then its offsets.</summary>
    public ArraySegment<double> EntriesOf(int ensemble, double[] vector) =>
        new(vector, starts[ensemble], Ensembles[ensemble].Length);

    /// <summary>The index of the ensemble with this name, or −1.</summary>
    public int FindEnsemble(string name) => SortedByName.IndexOf(Ensembles, name);

    /// <summary>The index of the external input with this name, or −1.</summary>
    public int FindInput(string name) => SortedByName.IndexOf(Inputs, name);

    /// <summary>Whether the vectors of both have the same entries in the same places. Settings may differ.</summary>
    public bool SameShape(Layout other)
    {
        if (this == other)
        {
            return true;
        }

        if (
            Length != other.Length
            || Ensembles.Length != other.Ensembles.Length
            || starts.Length != other.starts.Length
        )
        {
            return false;
        }

        for (int e = 0; e < Ensembles.Length; e++)
        {
            if (!Ensembles[e].History.SameAs(other.Ensembles[e].History))
            {
                return false;
            }
        }

        for (int k = 0; k < Inputs.Length; k++)
        {
            if (!Inputs[k].SameAs(other.Inputs[k]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The same shape, time units, settings and reweighting flag.</summary>
    public bool Equivalent(Layout other)
    {
        if (this == other)
        {
            return true;
        }

        if (IsReweighted != other.IsReweighted || !SameShape(other))
        {
            return false;
        }

        for (int e = 0; e < Ensembles.Length; e++)
        {
            if (!Ensembles[e].HasSameAnalysis(other.Ensembles[e]))
            {
                return false;
            }
        }

        return true;
    }

    public Layout With(Func<Ensemble, GammaSettings> settings) =>
        WithEnsembles(ensemble => ensemble.With(settings(ensemble)));

    /// <param name="replace">Gives an ensemble of the same name.</param>
    public Layout WithEnsembles(Converter<Ensemble, Ensemble> replace) =>
        new(Array.ConvertAll(Ensembles, replace), Inputs, IsReweighted);

    public Layout WithReweighted(bool isReweighted) =>
        isReweighted == IsReweighted ? this : new(Ensembles, Inputs, isReweighted);

    private static ExternalInput Identify(ExternalInput first, ExternalInput second) =>
        first.SameAs(second)
            ? first
            : throw Fault.Data(
                "NameClash",
                $"The name '{first.Name}' is used for two external inputs with different covariances. "
                    + $"Give each its own name."
            );

    private static void CheckDistinct(INamed[] some, INamed[] others)
    {
        INamed[] shorter = some.Length <= others.Length ? some : others;
        INamed[] longer = some.Length <= others.Length ? others : some;
        foreach (INamed source in shorter)
        {
            if (SortedByName.IndexOf(longer, source.Name) >= 0)
            {
                throw NameClash(source.Name);
            }
        }
    }

    private static PyerrorsException NameClash(string name) =>
        Fault.Data(
            "NameClash",
            $"The name '{name}' is used for two sources, such as an ensemble and an external input. Rename one of them."
        );
}

namespace Pyerrors;

/// <summary>
/// The vector of a sum or difference of observables that share no source, before it is written out. It is only their
/// vectors side by side, so a loop that adds up many ensembles copies each once, and not once in every step.
/// </summary>
internal sealed class DeferredSum
{
    /// <summary>A shorter vector is copied faster than it is deferred.</summary>
    private const int WorthDeferring = 2048;

    private readonly Term first;
    private readonly Term second;

    private DeferredSum(Term first, Term second, double firstFluctuation)
    {
        this.first = first;
        this.second = second;
        FirstFluctuation = firstFluctuation;
    }

    /// <summary>The size of the first fluctuation of the vector; 0 if it has none.</summary>
    public double FirstFluctuation { get; }

    /// <summary>a·x + b·y on the union of their layouts; null unless deferring it is exact and worth while.</summary>
    public static DeferredSum? Of(double a, Obs x, double b, Obs y, Layout union)
    {
        bool isDisjoint =
            union.Length == x.Layout.Length + y.Layout.Length
            && union.Ensembles.Length == x.Layout.Ensembles.Length + y.Layout.Ensembles.Length;
        bool hasBoth = x.Layout.Length > 0 && y.Layout.Length > 0;
        if (!isDisjoint || !hasBoth || union.Length < WorthDeferring || Math.Abs(a) != 1 || Math.Abs(b) != 1)
        {
            return null;
        }

        bool isXFirst = x.Layout.Ensembles.Length > 0 && x.Layout.Ensembles[0].Name == union.Ensembles[0].Name;
        return new(TermOf(a, x), TermOf(b, y), (isXFirst ? x : y).FirstFluctuation);
    }

    /// <param name="union">The layout of the sum.</param>
    public double[] WriteOut(Layout union)
    {
        double[] vector = new double[union.Length];

        // The sum of a loop is as deep as it is long, which is too deep for recursion.
        Stack<Term> open = new([first, second]);
        while (open.TryPop(out Term term))
        {
            if (term.Content is DeferredSum inner)
            {
                open.Push(inner.first with { Sign = term.Sign * inner.first.Sign });
                open.Push(inner.second with { Sign = term.Sign * inner.second.Sign });
            }
            else
            {
                new Embedding(term.Layout!, union).Add(term.Sign, (double[])term.Content, vector);
            }
        }

        return vector;
    }

    /// <summary>The layouts of the partial sums are not kept: together they would grow with the square.</summary>
    private static Term TermOf(double sign, Obs obs)
    {
        object content = obs.Content;
        return new(sign, content, content is DeferredSum ? null : obs.Layout);
    }

    /// <summary>A vector with its layout, or a further deferred sum.</summary>
    private readonly record struct Term(double Sign, object Content, Layout? Layout);
}

using System.Numerics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// The Hermitian GEVP on all slices, behind <see cref="Gevp"/> and <see cref="HermitianGevp"/>. Real data stay real in
/// every step.
/// </summary>
internal sealed class GevpSolver
{
    private readonly ComplexMatrixCorr corr;
    private readonly int t0;
    private readonly GevpSort sort;
    private readonly GevpSolution?[] solutions;

    public GevpSolver(ComplexMatrixCorr corr, int t0, GevpSort sort, int? ts)
    {
        if (ts <= t0 || (ts is null && sort != GevpSort.Eigenvalue))
        {
            throw Fault.Argument("OutOfRange", $"The sort '{sort}' needs a slice Ts that is later than T0 = {t0}.");
        }

        this.corr = Fault.NotNull(corr);
        this.t0 = t0;
        this.sort = sort;
        ReferenceSlice reference = new(corr, t0);
        PlainMatrix basis = reference.FullBasis();
        Warning = reference.Doubt();

        solutions = new GevpSolution?[corr.T];
        GevpSolution? anchor = sort == GevpSort.Eigenvalue ? null : GevpSolution.Solve(corr, ts!.Value, basis);
        if (sort == GevpSort.None)
        {
            Array.Fill(solutions, anchor);
            return;
        }

        for (int t = t0 + 1; t < corr.T; t++)
        {
            if (corr[t] is not null)
            {
                GevpSolution solution = GevpSolution.Solve(corr, t, basis);
                solutions[t] = anchor is null ? solution : solution.Follow(anchor, reference.Values);
            }
        }
    }

    public string? Warning { get; }

    public Corr[] Project(IEnumerable<int>? states, bool propagateVectors)
    {
        int[] chosen = Choose(states);
        if (propagateVectors)
        {
            CObsMatrix?[] vectors = Propagated();
            return Array.ConvertAll(chosen, state => corr.Project(t => vectors[t]?.Column(state)).Real);
        }

        var slices = new Obs[]?[corr.T];
        void ProjectSlice(int t)
        {
            if (corr[t] is { } slice && solutions[t] is { } solution)
            {
                slices[t] = GevpSolution.Expectations(slice, solution.Vectors.Choose(chosen));
            }
        }

        long cost = (long)corr.T * chosen.Length * corr.Size * corr.Size * corr.Observables.First().Data.Length;
        Work.For(corr.T, cost, ProjectSlice);
        return [.. chosen.Select((_, k) => Correlator.Derive<Corr>("The GEVP", corr.T, t => slices[t]?[k]))];
    }

    public List<GevpVector<T>> Vectors<T>(IEnumerable<int>? states, Func<Complex, T> component) =>
        List(states, (t, state) => solutions[t]?.Vectors.Column(state).Select(component));

    public List<GevpVector<T>> PropagatedVectors<T>(IEnumerable<int>? states, Func<CObs, T> component)
    {
        CObsMatrix?[] vectors = Propagated();
        return List(states, (t, state) => vectors[t]?.Column(state).Select(component));
    }

    private int[] Choose(IEnumerable<int>? states)
    {
        int size = corr.Size;
        int[] chosen = [.. states ?? Enumerable.Range(0, size)];
        foreach (int state in chosen)
        {
            if (state < 0 || state >= size)
            {
                throw Fault.Argument(
                    "OutOfRange",
                    $"There is no state {state}; a {size} x {size} matrix has the states 0 to {size - 1}."
                );
            }
        }

        return chosen;
    }

    private List<GevpVector<T>> List<T>(IEnumerable<int>? states, Func<int, int, IEnumerable<T>?> vector)
    {
        bool servesAll = sort == GevpSort.None;
        List<GevpVector<T>> rows = [];
        foreach (int state in Choose(states))
        {
            for (int t = 0; t < (servesAll ? 1 : corr.T); t++)
            {
                if (vector(t, state) is { } components)
                {
                    rows.Add(new(state, servesAll ? null : t, new Listing<T>(components)));
                }
            }
        }

        return rows;
    }

    private CObsMatrix?[] Propagated()
    {
        CObsMatrix? Propagate(GevpSolution? solution) => solution?.Propagate(corr[solution.Time]!, corr[t0]!);
        if (sort != GevpSort.None)
        {
            return Array.ConvertAll(solutions, Propagate);
        }

        CObsMatrix vectors =
            Propagate(solutions[0])
            ?? throw Fault.Numerical(
                "Degenerate",
                $"The eigenvalues at Ts are degenerate, so the vectors have no errors."
            );
        return [.. Enumerable.Repeat(vectors, corr.T)];
    }
}

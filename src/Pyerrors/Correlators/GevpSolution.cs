using System.Numerics;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>The solution of a GEVP on one slice.</summary>
/// <param name="Time">The slice.</param>
/// <param name="Values">The eigenvalues.</param>
/// <param name="Vectors">The vectors as columns, each with its largest component real and positive.</param>
internal sealed record GevpSolution(int Time, double[] Values, PlainMatrix Vectors)
{
    public static CObsMatrix Defined(ComplexMatrixCorr corr, int time, string role) =>
        corr[time] ?? throw Fault.Data("UndefinedSlice", $"The matrix is undefined at {role} = {time}.");

    /// <summary>By falling eigenvalue, within the span of a basis W with W†·C(t₀)·W = 1.</summary>
    public static GevpSolution Solve(ComplexMatrixCorr corr, int time, PlainMatrix basis)
    {
        PlainMatrix matrix = Defined(corr, time, "Ts").Values();
        (double[] values, PlainMatrix rotation) = basis.Adjoint().Times(matrix).Times(basis).HermitianEigen();
        GevpSolution rising = new(time, values, basis.Times(rotation).WithFixedPhases());
        return rising.Reorder([.. Enumerable.Range(0, values.Length).Reverse()]);
    }

    /// <summary>Re v†·C·v for each column v, which is taken as exact, as one matrix product.</summary>
    public static Obs[] Expectations(CObsMatrix slice, PlainMatrix vectors)
    {
        int n = slice.Rows;
        bool isReal = vectors.Imaginary is null || slice.IsPlainReal;
        Obs[] inputs = isReal ? slice.Real.Entries : [.. slice.Observables];
        double[] inputValues = Array.ConvertAll(inputs, input => input.Value);
        double[,] jacobian = new double[vectors.Columns, inputs.Length];
        for (int k = 0; k < vectors.Columns; k++)
        {
            for (int entry = 0; entry < n * n; entry++)
            {
                Complex weight = Complex.Conjugate(vectors[entry / n, k]) * vectors[entry % n, k];
                jacobian[k, entry] = weight.Real;
                if (!isReal)
                {
                    jacobian[k, (n * n) + entry] = -weight.Imaginary;
                }
            }
        }

        return Propagation.Derive(jacobian.Times(inputValues), jacobian, inputs);
    }

    /// <summary>
    /// In the order with the largest product of overlaps |v†·C(t₀)·w| with the vectors of another slice (Fischer et
    /// al., arXiv:2004.10472).
    /// </summary>
    public GevpSolution Follow(GevpSolution anchor, PlainMatrix reference)
    {
        PlainMatrix overlaps = anchor.Vectors.Adjoint().Times(reference).Times(Vectors);
        double Cost(int i, int j) => -Math.Log(Math.Max(overlaps[i, j].Magnitude, double.Epsilon));
        return Reorder(Assignment.Cheapest(Dense.Create(Values.Length, Values.Length, Cost)));
    }

    /// <summary>
    /// The vectors with their fluctuations; null if eigenvalues are degenerate. With A = V†·δC(t)·V and
    /// B = V†·δC(t₀)·V: δvⱼ = Σᵢ vᵢ (Aᵢⱼ − λⱼBᵢⱼ)/(λⱼ − λᵢ) over i ≠ j, less vⱼBⱼⱼ/2, and a change of phase.
    /// </summary>
    public CObsMatrix? Propagate(CObsMatrix slice, CObsMatrix reference)
    {
        double[] sorted = [.. Values.Order()];
        double resolution = Spectra.Resolution * Values.Max(Math.Abs);
        if (sorted.Zip(sorted.Skip(1), (low, high) => high - low).Any(gap => gap <= resolution))
        {
            return null;
        }

        CObsMatrix a = slice.HermitianPart().Sandwich(Vectors.Adjoint(), Vectors);
        CObsMatrix b = reference.HermitianPart().Sandwich(Vectors.Adjoint(), Vectors);
        CObsMatrix mixing = new(Mixing(a.Real, b.Real), Mixing(a.Imaginary, b.Imaginary));
        CObsMatrix vectors = ComplexArithmetic.Product(CObsMatrix.From(Vectors), mixing).WithValues(Vectors);
        return vectors.IsPlainReal ? vectors : KeepPhases(vectors);
    }

    private ObsMatrix Mixing(ObsMatrix a, ObsMatrix b)
    {
        Obs Entry(int i, int j)
        {
            double gap = Values[j] - Values[i];
            double[] weights = i == j ? [0, -0.5] : [1 / gap, -Values[j] / gap];
            return ObsStatistics.Combination(weights, [a[i, j], b[i, j]]);
        }

        return ObsMatrix.Create(a.Rows, a.Columns, Entry);
    }

    /// <summary>Adds −iφ·v to each δv, with the φ that keeps its largest component real.</summary>
    private CObsMatrix KeepPhases(CObsMatrix vectors)
    {
        int n = vectors.Rows;
        var entries = new CObs[n * n];
        for (int k = 0; k < n; k++)
        {
            int largest = Vectors.LargestIn(k);
            Obs drift = vectors.Imaginary[largest, k];
            for (int i = 0; i < n; i++)
            {
                CObs z = vectors[i, k];
                Complex ratio = z.Value / Vectors.Real[largest, k];
                Obs real = Propagation.Derive(z.Real.Value, [1, ratio.Imaginary], [z.Real, drift]);
                Obs imaginary = Propagation.Derive(z.Imaginary.Value, [1, -ratio.Real], [z.Imaginary, drift]);
                entries[(i * n) + k] = new(real, imaginary);
            }
        }

        return CObsMatrix.Create(n, n, entries);
    }

    private GevpSolution Reorder(int[] order) =>
        new(Time, Array.ConvertAll(order, k => Values[k]), Vectors.Choose(order));
}

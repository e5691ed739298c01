using System.Numerics;

namespace Pyerrors.Tests.Correlators;

public class HermitianGevpTests
{
    private const int Extent = 8;

    private static readonly Complex[,] Overlaps =
    {
        { 1, new(0.3, 0.2), new(-0.2, 0.1) },
        { new(0.2, -0.5), 0.9, new(0.4, 0.3) },
        { new(-0.1, 0.3), new(0.5, -0.4), new(0.2, 1.1) },
    };

    private static readonly ComplexMatrixCorr Matrix = new(Enumerable.Range(0, Extent).Select(Slice));

    [Theory]
    [InlineData(1, GevpSort.Eigenvalue)]
    [InlineData(1e-170, GevpSort.Eigenvector)]
    [InlineData(1e170, GevpSort.None)]
    public void The_states_have_their_exact_energies(double scale, GevpSort sort)
    {
        HermitianGevp gevp = new(Matrix * scale, 1, sort, 3);
        Corr[] states = gevp.Project();
        Assert.All(Enumerable.Range(0, 3), k => Near(Level(k, 5), states[k][6].Value, 1e-9));
        Assert.Null(gevp.Warning);
    }

    [Fact]
    public void The_errors_are_those_of_the_real_problem_of_twice_the_size()
    {
        MatrixCorr doubled = new(Matrix.Slices.Select(slice => slice.RealForm()));
        Corr[] twice = new Gevp(doubled, 1).Project();
        Corr[] states = new HermitianGevp(Matrix, 1).Project();
        Assert.All(Enumerable.Range(0, 3), k => Same(twice[2 * k][4], states[k][4]));
    }

    [Fact]
    public void A_vector_sees_only_its_own_state_and_has_a_real_largest_component()
    {
        IReadOnlyList<Complex> vector = new HermitianGevp(Matrix, 1).Vectors([1])[0].Vector;
        double Overlap(int k) =>
            vector.Select((z, i) => Complex.Conjugate(Overlaps[i, k]) * z).Aggregate(Complex.Add).Magnitude;
        Assert.Equal(0, Overlap(0) + Overlap(2), 1e-10);
        Near(1, Overlap(1) * Overlap(1) * Level(1, 1));
        Assert.Equal(0, vector.MaxBy(z => z.Magnitude).Phase);
    }

    [Fact]
    public void Propagated_vectors_agree_with_finite_differences()
    {
        ComplexMatrixCorr two = new([Matrix[1], Matrix[4]]);
        HermitianGevp At(double[] values)
        {
            Queue<double> next = new(values);
            return new((ComplexMatrixCorr)two.Select(_ => next.Dequeue()), 0);
        }

        Obs[] inputs = [.. two.Observables];
        HermitianGevp gevp = new(two, 0);
        CObs component = gevp.PropagatedVectors([1])[0].Vector[2];
        Same(ByDifferences(x => At(x).Vectors([1])[0].Vector[2].Real, inputs), component.Real, 1e-5);
        Same(ByDifferences(x => At(x).Vectors([1])[0].Vector[2].Imaginary, inputs), component.Imaginary, 1e-5);
        Same(ByDifferences(x => At(x).Project([1])[0][1].Value, inputs), gevp.Project([1], true)[0][1], 1e-5);
    }

    [Fact]
    public void Arithmetic_and_transforms_are_those_of_the_entries()
    {
        CObsMatrix slice = Matrix[2];
        Assert.True(((Matrix * Matrix)[2] - (slice * slice)).IsZero());
        Assert.True((Matrix.Symmetrise()[2] - ((slice + Matrix[6]) / 2)).IsZero());
        Assert.True((Matrix.Derivative()[2] - ((Matrix[3] - Matrix[1]) / 2)).IsZero());
        Assert.True((Matrix.Hermitian()[2] - ((slice + slice.Adjoint()) / 2)).IsZero());
        Assert.True((Matrix.Trace()[2] - (slice[0, 0] + slice[1, 1] + slice[2, 2])).IsZero());
        Assert.True((Matrix.Transpose().Element(0, 1)[2] - slice[1, 0]).IsZero());
        Assert.False((Matrix.Transpose()[2] - slice).IsZero());

        CObs i = (CObs)Complex.ImaginaryOne;
        CObs projected = Matrix.Project(_ => [new(1, 0), i, new(0, 0)], normalise: true)[2];
        CObs expected = (slice[0, 0] + slice[1, 1] + (i * (slice[0, 1] - slice[1, 0]))) / 2;
        Assert.True((projected - expected).IsZero());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    public void Pruning_drops_an_operator_that_repeats_the_others_exactly_or_within_its_noise(double noise)
    {
        Complex[,] mixing =
        {
            { 1, 0, 0 },
            { 0, 1, 0 },
            { 0, 0, 1 },
            { 1, new(0, 2), 0 },
        };
        CObsMatrix extend = new(mixing);
        ObsMatrix scatter = ObsMatrix.Create(4, 4, (i, j) => i + j == 6 ? Sampled(999).WithValue(-0.01) * noise : 0);
        ComplexMatrixCorr redundant = new(
            Matrix.Slices.Select(slice => (extend * slice * extend.Adjoint()) + CObsMatrix.From(scatter))
        );

        Corr[] states = new HermitianGevp(redundant.Prune(3, 1, 2), 1).Project();
        Assert.All(Enumerable.Range(0, 3), k => Near(Level(k, 2), states[k][3].Value, 1e-9 + noise));
    }

    [Fact]
    public void Pruning_to_more_states_than_there_are_is_refused()
    {
        Corr one = Noisy(Extent, t => Level(0, t));
        MatrixCorr repeated = Enumerable.Repeat(one, 9).ToList().ToMatrixCorr();
        Refuses("NotPositiveDefinite", () => repeated.Prune(2), "only 1 positive");
    }

    [Theory]
    [InlineData(2.9, 1, true)]
    [InlineData(3.1, 1, false)]
    [InlineData(2.9, 1e-30, true)]
    [InlineData(3.1, 1e-30, false)]
    public void A_reference_matrix_within_three_errors_of_singular_is_warned_of(double errors, double scale, bool warns)
    {
        Obs noise = Sampled(1);
        Obs small = noise.WithValue(errors * noise.Error);
        ObsMatrix reference = new(2, 2, [1 + small, 1 - small, 1 - small, 1 + small]);
        string warning = new Gevp(new MatrixCorr([reference, reference / 2]) * scale, 0).Warning;
        Assert.Equal(warns, warning is not null);
        Assert.True(!warns || warning.Contains("T0 = 0 is only 2.9 errors from zero", StringComparison.Ordinal));
    }

    private static double Level(int state, int time) => Math.Exp(-0.3 * (state + 1) * time);

    /// <summary>The values are exactly those of three states, and every part has its own noise.</summary>
    private static CObsMatrix Slice(int time)
    {
        CObs Entry(int position)
        {
            Complex value = 0;
            for (int k = 0; k < 3; k++)
            {
                value += Overlaps[position / 3, k] * Complex.Conjugate(Overlaps[position % 3, k]) * Level(k, time);
            }

            int seed = 2 * ((9 * time) + position);
            Obs real = (Sampled(seed) * 0.01).WithValue(value.Real);
            return new(real, (Sampled(seed + 1) * 0.01).WithValue(value.Imaginary));
        }

        return CObsMatrix.Create(3, 3, [.. Enumerable.Range(0, 9).Select(Entry)]);
    }
}

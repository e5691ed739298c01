using System.Numerics;
using Pyerrors.Numerics;

namespace Pyerrors.Tests.LinearAlgebra;

public class MatrixTests
{
    private static readonly Dictionary<string, (int Rows, int Columns, Func<ObsMatrix, Obs> Entry)> Operations = new()
    {
        ["product"] = (3, 4, m => (m * m.Transpose())[0, 2]),
        ["inverse"] = (4, 4, m => m.Inverse()[1, 2]),
        ["determinant"] = (4, 4, m => m.Determinant()),
        ["Cholesky"] = (4, 4, m => m.SymmetricPart().Cholesky()[3, 1]),
        ["eigenvalue"] = (4, 4, m => m.SymmetricPart().SymmetricEigen().Values[1]),
        ["eigenvector"] = (4, 4, m => m.SymmetricPart().SymmetricEigen().Vectors[0, 2]),
        ["general eigenvalue"] = (4, 4, m => m.Eigenvalues()[2].Real),
        ["complex eigenvalue"] = (3, 3, m => (
                    m
                    + new ObsMatrix(
                        new double[,]
                        {
                            { 0, 5, 0 },
                            { -5, 0, 1 },
                            { 0, -1, 0 },
                        }
                    )
                ).Eigenvalues().MaxBy(z => z.Imaginary.Value).Imaginary),
        ["singular value"] = (3, 5, m => m.Svd().S[1]),
        ["left vector, tall"] = (5, 3, m => m.Svd().U[4, 1]),
        ["right vector, wide"] = (3, 5, m => m.Svd().V[4, 1]),
        ["pseudoinverse, tall"] = (5, 3, m => m.PseudoInverse()[1, 4]),
        ["pseudoinverse, wide"] = (3, 5, m => m.PseudoInverse()[4, 1]),
        ["complex determinant"] = (3, 3, m => new CObsMatrix(m, m.Transpose() * 0.4).Determinant().Imaginary),
        ["complex pseudoinverse"] = (
            4,
            2,
            m => new CObsMatrix(m, m.ElementwiseProduct(m)).PseudoInverse()[1, 3].Imaginary
        ),
    };

    public static TheoryData<string> Names => [.. Operations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Fluctuations_agree_with_finite_differences(string name) =>
        Assert.All(
            [0, 100, 200],
            seed =>
            {
                (int rows, int columns, Func<ObsMatrix, Obs> entry) = Operations[name];
                ObsMatrix matrix = RandomMatrix(rows, columns, seed);
                Same(
                    ByDifferences(x => entry(new(rows, columns, [.. x.Select(Obs.FromNumber)])).Value, matrix.Entries),
                    entry(matrix),
                    1e-6
                );
            }
        );

    [Fact]
    public void Decompositions_multiply_back_to_the_matrix() =>
        Assert.All(
            [0, 100, 200],
            seed =>
            {
                ObsMatrix a = RandomMatrix(4, 4, seed),
                    symmetric = a.SymmetricPart(),
                    one = new(Dense.Identity(4));
                CObsMatrix z = new(a, RandomMatrix(4, 4, seed + 50));
                (ObsMatrix u, IReadOnlyList<Obs> s, ObsMatrix v) = a.Svd();
                (IReadOnlyList<Obs> values, ObsMatrix vectors) = symmetric.SymmetricEigen();
                static ObsMatrix Diagonal(IReadOnlyList<Obs> d) => ObsMatrix.Create(4, 4, (i, j) => i == j ? d[i] : 0);
                Assert.True(((a * a.Inverse()) - one).IsZero());
                Assert.True(((CObsMatrix)((z * z.Inverse()) - one)).IsZero());
                Assert.True(((symmetric.Cholesky() * symmetric.Cholesky().Transpose()) - symmetric).IsZero());
                Assert.True(((u * Diagonal(s) * v.Transpose()) - a).IsZero());
                Assert.True(((vectors * Diagonal(values) * vectors.Transpose()) - symmetric).IsZero());
                Assert.True((a.Eigenvalues().Aggregate((p, q) => p * q) - a.Determinant()).IsZero(1e-8));
            }
        );

    [Fact]
    public void A_singular_matrix_has_a_determinant_with_an_error()
    {
        Obs x = Stored("a").WithValue(2);
        Same(
            (2 * x) - 4,
            new ObsMatrix(
                new Obs[,]
                {
                    { x, 1 },
                    { 4, 2 },
                }
            ).Determinant()
        );
    }

    [Fact]
    public void Operators_of_very_different_size_can_be_inverted() =>
        Same(
            1e30 / (Stored("a") - 0.25),
            new ObsMatrix(
                new Obs[,]
                {
                    { Stored("a") * 1e-30, 0.5 },
                    { 0.5, 1e30 },
                }
            ).Inverse()[0, 0]
        );

    [Fact]
    public void What_has_no_derivative_or_no_meaning_is_refused()
    {
        Obs x = Stored("a"),
            y = Stored("b").WithValue(x.Value);
        ObsMatrix degenerate = new(
            new Obs[,]
            {
                { x, 0 },
                { 0, y },
            }
        );
        Refuses("Degenerate", degenerate.SymmetricEigen, "degenerate");
        Refuses("Degenerate", degenerate.Svd, "degenerate");
        Refuses(
            "Degenerate",
            new ObsMatrix(
                new Obs[,]
                {
                    { x + 1, 1 },
                    { -1, y - 1 },
                }
            ).Eigenvalues,
            "degenerate"
        );
        Refuses(
            "Singular",
            new ObsMatrix(
                new Obs[,]
                {
                    { x, x / 3 },
                    { y, y / 3 },
                }
            ).Inverse
        );
        Refuses("NotSymmetric", RandomMatrix(3, 3, 0).Cholesky, "[1, 0]");
        Refuses("NotPositiveDefinite", (-degenerate).Cholesky);
        Refuses("ShapeMismatch", () => RandomMatrix(2, 3, 0) * degenerate, "2 x 3", "2 x 2");
    }

    [Fact]
    public void Einsum_agrees_with_matrix_algebra()
    {
        ObsMatrix a = RandomMatrix(3, 3, 0),
            b = RandomMatrix(3, 2, 40);
        CObsMatrix z = new(a, a.Transpose());
        Assert.True(((ObsMatrix)Einsum.Contract("ij,jk", [a, b]) - (a * b)).IsZero());
        Assert.True(((ObsMatrix)Einsum.Contract("ij->ji", [b]) - b.Transpose()).IsZero());
        Assert.True(((Obs)Einsum.Contract("ii", [a]) - a.Trace()).IsZero());
        Assert.True(((CObs)Einsum.Contract("ij,jk,ki->", [z, a, z]) - ((CObsMatrix)(z * a) * z).Trace()).IsZero());
        Assert.True(
            (
                (Obs)Einsum.Contract("ijk,i,j,k->", [Dirac.EpsilonTensor(3), a.Row(0), a.Row(1), a.Row(2)])
                - a.Determinant()
            ).IsZero()
        );
        Refuses("ShapeMismatch", () => Einsum.Contract("ij,jk", [b, a]), "'j'");
        Refuses("BadSubscripts", () => Einsum.Contract("ij->k", [a]));
    }

    [Fact]
    public void Dirac_matrices_obey_the_Clifford_algebra()
    {
        CObsMatrix[] gamma = [.. "XYZT".Select(axis => Dirac.Matrix($"Gamma{axis}"))];
        Assert.All(
            Enumerable.Range(0, 16),
            k =>
                Assert.True(
                    (
                        (gamma[k / 4] * gamma[k % 4])
                        + (gamma[k % 4] * gamma[k / 4])
                        - (Dirac.Matrix("Identity") * (k % 5 == 0 ? 2 : 0))
                    ).IsZero()
                )
        );
        Assert.True(((gamma[0] * gamma[1] * gamma[2] * gamma[3]) - Dirac.Matrix("Gamma5")).IsZero());
        Assert.True((((gamma[1] * gamma[3]) - (gamma[3] * gamma[1])) / 2 + Dirac.Matrix("MinusSigmaYT")).IsZero());
        Assert.Equal(Complex.ImaginaryOne, gamma[0][0, 3].Value);
        Assert.Equal(
            [1, -1, 0, -1],
            [Dirac.Epsilon(1, 2, 3), Dirac.Epsilon(0, 2, 1), Dirac.Epsilon(1, 1, 2), Dirac.Epsilon(4, 1, 2, 3)]
        );
    }

    [Fact]
    public void Complex_arithmetic_is_that_of_the_parts()
    {
        (Obs a, Obs b, Obs c, Obs d) = (Varied(0, 1), Varied(4, 2), Varied(2, -1), Varied(3, 0.5));
        CObs quotient = new CObs(a, b) / new CObs(c, d);
        Same(((b * c) - (a * d)) / ((c * c) + (d * d)), quotient.Imaginary);
        Same((a * c) - (b * d), (quotient * new CObs(c, d) * new CObs(c, d)).Real);
        Same(-2 * b, ((CObs)(new CObs(a, b) * new Complex(0, 2))).Real);
    }

    [Fact]
    public void The_parts_of_a_complex_quantity_keep_their_own_configurations()
    {
        (Obs whole, Obs holes) = (Varied(0, 1), Varied(1, 2));
        Assert.Equal(holes, ((CObs)CObs.Join(holes, whole)).Real);
        Assert.Equal(holes, ((ComplexCorr)CObs.Join(new Corr([whole, null]), holes)).Imaginary[0]);
    }

    private static ObsMatrix RandomMatrix(int rows, int columns, int seed)
    {
        Random random = new(seed);
        return ObsMatrix.Create(
            rows,
            columns,
            (i, j) => Varied(seed + (i * columns) + j, random.NextDouble() + (i == j ? 2 + (2 * i) : 0))
        );
    }
}

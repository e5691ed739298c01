using Pyerrors.Numerics;

namespace Pyerrors.Tests.LinearAlgebra;

/// <summary>No result may depend on the unit of the data.</summary>
public class ScaleTests
{
    private static readonly ObsMatrix Square = ObsMatrix.Create(
        3,
        3,
        (i, j) => Sampled((3 * i) + j, i == j ? 2 + i : 0.3 + (0.1 * i))
    );

    /// <summary>Each with the power of the unit that it has.</summary>
    private static readonly Dictionary<string, (double Power, Func<ObsMatrix, Obs> Result)> Operations = new()
    {
        ["inverse"] = (-1, m => m.Inverse()[0, 1]),
        ["pseudoinverse"] = (-1, m => m.PseudoInverse()[0, 1]),
        ["Cholesky"] = (0.5, m => m.SymmetricPart().Cholesky()[2, 1]),
        ["eigenvalue"] = (1, m => m.SymmetricPart().SymmetricEigen().Values[1]),
        ["eigenvector"] = (0, m => m.SymmetricPart().SymmetricEigen().Vectors[0, 2]),
        ["general eigenvalue"] = (1, m => m.Eigenvalues()[2].Real),
        ["singular value"] = (1, m => m.Svd().S[1]),
        ["singular vector"] = (0, m => m.Svd().U[0, 1]),
        ["complex inverse"] = (-1, m => new CObsMatrix(m, m.Transpose()).Inverse()[0, 1].Imaginary),
        ["modulus"] = (1, m => new CObs(m[0, 0], m[1, 1]).Abs()),
        ["phase"] = (0, m => new CObs(m[0, 0], m[1, 1]).Phase()),
        ["complex reciprocal"] = (-1, m => (1 / new CObs(m[0, 0], m[1, 1])).Imaginary),
        ["complex quotient"] = (0, m => (new CObs(m[2, 2], m[0, 1]) / new CObs(m[0, 0], m[1, 1])).Real),
        ["effective mass"] = (0, m => new Corr([m[2, 2], m[0, 0]]).EffectiveMass()[0]),
        ["mass from neighbours"] = (
            0,
            m => new Corr([m[2, 2], m[0, 0], m[1, 1]]).EffectiveMass(MassVariant.ArcCosh)[1]
        ),
    };

    public static TheoryData<string> Names => [.. Operations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Values_and_errors_follow_the_unit(string name)
    {
        (double power, Func<ObsMatrix, Obs> result) = Operations[name];
        Obs plain = result(Square);
        foreach (double unit in new[] { 1e-250, 1e-170, 1e170, 1e250 })
        {
            Obs scaled = result(Square * unit);
            Near(plain.Value * Math.Pow(unit, power), scaled.Value, 1e-9);
            Near(plain.Error * Math.Pow(unit, power), scaled.Error, 1e-9);
        }
    }

    [Fact]
    public void A_determinant_is_right_where_only_its_steps_leave_the_range()
    {
        double[] units = [1e200, 1e200, 1e-300];
        Same(Square.Determinant() * 1e100, Square.Weighted((i, _) => units[i]).Determinant());
        Refuses("NotFinite", (Square * 1e170).Determinant, "range");
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1)]
    [InlineData(1e100)]
    public void Rounding_is_zero_and_a_small_signal_is_not(double unit)
    {
        ObsMatrix m = Square * unit;
        CObsMatrix z = new(m, m.Transpose());
        ObsMatrix residue = (m * m.Inverse()) - new ObsMatrix(Dense.Identity(3));
        Assert.True(residue.IsZero());
        Assert.True(residue[0, 1].IsZeroWithinError());
        Assert.True(((z * z.Inverse() * z) - z).IsZero());
        Assert.True((z * z.Inverse())[0, 1].IsZero());
        Assert.False(m.IsZero() || z.IsZero() || z[0, 1].IsZero() || z[0, 1].IsZeroWithinError());
        Assert.True((m * m.Transpose()).IsSymmetric());
        Assert.False(m.IsSymmetric());
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1)]
    [InlineData(1e100)]
    public void The_warnings_about_symmetry_are_the_same_in_every_unit(double unit)
    {
        Corr decay = Noisy(8, t => Math.Exp(-0.3 * t)) * unit;
        List<string> warnings = [];
        decay.Antisymmetrise(warnings.Add);
        decay.TimeReflect(decay, 1, warnings.Add);
        decay.Reverse().Symmetrise(warnings.Add);
        Assert.Equal(3, warnings.Count);

        Corr rounded = decay * decay[1] / decay[1];
        decay.TimeReflect(rounded.Reverse(), 1, warnings.Add);
        (decay - rounded).Antisymmetrise(warnings.Add);
        decay.Symmetrise(warnings.Add);
        Assert.Equal(3, warnings.Count);
    }
}

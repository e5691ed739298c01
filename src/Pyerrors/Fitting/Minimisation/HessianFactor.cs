using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// With the whitened Jacobian A = QR and the curvature S, half the full Hessian of χ² is RᵀKR for K = 1 − R⁻ᵀSR⁻¹.
/// Working with K avoids squaring the condition number. It has the pattern of <see cref="ArrowQr"/>.
/// </summary>
internal sealed class HessianFactor
{
    /// <summary>A pivot of K that keeps less than this fraction of its diagonal entry is rounding.</summary>
    private const double SmallestPivot = 1e-12;

    private readonly ArrowQr qr;

    /// <summary>The inverse of each group's block of K.</summary>
    private readonly double[][,] ofGroups;

    /// <summary>For each free parameter, those inverses times its column of K.</summary>
    private readonly double[][] couplings;

    /// <summary>The inverse of what remains for the parameters, the Schur complement.</summary>
    private readonly double[,] ofParameters;

    private HessianFactor(ArrowQr qr, double[][,] ofGroups, double[][] couplings, double[,] ofParameters)
    {
        this.qr = qr;
        this.ofGroups = ofGroups;
        this.couplings = couplings;
        this.ofParameters = ofParameters;
    }

    /// <summary>Null where the Hessian is not positive definite.</summary>
    public static HessianFactor? TryCreate(ArrowQr qr, Curvature curvature)
    {
        double[] TimesK(double[] x)
        {
            double[] product = qr.SolveLower(curvature.Times(qr.SolveUpper(x)));
            Vectors.Combine(1, x, -1, product, product);
            return product;
        }

        double[][,] ofGroups = [.. BlocksOfGroups(qr, TimesK).Select(TryInvert).OfType<double[,]>()];
        if (ofGroups.Length < qr.Groups.Length)
        {
            return null;
        }

        double[][] columns = Array.ConvertAll(qr.Free, p => TimesK(Selection.Unit(qr.Size, p)));
        double[][] couplings = Array.ConvertAll(columns, column => SolveGroups(qr, ofGroups, column));
        double[,] complement = Dense.Create(
            columns.Length,
            columns.Length,
            (i, j) => columns[j][qr.Free[i]] - (ofGroups.Length == 0 ? 0 : Vectors.Dot(columns[i], couplings[j]))
        );
        double[,]? ofParameters = TryInvert(complement);
        return ofParameters is null ? null : new(qr, ofGroups, couplings, ofParameters);
    }

    /// <summary>K⁻¹b.</summary>
    public double[] Solve(double[] b)
    {
        double[] rest = b.At(qr.Free);
        for (int k = 0; k < rest.Length; k++)
        {
            rest[k] -= Vectors.Dot(couplings[k], b);
        }

        double[] forParameters = ofParameters.Times(rest);
        double[] x = SolveGroups(qr, ofGroups, b);
        for (int k = 0; k < rest.Length; k++)
        {
            Vectors.AddScaled(-forParameters[k], couplings[k], x);
        }

        x.Put(qr.Free, forParameters);
        return x;
    }

    private static double[,]? TryInvert(double[,] matrix)
    {
        double[,]? root = Dense.InverseCholesky(matrix, SmallestPivot);
        return root?.Transpose().Times(root);
    }

    private static double[] SolveGroups(ArrowQr qr, double[][,] inverses, double[] b)
    {
        double[] x = new double[qr.Size];
        for (int g = 0; g < inverses.Length; g++)
        {
            x.Put(qr.Groups[g].Unknowns, inverses[g].Times(b.At(qr.Groups[g].Unknowns)));
        }

        return x;
    }

    private static double[][,] BlocksOfGroups(ArrowQr qr, Func<double[], double[]> timesK)
    {
        int[][] unknowns = Array.ConvertAll(qr.Groups, group => group.Unknowns);
        double[][,] blocks = Array.ConvertAll(unknowns, own => Dense.Identity(own.Length));
        BlockRows.Transform(blocks, unknowns, qr.Size, timesK);
        return blocks;
    }
}

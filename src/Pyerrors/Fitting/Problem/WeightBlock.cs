using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Data that are weighted together. In units of their errors, their χ² is |M·r|².</summary>
internal sealed class WeightBlock
{
    /// <summary>Columns are padded to a multiple of this, which the vector kernel takes without a slow tail.</summary>
    private const int Stride = 32;

    private readonly double[,] mixing;
    private readonly double[][] columns;

    /// <param name="rows">The places of the data.</param>
    /// <param name="mixing">The triangular matrix M.</param>
    /// <param name="correlation">The inverse of MᵀM.</param>
    public WeightBlock(int[] rows, double[,] mixing, double[,] correlation)
    {
        Rows = rows;
        Correlation = correlation;
        this.mixing = mixing;
        columns = new double[rows.Length][];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = new double[(rows.Length + Stride - 1) / Stride * Stride];
            for (int i = 0; i < rows.Length; i++)
            {
                columns[j][i] = mixing[i, j];
            }
        }
    }

    public int[] Rows { get; }

    /// <summary>The correlation matrix that the weights invert, after any cut.</summary>
    public double[,] Correlation { get; }

    /// <summary>Vectors whose outer products add up to what an SVD cut added to the correlation matrix.</summary>
    public double[][] Added { get; init; } = [];

    /// <summary>The sum of the squares in M, by which it amplifies independent noise.</summary>
    public double Gain => Vectors.Dot(mixing.Flat(), mixing.Flat());

    public double LogDeterminant => Enumerable.Range(0, Rows.Length).Sum(i => Math.Log(Math.Abs(mixing[i, i])));

    /// <summary>Multiplies the block's entries of a vector by M.</summary>
    public void Apply(double[] r)
    {
        double[] product = Vectors.Allocate(columns[0].Length);
        Vectors.Combine(r.At(Rows), columns, 0, product);
        r.Put(Rows, product);
    }

    /// <summary>Multiplies the block's entries of a vector by Mᵀ.</summary>
    public void ApplyTransposed(double[] r)
    {
        double[] part = r.At(Rows);
        for (int j = 0; j < Rows.Length; j++)
        {
            r[Rows[j]] = Vectors.Dot(part, columns[j]);
        }
    }
}

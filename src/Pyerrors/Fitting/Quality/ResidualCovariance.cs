using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The covariance of the whitened residuals, or any matrix with the same eigenvalues besides zeros. It is held in the
/// cheapest of three forms: whole, as the Gram matrix over the samples, or in independent blocks.
/// </summary>
internal sealed class ResidualCovariance
{
    /// <summary>Up to so many data the whole matrix takes under a millisecond, and blocks gain nothing.</summary>
    private const int FewData = 100;

    private readonly double[][,] blocks;

    /// <summary>Directions that are still to be projected out, each cut into a piece for every block.</summary>
    private readonly double[][][] absorbed;

    public ResidualCovariance(double[,] whole)
        : this([whole], []) { }

    private ResidualCovariance(double[][,] blocks, double[][][] absorbed)
    {
        this.blocks = blocks;
        this.absorbed = absorbed;
        for (int b = 0; b < blocks.Length; b++)
        {
            double[,] block = blocks[b];
            Trace += Enumerable.Range(0, block.Rows()).Sum(i => block[i, i]);
            Trace -= absorbed.Sum(direction => Vectors.Dot(direction[b], block.Times(direction[b])));
        }
    }

    /// <summary>The expected χ².</summary>
    public double Trace { get; }

    /// <summary>From the covariance of a fit's inputs.</summary>
    public static ResidualCovariance Of(Linearisation linear, FitInputs inputs)
    {
        Obs[] all = inputs.All;
        if (all.Length > FewData && all.Length == linear.Problem.Data.Length)
        {
            Partition independent = Partition.BySources(all);
            linear.Whitening.Link(independent);
            int[][] blocks = independent.Groups();
            int smallerSide = Math.Min(all.Length, Layout.Union(all).Length);
            if (blocks.Length > 1 && blocks.Sum(rows => Math.Pow(rows.Length, 3)) < Math.Pow(smallerSide, 3))
            {
                return InBlocks(linear, blocks);
            }
        }

        return OfLinearMap(all, change => inputs.EffectOf(change, linear));
    }

    /// <summary>The covariance of a linear function of observables.</summary>
    public static ResidualCovariance OfLinearMap(Obs[] observables, Func<double[], double[]> map)
    {
        double[] InErrors(double[] change) => map(TimesErrors(change, observables));
        if (Layout.Union(observables).Length < observables.Length)
        {
            // With the correlation matrix F·Fᵀ and the map T, (TF)ᵀ(TF) is smaller than (TF)(TF)ᵀ.
            List<double[]> factor = Covariance.Factor(observables);
            return new(Gram.Lower(factor.ConvertAll(column => new ArraySegment<double>(InErrors(column)))));
        }

        double[,] correlation = Covariance.Normalised(observables);
        double[][] half = [.. Enumerable.Range(0, observables.Length).Select(i => InErrors([.. correlation.Row(i)]))];
        double[,] whole = new double[half[0].Length, half[0].Length];
        for (int j = 0; j < whole.Rows(); j++)
        {
            InErrors(Array.ConvertAll(half, row => row[j])).CopyTo(whole.Row(j));
        }

        return new(whole);
    }

    /// <summary>The parameters are all that links independent blocks, and are left to be projected out later.</summary>
    public static ResidualCovariance InBlocks(Linearisation linear, int[][] places)
    {
        Obs[] data = linear.Problem.Data;
        double[] Whiten(double[] change) => linear.Qr.UnabsorbedByX(linear.Whitening.Apply(TimesErrors(change, data)));
        double[][,] blocks = Array.ConvertAll(places, rows => Covariance.Normalised(data.At(rows)));
        BlockRows.Transform(blocks, places, data.Length, Whiten);
        blocks = Array.ConvertAll(blocks, block => block.Transpose());
        BlockRows.Transform(blocks, places, data.Length, Whiten);

        double[][] Direction(int p) => Array.ConvertAll(places, linear.Qr.Expand(Selection.Unit(linear.Qr.Size, p)).At);
        return new(blocks, Array.ConvertAll(linear.Qr.Free, Direction));
    }

    /// <summary>The probability of a larger χ². It uses up the matrix, so it can be asked only once.</summary>
    public double Tail(double chiSquare)
    {
        List<double> variances = [];
        for (int b = 0; b < blocks.Length; b++)
        {
            variances.AddRange(SymmetricSpectrum.Of(blocks[b], Array.ConvertAll(absorbed, direction => direction[b])));
            blocks[b] = new double[0, 0];
        }

        double[][] directions = Array.ConvertAll(absorbed, pieces => pieces.SelectMany(piece => piece).ToArray());
        return variances.Count == 0 ? double.NaN : WeightedChiSquare.Tail([.. variances], chiSquare, directions);
    }

    private static double[] TimesErrors(double[] change, Obs[] observables)
    {
        for (int i = 0; i < change.Length; i++)
        {
            change[i] *= observables[i].Error;
        }

        return change;
    }
}

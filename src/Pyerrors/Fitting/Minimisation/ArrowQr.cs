using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The decomposition A = QR of a Jacobian whose parameters act on all data, while each true X acts on one group of
/// them. The X are eliminated group by group, so the cost grows as their number and not as its cube. Vectors of the
/// size of R are in the order of the unknowns. A parameter that is held has no column, and its entries are zero.
/// </summary>
internal sealed class ArrowQr
{
    private readonly int rowCount;
    private readonly Householder[] ofGroups;

    /// <summary>For each free parameter, its column of R in the rows of the X.</summary>
    private readonly double[][] couplings;

    /// <param name="size">The number of unknowns.</param>
    /// <param name="rowCount">The number of data.</param>
    /// <param name="free">The parameters that are not held.</param>
    /// <param name="columns">Their columns, which are overwritten.</param>
    /// <param name="groups">The groups of data with true X.</param>
    /// <param name="groupColumns">For each group, the columns of its X over its rows, which are overwritten.</param>
    public ArrowQr(int size, int rowCount, int[] free, double[][] columns, RowGroup[] groups, double[][][] groupColumns)
    {
        Size = size;
        Free = free;
        Groups = groups;
        this.rowCount = rowCount;
        ofGroups = Array.ConvertAll(groupColumns, own => new Householder(own));
        couplings = groups.Length == 0 ? [] : Array.ConvertAll(columns, TakeOutX);
        OfParameters = new(columns);
    }

    public int Size { get; }

    public int[] Free { get; }

    public RowGroup[] Groups { get; }

    /// <summary>The decomposition for the free parameters, once the X have absorbed what they can.</summary>
    public Householder OfParameters { get; }

    /// <summary>The logarithm of the size of R's determinant.</summary>
    public double LogDeterminant => OfParameters.LogDeterminant + ofGroups.Sum(qr => qr.LogDeterminant);

    /// <summary>Qᵀb: the part of b that the unknowns can absorb.</summary>
    public double[] Absorbed(double[] b)
    {
        double[] rest = [.. b];
        double[] absorbed = TakeOutX(rest);
        OfParameters.RotateInPlace(rest);
        absorbed.Put(Free, rest);
        return absorbed;
    }

    /// <summary>Q·x.</summary>
    public double[] Expand(double[] x)
    {
        double[] b = new double[rowCount];
        x.At(Free).CopyTo(b, 0);
        OfParameters.RotateBack(b);
        PutBackX(x, b);
        return b;
    }

    /// <summary>(1 − QQᵀ)·b: the part of b that the unknowns cannot absorb.</summary>
    public double[] Unabsorbed(double[] b)
    {
        double[] rest = [.. b];
        TakeOutX(rest);
        OfParameters.RotateInPlace(rest);
        Array.Clear(rest, 0, Free.Length);
        OfParameters.RotateBack(rest);
        PutBackX(new double[Size], rest);
        return rest;
    }

    /// <summary>The part of b that the true X alone cannot absorb.</summary>
    public double[] UnabsorbedByX(double[] b)
    {
        double[] rest = [.. b];
        TakeOutX(rest);
        PutBackX(new double[Size], rest);
        return rest;
    }

    /// <summary>R·x.</summary>
    public double[] TimesUpper(double[] x)
    {
        double[] product = new double[Size];
        product.Put(Free, OfParameters.TimesUpper(x.At(Free)));
        for (int g = 0; g < Groups.Length; g++)
        {
            product.Put(Groups[g].Unknowns, ofGroups[g].TimesUpper(x.At(Groups[g].Unknowns)));
        }

        for (int k = 0; k < couplings.Length; k++)
        {
            Vectors.AddScaled(x[Free[k]], couplings[k], product);
        }

        return product;
    }

    /// <summary>R⁻¹b.</summary>
    public double[] SolveUpper(double[] b)
    {
        double[] x = new double[Size];
        x.Put(Free, OfParameters.SolveUpper(b.At(Free)));
        double[] rest = couplings.Length == 0 ? b : [.. b];
        for (int k = 0; k < couplings.Length; k++)
        {
            Vectors.AddScaled(-x[Free[k]], couplings[k], rest);
        }

        for (int g = 0; g < Groups.Length; g++)
        {
            x.Put(Groups[g].Unknowns, ofGroups[g].SolveUpper(rest.At(Groups[g].Unknowns)));
        }

        return x;
    }

    /// <summary>R⁻ᵀb.</summary>
    public double[] SolveLower(double[] b)
    {
        double[] x = new double[Size];
        for (int g = 0; g < Groups.Length; g++)
        {
            x.Put(Groups[g].Unknowns, ofGroups[g].SolveLower(b.At(Groups[g].Unknowns)));
        }

        double[] rest = b.At(Free);
        for (int k = 0; k < couplings.Length; k++)
        {
            rest[k] -= Vectors.Dot(couplings[k], x);
        }

        x.Put(Free, OfParameters.SolveLower(rest));
        return x;
    }

    /// <summary>
    /// Gives for any b the x that makes |Rx − b|² + |damping·x|² least. Each row of R is followed by that of its
    /// unknown's damping. That keeps the pattern of this decomposition, and ends each column early.
    /// </summary>
    public Func<double[], double[]> Damped(double[] damping)
    {
        static int RowOfR(int unknown) => 2 * unknown;
        static int RowOfDamping(int unknown) => (2 * unknown) + 1;

        double[] Spread(double[] b)
        {
            double[] spread = new double[2 * Size];
            for (int i = 0; i < b.Length; i++)
            {
                spread[RowOfR(i)] = b[i];
            }

            return spread;
        }

        double[][] columns = new double[Free.Length][];
        for (int k = 0; k < columns.Length; k++)
        {
            columns[k] = Spread(couplings.Length > 0 ? couplings[k] : []);
            for (int i = 0; i <= k; i++)
            {
                columns[k][RowOfR(Free[i])] = OfParameters[i, k];
            }

            columns[k][RowOfDamping(Free[k])] = damping[Free[k]];
        }

        var groups = new RowGroup[Groups.Length];
        double[][][] groupColumns = new double[Groups.Length][][];
        for (int g = 0; g < groups.Length; g++)
        {
            int[] unknowns = Groups[g].Unknowns;
            groups[g] = new([.. unknowns.Select(RowOfR), .. unknowns.Select(RowOfDamping)], unknowns);
            groupColumns[g] = ofGroups[g].StackedOn(damping.At(unknowns));
        }

        ArrowQr damped = new(Size, 2 * Size, Free, columns, groups, groupColumns);
        return b => damped.SolveUpper(damped.Absorbed(Spread(b)));
    }

    /// <summary>Rotates b within each group, and moves the entries that the X absorb into the result.</summary>
    private double[] TakeOutX(double[] b)
    {
        double[] absorbed = new double[Size];
        for (int g = 0; g < Groups.Length; g++)
        {
            double[] part = b.At(Groups[g].Rows);
            ofGroups[g].RotateInPlace(part);
            absorbed.Put(Groups[g].Unknowns, part);
            Array.Clear(part, 0, Groups[g].Unknowns.Length);
            b.Put(Groups[g].Rows, part);
        }

        return absorbed;
    }

    /// <summary>The inverse of <see cref="TakeOutX"/>.</summary>
    private void PutBackX(double[] absorbed, double[] b)
    {
        for (int g = 0; g < Groups.Length; g++)
        {
            double[] part = b.At(Groups[g].Rows);
            absorbed.At(Groups[g].Unknowns).CopyTo(part, 0);
            ofGroups[g].RotateBack(part);
            b.Put(Groups[g].Rows, part);
        }
    }
}

namespace Pyerrors.Formulas;

// The rows know nothing of the limits that TapeEvaluator takes, such as sqrt(m*t) at t = 0, and give NaN there. Such
// points are handed to it.
internal sealed partial class TapeBatch
{
    /// <summary>
    /// For each name, one sweep forward for the slopes of the values, and one back for those of the adjoints.
    /// </summary>
    public override void Hessian(SecondDerivativeSink sink)
    {
        Update();
        UpdateAdjoints();
        Bend[][] bends = Array.ConvertAll(varying, BendsOf);
        Dictionary<int, double[]> special = [];
        foreach (int name in ActiveNames.Where(name => leaves[name] is not null))
        {
            SweepSlopes(leaves[name]!, bends);
            for (int other = 0; other <= name; other++)
            {
                if (leaves[other]?.AdjointSlope.Row is { } row)
                {
                    RepairSecond(row, (name * Inputs.Length) + other, special);
                    sink(name, other, row.AsSpan(0, Count));
                }
            }
        }
    }

    private void UpdateAdjoints()
    {
        if (hasAdjoints || !result.Varies)
        {
            return;
        }

        foreach (Cell cell in varying)
        {
            Array.Clear(cell.Adjoint);
        }

        foreach (int name in ActiveNames)
        {
            leaves[name]?.Adjoint.AsSpan().Clear();
        }

        ones.CopyTo(result.Adjoint, 0);
        for (int n = varying.Length - 1; n >= 0; n--)
        {
            PassBack(varying[n]);
        }

        RepairAdjoints();
        hasAdjoints = true;
    }

    private void PassBack(Cell cell)
    {
        if (cell.HasOwnPartials)
        {
            ComputePartials(cell);
        }

        for (int k = 0; k < cell.Arguments.Length; k++)
        {
            if (cell.Arguments[k].Varies)
            {
                Rows.AddProduct(cell.Adjoint, cell.Partials[k], cell.Arguments[k].Adjoint);
            }
        }
    }

    private void ComputePartials(Cell cell)
    {
        Span<double> gradient = stackalloc double[cell.Arguments.Length];
        for (int i = 0; i < Distinct(cell); i++)
        {
            cell.Function!.Gradient(Gather(cell, i), cell.Value[i], gradient);
            for (int k = 0; k < gradient.Length; k++)
            {
                cell.Partials[k][i] = gradient[k];
            }
        }

        foreach (double[] partial in cell.Partials)
        {
            RepeatLast(cell, partial);
        }
    }

    private void RepairAdjoints()
    {
        // Zero times a derivative is NaN if that is not finite, and zero otherwise.
        Array.Clear(probe);
        foreach (int name in ActiveNames)
        {
            Rows.AddProduct(zeros, leaves[name]?.Adjoint ?? zeros, probe);
        }

        for (int i = 0; i < Count; i++)
        {
            if (double.IsNaN(probe[i]) && double.IsFinite(result.Value[i]))
            {
                double[] gradient = new double[Inputs.Length];
                Single.Gradient(Point(i), gradient);
                foreach (int name in ActiveNames)
                {
                    leaves[name]?.Adjoint[i] = gradient[name];
                }
            }
        }
    }

    private void RepairSecond(double[] row, int entry, Dictionary<int, double[]> special)
    {
        for (int i = 0; i < Count; i++)
        {
            if (double.IsFinite(row[i]))
            {
                continue;
            }

            if (!special.TryGetValue(i, out double[]? hessian))
            {
                hessian = HessianAt(i);
                special[i] = hessian;
            }

            row[i] = hessian[entry];
        }
    }

    /// <summary>The second derivatives of a node by those of its arguments that vary, times its adjoint.</summary>
    private Bend[] BendsOf(Cell cell)
    {
        Cell first = cell.Arguments[0];
        Cell last = cell.Arguments[^1];
        switch (cell.Kind)
        {
            case Kind.Add or Kind.Subtract or Kind.Negate:
                return [];
            case Kind.Multiply:
                return first.Varies && last.Varies
                    ? [new(first, last, cell.Adjoint), new(last, first, cell.Adjoint)]
                    : [];
            case Kind.Exp:
                double[] weight = NewRow();
                Rows.Multiply(cell.Adjoint, cell.Value, weight);
                return [new(first, first, weight)];
            default:
                return Array.FindAll(AllBends(cell), bend => bend.First.Varies && bend.Second.Varies);
        }
    }

    private Bend[] AllBends(Cell cell)
    {
        Bend[] bends = [.. cell.Arguments.SelectMany(a => cell.Arguments.Select(b => new Bend(a, b, NewRow())))];
        Span<double> second = stackalloc double[bends.Length];
        for (int i = 0; i < Count; i++)
        {
            if (i < Distinct(cell))
            {
                cell.Function!.Hessian(Gather(cell, i), cell.Value[i], second);
            }

            for (int k = 0; k < bends.Length; k++)
            {
                bends[k].Weight[i] = cell.Adjoint[i] * second[k];
            }
        }

        return bends;
    }

    private void SweepSlopes(Cell seed, Bend[][] bends)
    {
        foreach (Cell? leaf in leaves)
        {
            leaf?.Slope.Clear();
            leaf?.AdjointSlope.Clear();
        }

        seed.Slope.AddProduct(ones, ones);
        foreach (Cell cell in varying)
        {
            cell.Slope.Clear();
            cell.AdjointSlope.Clear();
            for (int k = 0; k < cell.Arguments.Length; k++)
            {
                cell.Slope.AddProduct(cell.Arguments[k].Slope.Row, cell.Partials[k]);
            }
        }

        for (int n = varying.Length - 1; n >= 0; n--)
        {
            Cell cell = varying[n];
            for (int k = 0; k < cell.Arguments.Length; k++)
            {
                if (cell.Arguments[k].Varies)
                {
                    cell.Arguments[k].AdjointSlope.AddProduct(cell.AdjointSlope.Row, cell.Partials[k]);
                }
            }

            foreach (Bend bend in bends[n])
            {
                bend.First.AdjointSlope.AddProduct(bend.Second.Slope.Row, bend.Weight);
            }
        }
    }

    /// <summary>∂²node/∂first ∂second, times the node's adjoint.</summary>
    private sealed record Bend(Cell First, Cell Second, double[] Weight);

    /// <summary>A row that costs nothing while it is zero, as most are for any one name.</summary>
    private sealed class SparseRow
    {
        private double[]? storage;

        /// <summary>Null while it is zero.</summary>
        public double[]? Row { get; private set; }

        public void Clear() => Row = null;

        /// <summary>Adds a·b, where null stands for zero.</summary>
        public void AddProduct(double[]? a, double[] b)
        {
            if (a is null)
            {
                return;
            }

            if (Row is null)
            {
                storage ??= new double[a.Length];
                Row = storage;
                Rows.Multiply(a, b, Row);
            }
            else
            {
                Rows.AddProduct(a, b, Row);
            }
        }
    }
}

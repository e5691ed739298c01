using System.Runtime.InteropServices;

namespace Pyerrors.Formulas;

/// <summary>
/// Walks the tape once for all points, with a row of numbers at each node. What no active name enters is computed once,
/// and what is the same at all points once for each call. The Jacobian is one sweep back along the tape.
/// </summary>
internal sealed partial class TapeBatch : BatchEvaluator
{
    /// <summary>The most nodes times points. With the rows of the derivatives, that is about 100 MB.</summary>
    private const long MaxEntries = 1 << 22;

    private readonly int rowLength;
    private readonly double[] zeros;
    private readonly double[] ones;
    private readonly double[] minusOnes;
    private readonly double[] probe;

    /// <summary>The nodes that are functions and change with an active name, in the order of the tape.</summary>
    private readonly Cell[] varying;

    /// <summary>
    /// The node of each active name; null for the others, and for a name that the result does not use.
    /// </summary>
    private readonly Cell?[] leaves;

    private readonly Cell result;
    private readonly double[] scratch = new double[MathFunction.MaxArity];
    private bool hasValues;
    private bool hasAdjoints;

    public TapeBatch(Node[] nodes, Evaluator single, double[][] inputs, bool[] active, int count)
        : base(single, inputs, active, count)
    {
        rowLength = Rows.PaddedLength(count);
        zeros = NewRow(0);
        ones = NewRow(1);
        minusOnes = NewRow(-1);
        probe = NewRow();
        leaves = new Cell?[inputs.Length];
        var cells = new Cell[nodes.Length];
        for (int n = 0; n < nodes.Length; n++)
        {
            cells[n] = nodes[n].Function is null ? NewLeaf(nodes[n], active) : NewCall(nodes[n], cells);
        }

        varying = Array.FindAll(cells, cell => cell.Varies && cell.Function is not null);
        result = cells[^1];
    }

    public static bool Suits(Node[] nodes, int count) => count > 0 && (long)nodes.Length * count <= MaxEntries;

    public override void Values(Span<double> values)
    {
        Update();
        result.Value.AsSpan(0, Count).CopyTo(values);
    }

    public override void Jacobian(Span<double> values)
    {
        Values(values);
        UpdateAdjoints();
    }

    public override ReadOnlySpan<double> Derivative(int name) => (leaves[name]?.Adjoint ?? zeros).AsSpan(0, Count);

    private double[] NewRow(double value = 0)
    {
        double[] row = new double[rowLength];
        if (value != 0 || double.IsNegative(value))
        {
            Array.Fill(row, value);
        }

        return row;
    }

    private Cell NewLeaf(Node node, bool[] active)
    {
        if (node.Variable < 0)
        {
            return new(null, [], NewRow(node.Number)) { IsUniform = true };
        }

        double[] input = Inputs[node.Variable];
        Cell leaf = new(null, [], NewRow()) { IsUniform = input.Length == 1, Varies = active[node.Variable] };
        Load(input, leaf.Value);
        if (leaf.Varies)
        {
            leaf.Adjoint = NewRow();
            leaves[node.Variable] = leaf;
        }

        return leaf;
    }

    private Cell NewCall(Node node, Cell[] cells)
    {
        Cell[] arguments = Array.ConvertAll(node.Arguments, n => cells[n]);
        Cell cell = new(node.Function, arguments, NewRow())
        {
            IsUniform = Array.TrueForAll(arguments, argument => argument.IsUniform),
            Varies = Array.Exists(arguments, argument => argument.Varies),
        };
        if (cell.Varies)
        {
            double[][]? known = KnownPartials(cell);
            cell.Adjoint = NewRow();
            cell.Partials = known ?? Array.ConvertAll(arguments, _ => NewRow());
            cell.HasOwnPartials = known is null;
        }
        else
        {
            Compute(cell);
        }

        return cell;
    }

    /// <summary>The derivatives of the commonest functions are rows that are there already.</summary>
    private double[][]? KnownPartials(Cell cell) =>
        cell.Kind switch
        {
            Kind.Add => [ones, ones],
            Kind.Subtract => [ones, minusOnes],
            Kind.Negate => [minusOnes],
            Kind.Multiply => [cell.Arguments[1].Value, cell.Arguments[0].Value],
            Kind.Exp => [cell.Value],
            _ => null,
        };

    /// <summary>
    /// Copies an input into its row, and tells whether that changed it. The padding repeats the last.
    /// </summary>
    private static bool Load(double[] input, double[] row)
    {
        if (MemoryMarshal.AsBytes(input.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(row.AsSpan(0, input.Length))))
        {
            return false;
        }

        input.CopyTo(row, 0);
        row.AsSpan(input.Length).Fill(input[^1]);
        return true;
    }

    /// <summary>Brings the values up to the inputs. A minimiser asks for the Jacobian where it has just been.</summary>
    private void Update()
    {
        foreach (int name in ActiveNames)
        {
            if (leaves[name] is { } leaf && Load(Inputs[name], leaf.Value))
            {
                hasValues = false;
            }
        }

        if (hasValues)
        {
            return;
        }

        foreach (Cell cell in varying)
        {
            Compute(cell);
        }

        hasValues = true;
        hasAdjoints = false;
    }

    private void Compute(Cell cell)
    {
        double[] first = cell.Arguments[0].Value;
        double[] last = cell.Arguments[^1].Value;
        switch (cell.Kind)
        {
            case Kind.Add:
                Rows.Add(first, last, cell.Value);
                break;
            case Kind.Subtract:
                Rows.Subtract(first, last, cell.Value);
                break;
            case Kind.Negate:
                Rows.Multiply(first, minusOnes, cell.Value);
                break;
            case Kind.Multiply:
                Rows.Multiply(first, last, cell.Value);
                break;
            case Kind.Divide when !cell.IsUniform:
                Rows.Divide(first, last, cell.Value);
                break;
            case Kind.Exp when !cell.IsUniform:
                Rows.Exp(first, cell.Value);
                break;
            default:
                for (int i = 0; i < Distinct(cell); i++)
                {
                    cell.Value[i] = cell.Function!.Value(Gather(cell, i));
                }

                RepeatLast(cell, cell.Value);
                break;
        }
    }

    /// <summary>At how many points a node has to be computed.</summary>
    private int Distinct(Cell cell) => cell.IsUniform ? 1 : Count;

    private void RepeatLast(Cell cell, double[] row) => row.AsSpan(Distinct(cell)).Fill(row[Distinct(cell) - 1]);

    /// <summary>A node's arguments at one point, valid until the next call.</summary>
    private Span<double> Gather(Cell cell, int point)
    {
        for (int k = 0; k < cell.Arguments.Length; k++)
        {
            scratch[k] = cell.Arguments[k].Value[point];
        }

        return scratch.AsSpan(0, cell.Arguments.Length);
    }

    private enum Kind
    {
        Other,
        Add,
        Subtract,
        Negate,
        Multiply,
        Divide,
        Exp,
    }

    /// <summary>A node of the tape with its rows.</summary>
    private sealed class Cell(MathFunction? function, Cell[] arguments, double[] value)
    {
        public MathFunction? Function => function;

        public Kind Kind { get; } =
            function?.Name switch
            {
                "+" => Kind.Add,
                "-" => Kind.Subtract,
                "neg" => Kind.Negate,
                "*" => Kind.Multiply,
                "/" => Kind.Divide,
                "exp" => Kind.Exp,
                _ => Kind.Other,
            };

        public Cell[] Arguments => arguments;

        public double[] Value => value;

        /// <summary>Whether it is the same at all points.</summary>
        public bool IsUniform { get; init; }

        /// <summary>Whether it changes with an active name. Only then does it have the rows below.</summary>
        public bool Varies { get; init; }

        /// <summary>The derivative of the result by this node.</summary>
        public double[] Adjoint { get; set; } = [];

        /// <summary>The derivative of this node by each of its arguments.</summary>
        public double[][] Partials { get; set; } = [];

        /// <summary>Whether those have to be computed.</summary>
        public bool HasOwnPartials { get; set; }

        /// <summary>The derivative of <see cref="Value"/> by the name at hand, for the Hessian.</summary>
        public SparseRow Slope { get; } = new();

        /// <summary>The derivative of <see cref="Adjoint"/> by the name at hand.</summary>
        public SparseRow AdjointSlope { get; } = new();
    }
}

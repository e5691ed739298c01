namespace Pyerrors.IO;

/// <summary>
/// A propagator or vertex for non-perturbative renormalisation, with its momenta. The indices are spin, spin, colour,
/// colour, and a four-quark vertex has two such sets.
/// </summary>
public sealed class NprTensor
{
    private readonly int[] shape;
    private readonly CObs[] entries;

    internal NprTensor(
        string name,
        int[] shape,
        CObs[] entries,
        IEnumerable<double>? momentumIn,
        IEnumerable<double>? momentumOut
    )
    {
        Name = name;
        this.shape = shape;
        this.entries = entries;
        MomentumIn = momentumIn?.ToList().AsReadOnly();
        MomentumOut = momentumOut?.ToList().AsReadOnly();
    }

    /// <summary>The gamma matrix or the vertex, such as Gamma5 or VA.</summary>
    public string Name { get; }

    /// <summary>The extent of each index.</summary>
    public IReadOnlyList<int> Shape => Array.AsReadOnly(shape);

    /// <summary>The incoming momentum, as the file has it.</summary>
    public IReadOnlyList<double>? MomentumIn { get; }

    /// <summary>The outgoing momentum; null for an external leg.</summary>
    public IReadOnlyList<double>? MomentumOut { get; }

    /// <summary>An entry of a propagator or bilinear.</summary>
    public CObs this[int spin1, int spin2, int colour1, int colour2] => At([spin1, spin2, colour1, colour2]);

    /// <summary>An entry of a four-quark vertex.</summary>
    public CObs this[int spin1, int spin2, int colour1, int colour2, int spin3, int spin4, int colour3, int colour4] =>
        At([spin1, spin2, colour1, colour2, spin3, spin4, colour3, colour4]);

    /// <inheritdoc cref="Multiply"/>
    public static NprTensor operator *(NprTensor left, NprTensor right) => Multiply(left, right);

    /// <summary>
    /// The product in spin and colour. Momenta that both have must agree, and the product has those of either.
    /// </summary>
    public static NprTensor Multiply(NprTensor left, NprTensor right)
    {
        Fault.NotNull(left);
        Fault.NotNull(right);
        IReadOnlyList<double>? incoming = Common(left.MomentumIn, right.MomentumIn, "incoming");
        IReadOnlyList<double>? outgoing = Common(left.MomentumOut, right.MomentumOut, "outgoing");
        return left.Like($"{left.Name} * {right.Name}", left.ToMatrix() * right.ToMatrix(), incoming, outgoing);
    }

    /// <summary>
    /// The matrix of a propagator or bilinear, 12 x 12 in QCD, whose index is spin · colours + colour.
    /// </summary>
    public CObsMatrix ToMatrix()
    {
        int colours = shape[2];
        int size = shape[0] * colours;
        var matrix = new CObs[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                matrix[(i * size) + j] = this[i / colours, j / colours, i % colours, j % colours];
            }
        }

        return CObsMatrix.Create(size, size, matrix);
    }

    /// <summary>The entries as an array of <see cref="CObs"/> with one dimension for each index.</summary>
    public Array ToArray() => Tensor.ToArray(shape, k => entries[k]);

    /// <summary>The inverse in spin and colour, with the same momenta. It amputates a leg.</summary>
    public NprTensor Inverse() => Like($"{Name}^-1", ToMatrix().Inverse(), MomentumIn, MomentumOut);

    /// <summary>The same entries with the momenta exchanged, which is what pyerrors calls g5H.</summary>
    public NprTensor SwapMomenta() => new(Name, shape, entries, MomentumOut, MomentumIn);

    /// <summary>The name, the shape and the momenta.</summary>
    public override string ToString() =>
        $"{Name} {string.Join('x', shape)}, in {Show(MomentumIn)}, out {Show(MomentumOut)}";

    private static string Show(IReadOnlyList<double>? momentum) =>
        momentum is null ? "none" : $"({string.Join(' ', momentum.Select(p => FormattableString.Invariant($"{p}")))})";

    private static IReadOnlyList<double>? Common(IReadOnlyList<double>? left, IReadOnlyList<double>? right, string role)
    {
        if (left is not null && right is not null && !GridArray.AreClose(left, right))
        {
            throw Fault.Data("DifferentMomenta", $"The {role} momenta differ: {Show(left)} and {Show(right)}.");
        }

        return left ?? right;
    }

    private NprTensor Like(
        string name,
        CObsMatrix matrix,
        IReadOnlyList<double>? incoming,
        IReadOnlyList<double>? outgoing
    )
    {
        int colours = shape[2];
        CObs Entry(int position)
        {
            int[] indices = Tensor.Indices(position, shape);
            return matrix[(indices[0] * colours) + indices[2], (indices[1] * colours) + indices[3]];
        }

        return new(name, shape, [.. Enumerable.Range(0, entries.Length).Select(Entry)], incoming, outgoing);
    }

    private CObs At(int[] indices)
    {
        bool isInside = indices.Zip(shape).All(pair => pair.First >= 0 && pair.First < pair.Second);
        if (indices.Length != shape.Length || !isInside)
        {
            throw Fault.Argument(
                "OutOfRange",
                $"{Name} is a tensor of {string.Join(" x ", shape)}, and has no entry [{string.Join(", ", indices)}]."
            );
        }

        int position = 0;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            position = (position * shape[axis]) + indices[axis];
        }

        return entries[position];
    }
}

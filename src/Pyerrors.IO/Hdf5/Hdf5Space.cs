namespace Pyerrors.IO;

/// <summary>The shape of a dataset or an attribute, and the shape that it may grow to.</summary>
internal sealed record Hdf5Space(long[] Shape, long[] MaxShape)
{
    public const long Unlimited = -1;

    /// <summary>The kind of space that has no element at all.</summary>
    private const int Null = 2;

    public static Hdf5Space Read(Hdf5Block block)
    {
        int version = block.Byte();
        int rank = block.Byte();
        bool hasMaximum = (block.Byte() & 1) != 0;
        block.Require(version is 1 or 2 && rank <= StoredArray.MaxRank, "An array has an impossible shape.");
        if (version == 1)
        {
            block.Skip(5);
        }
        else if (block.Byte() == Null)
        {
            return new([0], [0]);
        }

        long[] shape = new long[rank];
        for (int axis = 0; axis < rank; axis++)
        {
            shape[axis] = block.Length();
        }

        long[] maximum = [.. shape];
        for (int axis = 0; hasMaximum && axis < rank; axis++)
        {
            maximum[axis] = block.NumberOrNone(block.Source.LengthSize);
            block.Require(
                maximum[axis] == Unlimited || shape[axis] <= maximum[axis],
                "An array is larger than its own maximum."
            );
        }

        return new(shape, maximum);
    }
}

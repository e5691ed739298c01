using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Multiplies by powers of two, which is exact. A calculation whose steps would leave the range of a double runs on
/// numbers near 1 instead, and its result is scaled back.
/// </summary>
internal static class Rescaling
{
    /// <summary>A power of two up to this one, and its reciprocal, are normal numbers.</summary>
    private const int LargestStep = 1000;

    /// <summary>The exponent of the largest entry; 0 if all are zero.</summary>
    public static int Exponent(this ObsMatrix matrix) => Math.ILogB(Dense.Scale(matrix.GetValues()));

    public static ObsMatrix TimesPowerOfTwo(this ObsMatrix matrix, int exponent) =>
        ObsMatrix.Create(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j].TimesPowerOfTwo(exponent));

    public static Obs TimesPowerOfTwo(this Obs obs, int exponent)
    {
        while (exponent != 0)
        {
            int step = Math.Clamp(exponent, -LargestStep, LargestStep);
            obs = ObsArithmetic.Apply(Operation.Multiply, obs, Math.ScaleB(1, step));
            exponent -= step;
        }

        return obs;
    }
}

using Pyerrors.Numerics;

namespace Pyerrors;

// Whether a result is zero cannot be told from its size: 5e-12 may be a signal, and 16384 the rounding of 1e20 − 1e20.
// So an observable remembers how large the terms were that it was computed from.
public sealed partial class Obs
{
    /// <summary>A result this far below its terms has at most ten significant bits, and counts as rounding.</summary>
    private const double Rounding = 1.0 / (1L << 42);

    /// <summary>Two results that agree to ten digits count as equal, which leaves room for files and solvers.</summary>
    private const double Agreement = 1e-10;

    /// <summary>Fluctuations below this fraction of the terms are the last few bits of them.</summary>
    private const double Noise = 1e-14;

    /// <summary>
    /// The most cancellation that is handed on by a result that survived it. Without a bound the estimate would grow
    /// with every step of a recurrence, however stable that is.
    /// </summary>
    private const double RememberedCancellation = 1e3;

    /// <summary>
    /// The size of the largest term that the value was computed from, to which its rounding error is proportional.
    /// It is at least the size of the value and of a sample.
    /// </summary>
    internal double Magnitude
    {
        get => Math.Max(field, Math.Max(Math.Abs(Value), FirstFluctuation));
        init
        {
            double size = Math.Abs(Value);
            bool hasSurvived = size > Agreement * value;
            double remembered = hasSurvived ? Math.Min(value, RememberedCancellation * size) : value;
            field = double.IsFinite(remembered) ? remembered : 0;
        }
    }

    /// <summary>
    /// Whether the error is zero, or only rounding, as on the slice that a correlator was normalised at.
    /// </summary>
    internal bool HasOnlyRoundingNoise => FluctuatesWithin(Noise * Magnitude);

    /// <summary>
    /// Whether the value, every fluctuation and the error from every external input vanish to ten digits of the terms
    /// that it was computed from. Ask it of the difference of two results that should be the same.
    /// </summary>
    public bool IsZero() => IsZero(Agreement * Magnitude);

    /// <summary>
    /// Whether the value, every fluctuation and the error from every external input are within
    /// <paramref name="tolerance"/> of zero, in the observable's own unit.
    /// </summary>
    public bool IsZero(double tolerance = 1e-10) => Math.Abs(Value) <= tolerance && FluctuatesWithin(tolerance);

    /// <summary>
    /// Whether the value is within <paramref name="sigma"/> errors of zero, or the observable is only the rounding of
    /// the terms that it was computed from.
    /// </summary>
    public bool IsZeroWithinError(double sigma = 1) => Math.Abs(Value) <= sigma * Error || IsZero(Rounding * Magnitude);

    /// <summary>
    /// Whether anything beyond rounding fluctuates on an ensemble, within its replicas or between them.
    /// </summary>
    internal bool VariesOn(int ensemble) => !Vectors.IsZero(Entries(ensemble), Noise * Magnitude);

    private bool FluctuatesWithin(double tolerance)
    {
        for (int e = 0; e < Layout.Ensembles.Length; e++)
        {
            if (!Vectors.IsZero(Deltas(e), tolerance))
            {
                return false;
            }
        }

        for (int k = 0; k < Layout.Inputs.Length; k++)
        {
            if (!(InputError(k) <= tolerance))
            {
                return false;
            }
        }

        return true;
    }
}

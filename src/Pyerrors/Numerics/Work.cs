using System.Runtime.ExceptionServices;

namespace Pyerrors.Numerics;

/// <summary>
/// Spreads work over the cores. Callers fix the pieces themselves, so no result depends on the number of threads.
/// </summary>
internal static class Work
{
    /// <summary>Below about this many multiplications, waking another thread costs more than it saves.</summary>
    private const long WorthSharing = 1_000_000;

    public static bool IsWorthSharing(int count, long totalCost) =>
        count > 1 && totalCost >= WorthSharing && Environment.ProcessorCount > 1;

    /// <summary>
    /// Runs <paramref name="piece"/> for 0 to count − 1. If pieces throw, the exception of the lowest one is rethrown
    /// as it is.
    /// </summary>
    public static void For(int count, long totalCost, Action<int> piece)
    {
        if (!IsWorthSharing(count, totalCost))
        {
            for (int i = 0; i < count; i++)
            {
                piece(i);
            }

            return;
        }

        var failures = new Exception?[count];
        Parallel.For(
            0,
            count,
            (i, loop) =>
            {
                try
                {
                    piece(i);
                }
                catch (Exception failure)
                {
                    failures[i] = failure;
                    loop.Break();
                }
            }
        );
        Exception? first = Array.Find(failures, failure => failure is not null);
        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}

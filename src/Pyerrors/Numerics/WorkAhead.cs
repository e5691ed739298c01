using System.Runtime.ExceptionServices;

namespace Pyerrors.Numerics;

/// <summary>
/// Pieces of work that other cores do in order, while their owner uses those that are done. The owner joins in when it
/// would have to wait, so it never depends on a free thread.
/// </summary>
internal sealed class WorkAhead
{
    private readonly Action<int> piece;
    private readonly bool[] isDone;
    private readonly Exception?[] failures;
    private int taken;

    /// <summary>Starts <paramref name="piece"/> for 0 to count − 1. The cost is as for <see cref="Work.For"/>.</summary>
    public WorkAhead(int count, long totalCost, Action<int> piece)
    {
        this.piece = piece;
        isDone = new bool[count];
        failures = new Exception?[count];
        int threads = Work.IsWorthSharing(count, totalCost) ? Math.Min(count, Environment.ProcessorCount) : 1;
        for (int helper = 1; helper < threads; helper++)
        {
            ThreadPool.QueueUserWorkItem(_ => RunTheRest());
        }
    }

    /// <summary>Returns when a piece is done, and rethrows what it threw.</summary>
    public void WaitFor(int index)
    {
        Await(index);
        if (failures[index] is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>Returns when all pieces are done, so that what they read may change.</summary>
    public void Finish()
    {
        for (int index = 0; index < isDone.Length; index++)
        {
            Await(index);
        }
    }

    private void Await(int index)
    {
        SpinWait pause = default;
        while (!Volatile.Read(ref isDone[index]))
        {
            if (!TryRunNext())
            {
                // Another thread is in this piece, which takes far less than the shortest sleep.
                pause.SpinOnce(sleep1Threshold: -1);
            }
        }
    }

    private void RunTheRest()
    {
        while (TryRunNext())
        {
            // Each call does one piece.
        }
    }

    private bool TryRunNext()
    {
        int index = Volatile.Read(ref taken) < isDone.Length ? Interlocked.Increment(ref taken) - 1 : isDone.Length;
        if (index >= isDone.Length)
        {
            return false;
        }

        try
        {
            piece(index);
        }
        catch (Exception failure)
        {
            failures[index] = failure;
        }

        Volatile.Write(ref isDone[index], true);
        return true;
    }
}

using Pyerrors.Numerics;

namespace Pyerrors.Tests;

public class WorkAheadTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(long.MaxValue)]
    public void Each_piece_is_done_once_and_before_its_owner_goes_on(long cost)
    {
        int[] runs = new int[5000];
        WorkAhead work = new(runs.Length, cost, k => Interlocked.Increment(ref runs[k]));
        for (int k = 0; k < runs.Length / 2; k++)
        {
            work.WaitFor(k);
            Assert.Equal(1, runs[k]);
        }

        work.Finish();
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void A_failure_reaches_only_who_waits_for_that_piece()
    {
        WorkAhead work = new(100, long.MaxValue, k => ArgumentOutOfRangeException.ThrowIfEqual(k, 40));
        work.Finish();
        work.WaitFor(41);
        Assert.Throws<ArgumentOutOfRangeException>(() => work.WaitFor(40));
    }
}

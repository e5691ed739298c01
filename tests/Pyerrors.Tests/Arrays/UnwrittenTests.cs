using Pyerrors.IO;
using Pyerrors.Tests.Codes;

namespace Pyerrors.Tests.Arrays;

/// <summary>
/// Parts that a run reserved and never wrote. The fixtures are from h5py 3.7, in both forms of HDF5.
/// Their datasets have 12 configurations and a fill value, and all but 'charge' were written only up to the tenth.
/// </summary>
public sealed class UnwrittenTests : MadeFiles
{
    [Theory]
    [InlineData("contiguous", "", "only the fill value -1 on the configurations 11 to 12", "-SkipLast 2")]
    [InlineData("chunked", "", "only the fill value -1 on the configurations 11 to 12", "-SkipLast 2")]
    [InlineData("counts", "", "only the fill value -999 on the configurations 11 to 12", "-SkipLast 2")]
    [InlineData("complex", "", "only the fill value (-1, 2) on the configurations 11 to 12", "-SkipLast 2")]
    [InlineData("sources", "configuration average time", "11 to 12", "fill value 0.1 at the index 2")]
    [InlineData("killed", "", "11 to 12", "in a part of configuration 10")]
    public void A_declared_fill_value_is_named(string dataset, string axes, string first, string second)
    {
        foreach (string file in new[] { "fill-classic.h5.gz", "fill-newest.h5.gz" })
        {
            Warnings.Clear();
            ObsArray.Read([Fixture($"arrays/{file}")], Options(axes) with { Datasets = [dataset] }, Context);
            Says(first, second);
        }
    }

    [Fact]
    public void A_fill_value_amid_the_values_of_a_charge_is_a_measurement()
    {
        ObsArray.Read([Fixture("arrays/fill-newest.h5.gz")], new() { Datasets = ["charge"] }, Context);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_advised_cut_gives_the_written_samples_and_no_warning()
    {
        double[] numbers = Table([10], at => at[0] is > 0 and < 7);
        Read([10], numbers, new() { Skip = [1], SkipLast = [1] });
        Says("configurations 8 to 9", "-SkipLast 3");
        HasSamples(numbers[1..7], (Obs)Read([10], numbers, new() { Skip = [1], SkipLast = [3] }));
        Assert.Empty(Warnings);
        Read([10], numbers, new() { SkipLast = [3] });
        Says("configuration 1.", "-Skip 1");
    }

    [Theory]
    [InlineData("configuration time", 0)]
    [InlineData("time configuration", 1)]
    [InlineData("average configuration", 1)]
    public void A_hole_is_named_along_any_axis(string axes, int axis)
    {
        Read([70, 70], Table([70, 70], at => at[axis] is not (4 or (>= 60 and < 66))), Options(axes));
        Says("only zeros on the configurations 5, 61 to 66", "Select-Obs -Exclude");
        Assert.Single(Warnings);
    }

    [Fact]
    public void Zeros_only_at_the_end_give_a_warning()
    {
        Read([6], [1, 0, -1, 1, 0, 0], new());
        Assert.Empty(Warnings);
        Read([8], [1, 2, 4, 8, 16, 32, 0, 0], new());
        Assert.Contains("-SkipLast 2", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_hole_in_counts_far_from_zero_is_named()
    {
        Read([8], [510, 498, 0, 0, 505, 498, 520, 505], new());
        Says("3 to 4");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unwritten_index_of_an_average_is_named(bool isFortran)
    {
        int[] shape = [2, 9, 3, 4];
        double[] numbers = isFortran ? Table([4, 3, 9, 2], at => at[0] != 3) : Table(shape, at => at[3] != 3);
        string file = Write("a.npy", Npy(shape, numbers, isFortran: isFortran));
        ObsArray.Read([file], Options("average configuration time average"), Context);
        Says("the index 3 of its averaged axis 3", "-Axes");
        Assert.Single(Warnings);
    }

    [Fact]
    public void A_configuration_with_half_its_sources_is_named()
    {
        Read([9, 4, 3], Table([9, 4, 3], at => at[0] < 8 || at[1] < 2), Options("configuration average time"));
        Says("in a part of configuration 9", "-SkipLast 1");
    }

    [Fact]
    public void Files_of_single_configurations_give_one_warning_for_each_fault()
    {
        string File(int n) =>
            Write($"run/c.{n}.npy", Npy([3, 2], Table([3, 2], at => n != 30 && at[0] != 1).Select(x => n * x)));

        ArrayOptions options = Options("average time") with { Ensemble = "A", FilePerConfiguration = true };
        ObsArray.Read([.. Numbers(10, 8, step: 10).Select(File)], options, Context);
        Says("on configuration 30", "the index 1");
        Assert.Equal(2, Warnings.Count);
    }

    [Fact]
    public void A_replica_of_zeros_is_named_beside_one_of_measurements()
    {
        string[] files =
        [
            Write("A_r1.npy", Npy([9], Table([9], _ => true))),
            Write("A_r2.npy", Npy([9], new double[9])),
        ];
        ObsArray.Read(files, context: Context);
        Says("A_r2.npy", "every configuration");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.0137)]
    public void Zeros_of_a_discrete_quantity_are_measurements(double unit)
    {
        int[][] histories =
        [
            [1, 0, -1, 1, 0, 0, 1, -1],
            [1, 1, 0, 0, 0, 0, 1, 1],
            [0, 0, 0, 2, 2, 3, 3, 3],
            [0, 0, 0, 0, 0, 0, 0, 0],
        ];
        foreach (int[] charge in histories)
        {
            Read([8], [.. charge.Select(q => q * unit)], new());
            Assert.Empty(Warnings);
        }
    }

    [Fact]
    public void Rare_events_in_an_average_are_measurements()
    {
        double[] events = [.. Table([9, 6], at => at is [2, 1] or [8, 4]).Select(x => (double)Math.Sign(x))];
        Read([9, 6], events, Options("configuration average"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("configuration time")]
    [InlineData("configuration average")]
    public void A_correlator_may_vanish_on_its_boundaries(string axes)
    {
        Read([9, 6], Table([9, 6], at => at[1] is > 0 and < 5), Options(axes));
        Assert.Empty(Warnings);
    }

    private static ArrayOptions Options(string axes) =>
        new() { Axes = [.. axes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ArrayAxis.Parse)] };

    /// <summary>Numbers near 5 that all differ, and zeros at the indices that were not written.</summary>
    private static double[] Table(int[] shape, Func<int[], bool> isWritten)
    {
        double[] numbers = new double[shape.Aggregate((a, b) => a * b)];
        for (int position = 0; position < numbers.Length; position++)
        {
            int[] at = new int[shape.Length];
            int rest = position;
            for (int axis = shape.Length - 1; axis >= 0; axis--)
            {
                (rest, at[axis]) = Math.DivRem(rest, shape[axis]);
            }

            numbers[position] = isWritten(at) ? 5 + Math.Sin(position + 1) : 0;
        }

        return numbers;
    }

    private Quantity Read(int[] shape, double[] numbers, ArrayOptions options)
    {
        Warnings.Clear();
        return ObsArray.Read([Write("a.npy", Npy(shape, numbers))], options, Context).Single();
    }

    private void Says(params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, string.Join('\n', Warnings), StringComparison.Ordinal));
}

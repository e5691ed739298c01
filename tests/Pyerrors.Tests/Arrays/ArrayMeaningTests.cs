using PureHDF;
using Pyerrors.IO;
using Pyerrors.Tests.Codes;

namespace Pyerrors.Tests.Arrays;

public sealed class ArrayMeaningTests : MadeFiles
{
    private static readonly double[] Six = [1, 2, 4, 8, 16, 32];

    /// <summary>The digits of an element are its indices, so each sample shows where it came from.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_axis_can_be_named_picked_or_averaged_in_either_order(bool isFortran)
    {
        int[] shape = [2, 6, 3, 2, 4];
        double Digits(int position)
        {
            double number = 0;
            foreach (int axis in isFortran ? Numbers(0, 5) : Numbers(4, 5, step: -1))
            {
                number += (position % shape[axis]) * Math.Pow(10, 4 - axis);
                position /= shape[axis];
            }

            return number;
        }

        string file = Write("a.npy", Npy(shape, Numbers(0, 288).Select(Digits), isFortran: isFortran));
        Quantity Read(string axes) => ObsArray.Read([file], new() { Axes = Axes(axes) }).Single();
        IEnumerable<double> With(double digits) => Numbers(0, 6).Select(n => digits + (1000 * n));

        HasSamples(With(10203), ((MatrixCorr)Read("column configuration time row 3"))[2]![0, 1]);
        HasSamples(With(5000 + 100 + 10 + 2), ((Corr)Read("average configuration average 1 time"))[2]!);
        HasSamples(With(10000 + 200 + 5 + 3), ((ObsMatrix)Read("1 configuration row average column"))[2, 3]);
        HasSamples(With(10213), (Obs)Read("1 Configuration 2 1 3"));
        Refuses("AmbiguousFormat", () => ObsArray.Read([file]), "2 x 6 x 3 x 2 x 4", "-Axes");
        Refuses("ShapeMismatch", () => Read("configuration time"), "2 axes");
        Refuses("OutOfRange", () => Read("2 configuration 0 0 0"), "0 to 1");
        Refuses("BadOption", () => Read("0 configuration row 0 0"), "row and column");
        Refuses("BadOption", () => Read("0 0 0 0 time"), "'configuration'");
        Refuses("BadOption", () => Read("0 config 0 0 time"), "'config'");
    }

    [Fact]
    public void Complex_numbers_give_the_complex_kind_of_each_result()
    {
        string file = Write("a.npy", Npy([6, 3, 2, 2], Numbers(0, 144).Select(i => (double)i), "<c16"));
        Quantity Read(string axes) => ObsArray.Read([file], new() { Axes = Axes(axes) }).Single();
        IEnumerable<double> expected = Numbers(0, 6).Select(n => (24.0 * n) + 16 + 2 + 1);

        ComplexMatrixCorr corr = Assert.IsType<ComplexMatrixCorr>(Read("configuration time row column"));
        Assert.Equal("a", corr.Tag);
        HasSamples(expected, corr[2]![0, 1].Imaginary);
        HasSamples(expected, ((CObsMatrix)Read("configuration 2 row column"))[0, 1].Imaginary);
        HasSamples(expected, ((ComplexCorr)Read("configuration time 0 1"))[2]!.Imaginary);
        HasSamples(expected, ((CObs)Read("configuration 2 0 1")).Imaginary);
    }

    [Fact]
    public void Names_keep_their_order_and_wildcards_give_natural_order()
    {
        string file = Hdf5(
            "a.h5",
            new()
            {
                ["p"] = new H5Group { ["n10"] = Six, ["n2"] = Six },
                ["Q"] = Six,
                ["beta"] = 3.4,
            }
        );
        IEnumerable<string> Tags(params string[] names) =>
            ObsArray.Read([file], new() { Datasets = names }, Context).Select(result => result.Tag);

        Assert.Equal(["p/n10", "Q", "p/n2", "p/n10"], Tags("/p/n10", "q", "p/*"));
        Assert.Empty(Warnings);
        Assert.Equal(["Q", "p/n2", "p/n10"], Tags());
        Assert.Contains("'beta'", Assert.Single(Warnings), StringComparison.Ordinal);
        Refuses("NoMatch", () => Tags("Q", "k*"), "'k*'", "'p/n2'");
        Assert.Equal("Q (6) float64", ObsArray.List(file)[0].ToString());
    }

    [Fact]
    public void Files_are_replicas_in_natural_order_each_with_its_own_cut()
    {
        string[] files = [Write("E_r2.npy", Npy([6], Six)), Write("E_r10.npy", Npy([8], [0, 0, .. Six]))];
        var obs = (Obs)ObsArray.Read(files, new() { Skip = [1, 2] }).Single();
        Assert.Equal(["E|r2", "E|r10"], obs.Replicas.Select(replica => replica.Name));
        Assert.Equal(Numbers(2, 5), obs.Replicas[0].Configurations);
        HasSamples(Six[1..], obs);
        HasSamples(Six, obs, replica: 1);
        Refuses("TooFewSamples", () => ObsArray.Read(files, new() { Skip = [2] }), "E_r2.npy");
        Refuses("ShapeMismatch", () => ObsArray.Read([files[0], Write("E_r3.npy", Npy([6, 1], Six))]), "6 x 1");
    }

    [Fact]
    public void A_file_for_each_configuration_is_numbered_by_its_name()
    {
        int[] numbers = [5, 10, 20, 25, 30, 100];
        string[] files = [.. numbers.Select(n => Write($"r1/c.{n}.npy", Npy([2, 2], [n, 1, n + 2, 1])))];
        ArrayOptions options = new()
        {
            Ensemble = "A",
            FilePerConfiguration = true,
            Axes = Axes("average time"),
            Skip = [1],
        };
        Obs first = ((Corr)ObsArray.Read(files, options).Single())[0]!;
        Assert.Equal(numbers[1..], first.Replicas[0].Configurations);
        HasSamples(numbers[1..].Select(n => n + 1.0), first);
    }

    [Theory]
    [InlineData(20, new[] { 10, 20, 30, 40, 60 })]
    [InlineData(0, new[] { 10, 30, 40, 60, 100 })]
    public void The_last_of_unsorted_configurations_is_the_highest_or_else_the_unfilled(int last, int[] kept)
    {
        double[] numbers = [10, 100, 30, 40, 60, last];
        string file = Hdf5("a.h5", new() { ["Q"] = numbers, ["cfg"] = numbers });
        var obs = (Obs)ObsArray.Read([file], new() { ConfigurationDataset = "cfg", SkipLast = [1] }).Single();
        Assert.Equal(kept, obs.Replicas[0].Configurations);
        HasSamples(kept.Select(number => (double)number), obs);
    }

    [Theory]
    [InlineData("A_r1.h5", "A|r1")]
    [InlineData("run.hdf5", "run")]
    public void One_HDF5_file_is_named_as_a_text_file_would_be(string file, string replica)
    {
        var obs = (Obs)ObsArray.Read([Hdf5(file, new() { ["Q"] = Six })]).Single();
        Assert.Equal(replica, obs.Replicas[0].Name);
    }

    [Fact]
    public void A_dataset_gives_the_configuration_numbers_in_any_order()
    {
        Obs Read(double[] numbers, int skip = 0)
        {
            string file = Hdf5("a.h5", new() { ["Q"] = Six, ["cfg"] = numbers });
            return (Obs)ObsArray.Read([file], new() { ConfigurationDataset = "cfg", Skip = [skip] }).Single();
        }

        Obs sorted = Read([10, 100, 20, 30, 40, 60], skip: 1);
        Assert.Equal([20, 30, 40, 60, 100], sorted.Replicas[0].Configurations);
        HasSamples([4, 8, 16, 32, 2], sorted);
        Refuses("RepeatedConfiguration", () => Read([1, 2, 3, 2, 3, 4]), "restarted");
        Refuses("NotAnInteger", () => Read([1, 2, 3.5, 4, 5, 6]), "3.5");
        Refuses("ShapeMismatch", () => Read([1, 2, 3, 4, 5]), "6 configurations");
    }

    [Fact]
    public void A_slice_of_NaN_is_undefined_but_a_single_NaN_is_an_error()
    {
        double[] numbers = [.. Six.SelectMany(x => new[] { double.NaN, x })];
        Assert.Null(((Corr)ObsArray.Read([Write("a.npy", Npy([6, 2], numbers))], context: Context)[0])[0]);
        Assert.Contains("undefined", Assert.Single(Warnings), StringComparison.Ordinal);
        numbers[5] = double.NaN;
        Refuses("NotFinite", () => ObsArray.Read([Write("a.npy", Npy([6, 2], numbers))]), "Configuration 3", "time 1");
    }

    private static ArrayAxis[] Axes(string names) => [.. names.Split(' ').Select(ArrayAxis.Parse)];

    private string Hdf5(string name, H5File content)
    {
        string path = Write(name, "");
        content.Write(path);
        return path;
    }
}

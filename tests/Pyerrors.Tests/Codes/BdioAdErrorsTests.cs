using Pyerrors.IO;
using Pyerrors.IO.Wire;

namespace Pyerrors.Tests.Codes;

/// <summary>
/// A file from <c>write_uwreal</c> of ADerrors.jl, run on the BDIO C library in place of BDIO.jl. It was opened again
/// to append the last four records. With <c>s</c> for <see cref="Samples"/>, they are:
/// <code>
/// a = uwreal(s(1001, 24), "A")
/// u = uwreal(s(1002, 21), "U", ["R0", "Rep 1", "Last rep"], [8, 7, 6])
/// i = uwreal(s(1003, 14), 12, [8, 6])
/// uwreal(s(1004, 12), "G", ["Gr1", "Gr2"], [10, 14], collect(2:2:24), 24)
/// uwreal(s(1005, 6), "A", [1, 2, 5, 11, 12, 20], 24)
/// za = uwreal([0.75, 0.01], "ZA")
/// c1, c2 = cobs([1.0, 2.0], [0.04 0.01; 0.01 0.09], "Z")
/// za * log(a + i) / u + c2
/// </code>
/// </summary>
public sealed class BdioAdErrorsTests : MadeFiles
{
    private readonly Obs[] stored = Bdio.ReadObservables(Fixture("bdio/aderrors.bdio"));

    [Fact]
    public void Samples_come_back_on_their_replicas_and_configurations()
    {
        Assert.Equal(9, stored.Length);
        Has(stored[0], 1001, ("A|r0", Numbers(1, 24)));
        Has(stored[1], 1002, ("U|R0", Numbers(1, 8)), ("U|Rep 1", Numbers(1, 7)), ("U|Last rep", Numbers(1, 6)));
        Has(stored[2], 1003, ("12|r0", Numbers(1, 8)), ("12|r1", Numbers(1, 6)));
        Has(stored[3], 1004, ("G|r1", Numbers(2, 5, 2)), ("G|r2", Numbers(2, 7, 2)));
        Has(stored[4], 1005, ("A|r0", [1, 2, 5, 11, 12, 20]));
    }

    [Fact]
    public void The_error_at_a_fixed_window_is_that_of_ADerrors_with_the_correction_of_its_bias()
    {
        // ADerrors counts the lag 0 in its window, which was 3.
        Near(1.5110096102825719, stored[0].Value);
        Near(0.06022419694422576 * Math.Sqrt(1 + (5.0 / 24)), stored[0].WithSettings(s => s with { Window = 2 }).Error);
    }

    [Fact]
    public void External_inputs_and_results_keep_their_correlations()
    {
        Near(0.01, stored[5].Error);
        Near(0.2, stored[6].Error);
        Near(0.3, stored[7].Error);
        Near(Math.Sqrt(0.04 + 0.09 + 0.02), (stored[6] + stored[7]).Error);
        Near(2.5697360713530486, stored[8].Value);
        Same((stored[5] * (stored[0] + stored[2]).Log() / stored[1]) + stored[7], stored[8], 1e-12);
    }

    [Fact]
    public void An_export_has_the_replicas_in_the_order_of_the_file_that_they_came_from()
    {
        Obs result = stored[1] * stored[1];
        string path = Path.Combine(Folder, "a.bdio");
        Bdio.WriteObservables(path, [result]);
        Obs[] copies = [result, Bdio.ReadObservables(path)[0], (Obs)ObsWire.Decode(ObsWire.Encode(result))];
        double[] expected = [.. Samples(1002, 21).Select(x => 2 * stored[1].Value * (x - stored[1].Value))];
        foreach (Obs copy in copies)
        {
            Same(result, copy, 1e-12);
            byte[] record = AdErrorsWriter.Encode(copy);
            Assert.Equal(Ints(1, 21, 3, 8, 7, 6), record[8..32]);
            Assert.True(record.AsSpan().IndexOf("R0\0Rep 1\0Last rep\0"u8) > 0);

            // The fluctuations follow the id and the settings of the analysis.
            Assert.All(expected, (delta, i) => Near(delta, BitConverter.ToDouble(record, 56 + (8 * i))));
        }
    }

    /// <summary>Numbers from 1 to 2, by the generator of Park and Miller.</summary>
    private static double[] Samples(long seed, int count)
    {
        double[] samples = new double[count];
        for (int i = 0; i < count; i++)
        {
            seed = 48271 * seed % int.MaxValue;
            samples[i] = 1 + ((double)seed / int.MaxValue);
        }

        return samples;
    }

    private static void Has(Obs obs, int seed, params (string Name, int[] Numbers)[] replicas)
    {
        double[] samples = Samples(seed, replicas.Sum(replica => replica.Numbers.Length));
        Assert.Equal(samples.Length, obs.SampleCount);
        List<Obs> parts = [];
        foreach ((string name, int[] numbers) in replicas)
        {
            Assert.Equal(numbers, obs.Replicas.Single(replica => replica.Name == name).Configurations);
            parts.Add(Obs.FromSamples(samples.AsSpan(0, numbers.Length), name, numbers));
            samples = samples[numbers.Length..];
        }

        Same(Obs.Merge([.. parts]), obs, 1e-12);
    }
}

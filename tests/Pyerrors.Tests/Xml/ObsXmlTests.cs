using Pyerrors.IO;

namespace Pyerrors.Tests;

public sealed class ObsXmlTests : TextFiles
{
    private string Target => Path.Combine(Folder, "out.xml");

    [Theory]
    [InlineData("derived.xml.gz", 1, 51.8846894683803, 5.842916666309)]
    [InlineData("primary.xml.gz", 0, 2.00866225889467, 0.0210837271045)]
    [InlineData("written-dobs.xml.gz", 1, 51.8846894683803, 5.842916666309)]
    [InlineData("written-pobs.xml.gz", 0, 2.00866225889467, 0.0210837271045)]
    public void Stored_files_give_the_numbers_of_pyerrors(string name, int index, double value, double error)
    {
        Obs obs = ObsXml.Read(Fixture($"xml/{name}"))[index];
        Near(value, obs.Value);
        Near(error, obs.Error);
    }

    [Fact]
    public void Dobs_keeps_each_observables_own_sources_tag_and_settings()
    {
        Obs two = Obs.Merge([Sampled(1, replica: "A|r2"), Sampled(2, mean: 1.1, replica: "A|r10")]);
        Obs[] pair = Obs.FromExternal(
            [1, 2],
            new[,]
            {
                { 0.1, 0.02 },
                { 0.02, 0.3 },
            },
            "<Z> & m"
        );
        Obs[] all =
        [
            (two * pair[1]).Log().WithTag("a </symbol> & \u0001 b"),
            Obs.FromSamples([1, 2, 3, 4, 5], "A|r2", [2, 4, 5, 9, 300]).WithSettings(_ => new() { S = 3, Window = 1 }),
            Sampled(3, replica: "B") + pair[0],
            Obs.FromSamples([2, 2, 2, 2, 2], "C"),
            1e15,
        ];
        ObsXml.Write(Target, all);
        foreach ((Obs written, Obs read) in all.Zip(ObsXml.Read(Target), (a, b) => (a, b)))
        {
            Same(written, read, 1e-12);
            Assert.True(written.Layout.Equivalent(read.Layout));
            Assert.Equal(written.Tag, read.Tag);
            Assert.Equal(
                written.Replicas.Select(r => r.Mean),
                read.Replicas.Select(r => r.Mean),
                (a, b) => Math.Abs(a - b) < 1e-13
            );
        }
    }

    [Theory]
    [InlineData(ObsXmlFormat.Dobs)]
    [InlineData(ObsXmlFormat.Pobs)]
    public void Samples_equal_to_zero_or_to_the_mean_survive(ObsXmlFormat format)
    {
        ObsXml.Write(
            Target,
            [Obs.FromSamples([0, 1, -1, 0, 2, -2], "A|r1"), Obs.FromSamples([0, 1, 3, 0, 2, 1], "A|r1")],
            new() { Format = format }
        );
        HasSamples(ObsXml.Read(Target)[0], 0, 1, -1, 0, 2, -2);
        HasSamples(ObsXml.Read(Target)[1], 0, 1, 3, 0, 2, 1);
    }

    [Fact]
    public void A_zero_of_another_writer_is_a_gap_unless_the_row_is_all_zero_or_the_samples_are_discrete()
    {
        IReadOnlyList<Obs> all = ObsXml.Read(
            Save(Dobs("1 0.11 1\n2 0 -1\n3 -0.37 0\n4 0 0\n5 0.2 2\n6 0.06 -2")),
            context: Context
        );
        Assert.Equal([1, 3, 4, 5, 6], ConfigurationsOf(all[0]));
        HasSamples(all[1], 1, -1, 0, 0, 2, -2);
        Assert.Contains("discrete", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("<nr>1", "<nr>2", "Damaged", "<nr>")]
    [InlineData("<nc>0", "<nc>1", "Damaged", "<nc>")]
    [InlineData("6 i f2", "7 i f2", "Damaged", "21 numbers")]
    [InlineData("6 i f2", "999999999 i f999999999", "Damaged", "has 18")]
    [InlineData("6 i f2", "6 i c2", "Unsupported", "'6 i c2'")]
    [InlineData("3 0.3", "3 0,3", "NotANumber", "line 5")]
    [InlineData("3 0.3", "3 nan", "NotANumber", "line 5")]
    [InlineData("3 0.3", "2 0.3", "RepeatedConfiguration", "'A|r1'")]
    [InlineData("</dobs>", "", "Damaged", "well-formed")]
    [InlineData("dobs>", "other>", "WrongFormat", "<dobs>")]
    [InlineData("<OBSERVABLES>", "<!DOCTYPE OBSERVABLES [<!ENTITY a 'A'>]><OBSERVABLES>", "DtdRefused", "DTD")]
    public void A_damaged_file_is_refused_with_its_cause(string old, string replacement, string id, string words) =>
        Refuses(id, () => ObsXml.Read(Save(Dobs(Rows("@ 0.@ -0.@")).Replace(old, replacement))), "run.txt", words);

    [Fact]
    public void A_prefix_splits_ids_that_do_not_begin_with_the_ensembles_tag()
    {
        string path = Save(Dobs(Rows("@ 0.@ -0.@")).Replace("Ar1", "H101r001"));
        Assert.Equal("A|H101r001", ObsXml.Read(path)[0].Replicas[0].Name);
        Assert.Equal("H101|r001", ObsXml.Read(path, "r")[0].Replicas[0].Name);
    }

    [Fact]
    public void Pobs_refuses_what_it_cannot_hold_and_leaves_the_old_file()
    {
        File.WriteAllText(Target, "old");
        foreach (
            Obs other in new[]
            {
                Sampled(2, count: 100),
                Sampled(2, replica: "B"),
                Sampled(1) * Obs.FromExternal(1, 0.1, "Z"),
            }
        )
        {
            Assert.Equal(
                "NotPrimary",
                Assert
                    .Throws<PyerrorsException>(() =>
                        ObsXml.Write(Target, [Sampled(1), other], new() { Format = ObsXmlFormat.Pobs })
                    )
                    .Id
            );
        }

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    private static string Dobs(string rows) =>
        $"""
            <OBSERVABLES><dobs><array><id>val</id><layout>1 f2</layout> 0.5 0 </array><ne>1</ne><nc>0</nc>
            <edata><enstag>A</enstag><nr>1</nr><array><id>Ar1</id><layout>6 i f2</layout>
            {rows}</array></edata></dobs></OBSERVABLES>
            """;
}

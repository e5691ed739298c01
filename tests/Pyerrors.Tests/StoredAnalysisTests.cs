using System.Collections;
using Pyerrors.IO;

namespace Pyerrors.Tests;

/// <summary>The time unit and the settings of the Gamma method in BDIO, ALPHA's XML and the tables.</summary>
public sealed class StoredAnalysisTests : TextFiles
{
    private static readonly GammaSettings Unusual = new()
    {
        S = 3,
        TauExp = 1.5,
        MinimumS = 3,
        BinSize = 2,
        Conservative = true,
    };

    /// <summary>Its spacing is 2, from an operand, while its configurations are 1 apart.</summary>
    private static Obs Mixed =>
        (Wave(Enumerable.Range(1, 60)) + Wave(Enumerable.Range(1, 30).Select(n => 2 * n))).WithSettings(_ => Unusual);

    [Theory]
    [InlineData("a.bdio")]
    [InlineData("dobs.xml")]
    [InlineData("pobs.xml")]
    [InlineData("a.csv")]
    [InlineData("a.sqlite")]
    public void The_spacing_and_all_settings_come_back(string name)
    {
        string path = Path.Combine(Folder, name);
        Write(path, Mixed);
        IsMixed(Read(path));
    }

    [Theory]
    [InlineData("bdio/settings-0.2.bdio")]
    [InlineData("xml/settings-0.2.xml.gz")]
    public void Stored_files_with_a_spacing_keep_opening(string name) => IsMixed(Read(Fixture(name)));

    [Theory]
    [InlineData("bdio/irregular-0.1.bdio")]
    [InlineData("xml/irregular-0.1.xml.gz")]
    [InlineData("tables/irregular-0.1.csv.gz")]
    public void Times_in_files_of_the_first_release_keep_their_length_in_configurations(string name)
    {
        // It was written with Window = 30 and TauExp = 25, when the unit was the greatest common divisor, 1.
        Obs obs = Read(Fixture(name));
        Same(Wave([1, .. Enumerable.Range(1, 39).Select(n => 10 * n)]), obs);
        Ensemble ensemble = Assert.Single(obs.Layout.Ensembles);
        Assert.Equal((10, new GammaSettings { Window = 3, TauExp = 2.5 }), (ensemble.TimeUnit, ensemble.Settings));
    }

    private static Obs Wave(IEnumerable<int> configurations) =>
        Obs.FromSamples([.. configurations.Select(n => 2 + Math.Sin(0.37 * n))], "A|r1", [.. configurations]);

    private static void IsMixed(Obs obs)
    {
        Ensemble ensemble = Assert.Single(obs.Layout.Ensembles);
        Assert.Equal((2, 1, Unusual), (ensemble.Spacing, ensemble.History.MedianDistance, ensemble.Settings));
        Same(Mixed, obs);
        Near(Mixed.Error, obs.Error);
    }

    private static void Write(string path, Obs obs)
    {
        Hashtable[] rows = [new() { ["m"] = obs }];
        switch (Path.GetFileName(path))
        {
            case "a.bdio":
                Bdio.WriteObservables(path, [obs]);
                break;
            case "a.csv":
                ObsCsv.Write(path, rows);
                break;
            case "a.sqlite":
                ObsSqlite.Write(path, "t", rows);
                break;
            case "pobs.xml":
                ObsXml.Write(path, [obs], new() { Format = ObsXmlFormat.Pobs });
                break;
            default:
                ObsXml.Write(path, [obs]);
                break;
        }
    }

    private static Obs Read(string path) =>
        Path.GetFileName(path).Replace(".gz", "").Split('.')[^1] switch
        {
            "bdio" => Bdio.ReadObservables(path)[0],
            "xml" => ObsXml.Read(path)[0],
            "csv" => (Obs)ObsCsv.Read(path)[0]["m"]!,
            _ => (Obs)ObsSqlite.Read(path)[0]["m"]!,
        };
}

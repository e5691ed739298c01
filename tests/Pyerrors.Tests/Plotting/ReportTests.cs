using System.Text;
using System.Text.RegularExpressions;
using Pyerrors.Plotting;

namespace Pyerrors.Tests;

public partial class ReportTests
{
    private const string Markup = "<script>{0}\"x\"</script>";

    [Fact]
    public void No_name_tag_or_note_becomes_markup_and_nothing_is_loaded()
    {
        Obs obs = (
            Sampled(1, replica: $"{Markup}|{Markup}", count: 30) + Obs.FromExternal(1, 0.1, Markup + "2")
        ).WithTag(Markup);
        string page = Page(
            new()
            {
                Title = Markup,
                Notes = [Markup],
                Origin = [(Markup, Markup)],
                Results = [(null, obs), (Markup, new Corr([obs, obs], Markup)), (Markup, null)],
            }
        );
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.DoesNotContain("\"x\"", page, StringComparison.Ordinal);
        Assert.Contains("&lt;script&gt;{0}", page, StringComparison.Ordinal);
        Assert.Equal(
            ["#", "d"],
            Address().Matches(page).Select(match => match.Groups[1].Value).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Failed_checks_come_before_the_results_and_the_origin_comes_last()
    {
        Obs good = Sampled(1, count: 2000),
            bad = Sampled(2, replica: "B|r7", count: 40) + Obs.FromExternal(0, 0.5, "Z");
        string page = Page(new() { Results = [("good", good), ("bad", bad)] });
        string[] expected =
        [
            "1 of 10 checks failed",
            "Failed checks",
            "Length",
            good.ToString(),
            bad.ToString(),
            "<td>Z</td><td>0.5</td>",
            "Where the data came from",
            "B|r7",
        ];
        int[] places = [.. expected.Select(text => page.IndexOf(text, StringComparison.Ordinal))];
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Fact]
    public void Beyond_the_limit_it_is_the_failed_results_that_keep_their_plots()
    {
        Obs good = Sampled(1, tau: 0.5);
        string page = Page(
            new()
            {
                Results =
                [
                    .. Enumerable.Repeat<(string?, Quantity?)>((null, good), ObsReport.MaxIllustrated),
                    ("last", Sampled(2, count: 20)),
                ],
            }
        );
        string[] sections = page.Split("<h3")[1..];
        Assert.Equal(
            [ObsReport.MaxIllustrated - 1],
            Enumerable.Range(0, sections.Length).Where(k => !sections[k].Contains("<img", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Results_without_a_history_are_not_said_to_have_passed()
    {
        string page = Page(
            new()
            {
                Results =
                [
                    ("beta", Obs.FromNumber(3.4)),
                    ("Z", new CObs(Obs.FromExternal(1, 0.1, "Z"), 0)),
                    ("lost", null),
                ],
            }
        );
        Assert.Contains(
            "There is no Monte Carlo history to check. 1 of 3 results is undefined.",
            page,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("passed", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_autocorrelation_time_has_its_unit()
    {
        Obs obs = Obs.FromSamples(Noise(1, 1000), "A", [.. Enumerable.Range(1, 1000).Select(k => 4 * k)]);
        string page = Page(new() { Results = [("binned", obs.WithSettings(_ => new() { BinSize = 2 }))] });
        Assert.Contains(") × 8 configurations</td>", System.Net.WebUtility.HtmlDecode(page), StringComparison.Ordinal);
        Assert.Contains("<td>8 configurations</td>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void One_run_under_two_names_fails_the_check_of_independence()
    {
        Obs twice = Sampled(1, replica: "plaq", count: 2000) + Sampled(1, replica: "charge", count: 2000);
        Assert.Contains(
            "<strong>Independence</strong>",
            Page(new() { Results = [("sum", twice)] }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_fit_with_too_few_samples_for_its_weights_is_marked()
    {
        Corr corr = new(Enumerable.Range(0, 30).Select(t => Sampled(t)));
        FitResult fit = corr.Fit(Formula.Parse("c"), null, new() { Correlated = true });
        Assert.Contains(
            "<strong>Weights</strong>",
            Page(new() { Results = [("plateau", fit)] }),
            StringComparison.Ordinal
        );
    }

    private static string Page(ObsReport report)
    {
        using MemoryStream stream = new();
        report.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [GeneratedRegex("(?:src|href)=\"(.)")]
    private static partial Regex Address();
}

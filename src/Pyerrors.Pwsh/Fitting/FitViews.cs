using Pyerrors.Fitting;
using Pyerrors.Formulas;
using static Pyerrors.Pwsh.TextViews;

namespace Pyerrors.Pwsh;

/// <summary>The text of the views of a fit. Public only because the format file must reach it.</summary>
public static class FitViews
{
    /// <summary>The width that lists and models are cut or wrapped to, which any terminal has.</summary>
    private const int Width = 79;

    /// <summary>Longer models leave the title for the table of data sets.</summary>
    private const int LongestInTitle = 100;

    /// <summary>With more parameters, they stand in two columns, and those that return their prior are folded.</summary>
    private const int FewParameters = 12;

    /// <summary>Two columns of these fill a screen together with the rest.</summary>
    private const int MostParameters = 48;

    /// <summary>With more data sets, such as the entries of a matrix, several stand on one line.</summary>
    private const int FewSets = 8;

    /// <summary>Four lines of them.</summary>
    private const int MostSets = 21;

    /// <summary>A parameter returns its prior if it moves by less than this fraction of the prior's width.</summary>
    private const double UnmovedValue = 0.2;

    /// <summary>And if its error differs from that width by less than this fraction.</summary>
    private const double UnmovedError = 0.1;

    /// <summary>The quality, the data sets and the parameters.</summary>
    public static string Block(FitResult fit)
    {
        string models = string.Join(" and ", fit.DataSets.Select(set => set.Model.Text).Distinct());
        bool isInTitle = models.Length <= LongestInTitle;
        string[] parts =
        [
            Title(fit, isInTitle ? models : null),
            Quality(fit),
            fit.DataSets.Count > 1 || !isInTitle ? DataSets(fit, withModels: !isInTitle) : "",
            fit.Parameters.Count > FewParameters ? ManyParameters(fit) : ParameterList(fit),
            Mark(fit),
        ];
        return string.Join('\n', parts.Where(part => part.Length > 0));
    }

    /// <summary>The tag and the range, for a table.</summary>
    public static string Label(FitResult fit) => $"{fit.Tag} {fit.Range}".Trim();

    /// <summary>The first parameters and any doubts, for a table.</summary>
    public static string Row(FitResult fit)
    {
        IEnumerable<string> shown = fit.Parameters.Take(FewParameters).Select(entry => $"{entry.Key} = {entry.Value}");
        string rest = fit.Parameters.Count > FewParameters ? ", ..." : "";
        return $"{string.Join(", ", shown)}{rest}  {Mark(fit)}".TrimEnd();
    }

    /// <summary>The averaged quantity and any doubts about its fit, for a table.</summary>
    public static string Weighted(ModelWeight weight) => $"{weight.Parameter}  {Mark(weight.Fit)}".Trim();

    /// <summary>The checks that the fit fails, and those of its warnings that no check repeats.</summary>
    private static string Mark(FitResult fit)
    {
        string[] kinds = [.. fit.Summary.Warnings.Select(warning => warning.Kind).Except([FitWarnings.NoisyWeights])];
        string warned = kinds.Length == 0 ? "" : $"warns of {string.Join(", ", kinds)}: see .Warnings";
        string marks = string.Join("; ", new[] { Doubt(fit), warned }.Where(mark => mark.Length > 0));
        return marks.Length == 0 ? "" : $"({marks})";
    }

    private static string Title(FitResult fit, string? models)
    {
        string kind = fit.IsCorrelated ? "Correlated" : "Uncorrelated";
        if (fit.Summary.IsBayesian)
        {
            kind = "Bayesian";
        }

        string points = Sentence.Of($"{fit.DataSets.Sum(set => set.Y.Count)} points");
        string where = fit.Range is { } range ? $"slices {range}" : points;
        string what = models is null ? "" : $" of {models}";
        return $"{kind} fit{what} to {where} {Note(fit)}".TrimEnd();
    }

    private static string Quality(FitResult fit)
    {
        string text = Sentence.Of(
            $"chi-square {Number(fit.ChiSquare, 4)}, expected {Number(fit.ExpectedChiSquare, 3)}, dof {fit.Dof}"
        );
        if (!double.IsNaN(fit.PValue))
        {
            text += $", p = {Number(fit.PValue, 2)}";
        }

        if (fit.HotellingPValue is { } hotelling && !fit.Summary.IsBayesian)
        {
            text += $" (Hotelling {Number(hotelling, 2)})";
        }

        return fit.LogEvidence is { } evidence ? Sentence.Of($"{text}, log evidence {evidence:0.00}") : text;
    }

    private static string DataSets(FitResult fit, bool withModels)
    {
        IReadOnlyList<FitData> sets = fit.DataSets;
        IReadOnlyList<double> chiSquares = fit.DataSetChiSquares;
        string Name(int k) => sets[k].Name ?? Sentence.Of($"set {k + 1}");
        string Share(double? chiSquare, int count) => Sentence.Of($"{Number(chiSquare, 3)}/{count}");
        string ShareOf(int k) => Share(k < chiSquares.Count ? chiSquares[k] : null, sets[k].Y.Count);
        int priors = fit.Summary.Priors.Count;
        string[][] ofPriors =
            priors == 0
                ? []
                :
                [
                    ["priors", Share(fit.Summary.Quality.Parts?.Priors, priors)],
                ];
        if (sets.Count > FewSets)
        {
            IEnumerable<string> shares = Enumerable
                .Range(0, sets.Count)
                .Take(MostSets)
                .Select(k => $"{Name(k)} {ShareOf(k)}");
            string[] more = sets.Count > MostSets ? ["more in DataSetChiSquares"] : [];
            string model = withModels ? Cut(sets[0].Model.Text, Width) + "\n" : "";
            return model
                + Wrap("chi-square/points:", [.. shares, .. more, .. ofPriors.Select(row => string.Join(' ', row))]);
        }

        string[][] rows =
        [
            [
                "Data set",
                "chi-square/points",
                sets.Any(set => set.Range is not null) ? "Slices" : "",
                withModels ? "Model" : "",
            ],
            .. sets.Select((set, k) => new[] { Name(k), ShareOf(k), $"{set.Range}", withModels ? set.Model.Text : "" }),
            .. ofPriors,
        ];
        return string.Join('\n', Table(rows).Split('\n').Select(line => Cut("  " + line, Width)));
    }

    private static string ParameterList(FitResult fit)
    {
        string[] Line(Obs parameter)
        {
            string prior = PriorOf(fit, parameter) is { } known ? $"prior {known}" : "";
            return ["  " + parameter.Tag, Signed(parameter), $"{prior} {HeldNote(fit, parameter)}".Trim()];
        }

        return Table(fit.Observables.Select(Line));
    }

    private static string ManyParameters(FitResult fit)
    {
        // Families stand together, in the order in which they first appear.
        Obs[] ordered =
        [
            .. fit.Observables.GroupBy(Family).SelectMany(family => family.OrderBy(p => p.Tag!, NaturalOrder.Instance)),
        ];
        Obs[] folded = Array.FindAll(ordered, parameter => ReturnsItsPrior(parameter, PriorOf(fit, parameter)));
        Obs[] informed = [.. ordered.Where(parameter => !folded.Contains(parameter))];
        string[][] cells =
        [
            .. informed
                .Take(MostParameters)
                .Select(p =>
                    new[] { "  " + p.Tag, Signed(p), $"{Signed(PriorOf(fit, p))} {HeldNote(fit, p)}".TrimEnd() }
                ),
        ];
        string[] head = ["", " Value", fit.Summary.Priors.Count > 0 ? " Prior" : ""];
        int height = (cells.Length + 1) / 2;
        IEnumerable<string[]> rows = Enumerable
            .Range(0, height)
            .Select(i => (string[])[.. cells[i], .. cells.ElementAtOrDefault(height + i) ?? []]);
        List<string> lines = height == 0 ? [] : [Table(rows.Prepend([.. head, .. head]))];
        if (informed.Length > MostParameters)
        {
            lines.Add(Sentence.Of($"  {informed.Length - MostParameters} more are in Parameters."));
        }

        if (folded.Length > 0)
        {
            IEnumerable<string> names = folded.GroupBy(Family).Select(NameTogether);
            lines.Add(
                Cut(Sentence.Of($"  {folded.Length} only return their prior: {string.Join(", ", names)}"), Width)
            );
        }

        return string.Join('\n', lines);
    }

    private static string Family(Obs parameter) => NameMatching.Family(parameter.Tag!);

    private static string NameTogether(IGrouping<string, Obs> family) =>
        family.Count() == 1 ? family.First().Tag! : Sentence.Of($"{family.Count()} of {family.Key}");

    private static Obs? PriorOf(FitResult fit, Obs parameter) => fit.Summary.Priors.GetValueOrDefault(parameter.Tag!);

    private static string HeldNote(FitResult fit, Obs parameter) =>
        fit.Summary.Held.Contains(parameter.Tag) ? "held on its bound" : "";

    private static bool ReturnsItsPrior(Obs parameter, Obs? prior) =>
        prior is not null
        && Math.Abs(parameter.Value - prior.Value) < UnmovedValue * prior.Error
        && Math.Abs(parameter.Error - prior.Error) < UnmovedError * prior.Error;

    private static string Cut(string line, int width) => line.Length <= width ? line : line[..(width - 3)] + "...";

    private static string Wrap(string head, string[] items)
    {
        List<string> lines = [head];
        foreach (string item in items)
        {
            if (lines[^1].Length + 2 + item.Length > Width)
            {
                lines.Add("");
            }

            lines[^1] += "  " + item;
        }

        return string.Join('\n', lines);
    }
}

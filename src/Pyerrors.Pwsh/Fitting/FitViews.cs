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

    /// <summary>
    /// With more parameters, they stand in two columns, and those that return their prior are folded.
    /// </summary>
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
        bool needsSets = fit.DataSets.Count > 1 || !isInTitle;
        string[] parts =
        [
            Wrap(Title(fit, isInTitle ? models : null).Split(' '), " "),
            Quality(fit),
            needsSets ? DataSets(fit, withModels: !isInTitle) : "",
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
        return $"{string.Join(", ", shown)}{rest}\n{Mark(fit)}".TrimEnd();
    }

    /// <summary>The averaged quantity and any doubts about its fit, for a table.</summary>
    public static string Weighted(ModelWeight weight) => $"{weight.Parameter}\n{Mark(weight.Fit)}".Trim();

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
        string colon = fit.Tag is null ? "" : ":";
        return $"{kind} fit{what} to {where}{colon} {Note(fit)}".TrimEnd();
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
        List<string[]> rows = [];
        foreach ((int k, FitData set) in sets.Index().Take(MostSets))
        {
            string name = set.Name ?? Sentence.Of($"set {k + 1}");
            string share = Share(k < chiSquares.Count ? chiSquares[k] : null, set.Y.Count);
            rows.Add([name, share, $"{set.Range}", withModels ? set.Model.Text : ""]);
        }

        if (fit.Summary.Priors.Count > 0)
        {
            rows.Add(["priors", Share(fit.Summary.Quality.Parts?.Priors, fit.Summary.Priors.Count)]);
        }

        if (sets.Count <= FewSets)
        {
            string slices = sets.Any(set => set.Range is not null) ? "Slices" : "";
            rows.Insert(0, ["Data set", "chi-square/points", slices, withModels ? "Model" : ""]);
            return string.Join('\n', Table(rows).Split('\n').Select(line => Cut("  " + line, Width)));
        }

        List<string> items = ["chi-square/points:", .. rows.Select(row => $"{row[0]} {row[1]}")];
        if (sets.Count > MostSets)
        {
            items.Add("more in DataSetChiSquares");
        }

        string model = withModels ? Cut(sets[0].Model.Text, Width) + "\n" : "";
        return model + Wrap(items, "  ");
    }

    private static string Share(double? chiSquare, int count) => Sentence.Of($"{Number(chiSquare, 3)}/{count}");

    private static string ParameterList(FitResult fit)
    {
        string[] Line(Obs parameter)
        {
            string prior = PriorOf(fit, parameter) is { } known ? $"prior {known}" : "";
            return ["  " + parameter.Tag, Signed(parameter), $"{prior} {HeldNote(fit, parameter)}".Trim()];
        }

        return Table(InFamilies(fit).Select(Line));
    }

    private static string ManyParameters(FitResult fit)
    {
        ILookup<bool, Obs> isFolded = InFamilies(fit).ToLookup(p => ReturnsItsPrior(p, PriorOf(fit, p)));
        Obs[] folded = [.. isFolded[true]];
        Obs[] informed = [.. isFolded[false]];
        List<string> lines = informed.Length == 0 ? [] : [TwoColumns(fit, [.. informed.Take(MostParameters)])];
        if (informed.Length > MostParameters)
        {
            lines.Add(Sentence.Of($"  {informed.Length - MostParameters} more are in Parameters."));
        }

        if (folded.Length > 0)
        {
            string names = string.Join(", ", folded.GroupBy(Family).Select(NameTogether));
            lines.Add(Cut(Sentence.Of($"  {folded.Length} only return their prior: {names}"), Width));
        }

        return string.Join('\n', lines);
    }

    private static string TwoColumns(FitResult fit, Obs[] parameters)
    {
        string[] Cells(Obs p) => ["  " + p.Tag, Signed(p), $"{Signed(PriorOf(fit, p))} {HeldNote(fit, p)}".TrimEnd()];
        string[] head = ["", " Value", fit.Summary.Priors.Count > 0 ? " Prior" : ""];
        List<string[]> rows = [];
        rows.Add([.. head, .. head]);
        int height = (parameters.Length + 1) / 2;
        for (int i = 0; i < height; i++)
        {
            string[] right = height + i < parameters.Length ? Cells(parameters[height + i]) : [];
            rows.Add([.. Cells(parameters[i]), .. right]);
        }

        return Table(rows);
    }

    /// <summary>The elements of an indexed name stand together, where the first of them appears.</summary>
    private static IEnumerable<Obs> InFamilies(FitResult fit) =>
        fit.Observables.GroupBy(Family).SelectMany(family => family.OrderBy(p => p.Tag!, NaturalOrder.Instance));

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

    /// <summary>Breaks lines between the items, and indents those after the first.</summary>
    private static string Wrap(IReadOnlyList<string> items, string separator)
    {
        List<string> lines = [items[0]];
        foreach (string item in items.Skip(1))
        {
            if (lines[^1].Length + separator.Length + item.Length > Width)
            {
                lines.Add("  " + item);
            }
            else
            {
                lines[^1] += separator + item;
            }
        }

        return string.Join('\n', lines);
    }
}

using System.Globalization;

namespace Pyerrors.IO;

public static partial class Hadrons
{
    /// <summary>Two indices of spin and two of colour.</summary>
    private const int RankOfQuarkLine = 4;

    /// <summary>The propagator in momentum space that ExternalLeg writes.</summary>
    public static NprTensor ReadExternalLeg(
        IEnumerable<string> paths,
        RunOptions options,
        FileContext? context = null
    ) => ReadModule(new(paths, options, context), HadronsModule.ExternalLeg, [])[0];

    /// <summary>
    /// The vertices that Bilinear writes, named by their gamma matrices: those in <paramref name="gammas"/>, or all.
    /// </summary>
    public static NprTensor[] ReadBilinears(
        IEnumerable<string> paths,
        RunOptions options,
        IReadOnlyList<string>? gammas = null,
        FileContext? context = null
    ) => ReadModule(new(paths, options, context), HadronsModule.Bilinear, gammas ?? []);

    /// <summary>The vertices that FourQuarkFullyConnected writes, summed over their Lorentz indices.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="vertices">Of VV, VA, AV, AA, SS, SP, PS, PP, TT and TTtilde; VA and AV if null or empty.</param>
    /// <param name="context">Limits and callbacks.</param>
    public static NprTensor[] ReadFourQuark(
        IEnumerable<string> paths,
        RunOptions options,
        IReadOnlyList<string>? vertices = null,
        FileContext? context = null
    ) => ReadModule(new(paths, options, context), HadronsModule.FourQuarkFullyConnected, vertices ?? []);

    /// <summary>
    /// A leg, bilinears or four-quark vertices from a bundle, where each group has the name that the user gave to its
    /// module. The group's attributes tell which of the three it is.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">Names and configurations.</param>
    /// <param name="group">The module's group; the only one if null.</param>
    /// <param name="vertices">As for <see cref="ReadBilinears"/> and <see cref="ReadFourQuark"/>.</param>
    /// <param name="context">Limits and callbacks.</param>
    public static NprTensor[] ReadNpr(
        IEnumerable<string> paths,
        RunOptions options,
        string? group = null,
        IReadOnlyList<string>? vertices = null,
        FileContext? context = null
    )
    {
        HadronsRun run = new(paths, options, context);
        string chosen = run.Inspect(file => HadronsModules.Choose(file, group));
        HadronsModule NprModule(GridFile file)
        {
            HadronsModule module = HadronsModules.Of(file, chosen);
            if (!module.IsNpr())
            {
                throw file.Refusal(chosen, "NoMatch", $"It is no external leg, bilinear or four-quark vertex.");
            }

            return module;
        }

        return ReadTensors(run, chosen, run.Inspect(NprModule), vertices ?? []);
    }

    private static NprTensor[] ReadModule(HadronsRun run, HadronsModule module, IReadOnlyList<string> names) =>
        ReadTensors(run, run.GroupOf(module), module, names);

    private static NprTensor[] ReadTensors(
        HadronsRun run,
        string group,
        HadronsModule module,
        IReadOnlyList<string> names
    )
    {
        Vertex[] vertices = run.Inspect(file => ChooseVertices(file, group, module, names));
        GridEntry first = vertices[0].Terms[0].Entry;
        int rank = module == HadronsModule.FourQuarkFullyConnected ? 2 * RankOfQuarkLine : RankOfQuarkLine;
        int[] shape = run.Inspect(file => ShapeOf(file, first, rank));
        double[] incoming = run.Inspect(file => Momentum(file, first, "pIn"));
        double[]? outgoing =
            module == HadronsModule.ExternalLeg ? null : run.Inspect(file => Momentum(file, first, "pOut"));

        int length = 2 * shape.Aggregate((product, extent) => product * extent);
        Measurements[] tables = run.Read(vertices.Length, (file, k) => Sum(file, group, vertices[k], length));
        return
        [
            .. vertices.Zip(
                tables,
                (vertex, table) => new NprTensor(vertex.Name, shape, table.ToCObs(), incoming, outgoing)
            ),
        ];
    }

    private static Vertex[] ChooseVertices(
        GridFile file,
        string group,
        HadronsModule module,
        IReadOnlyList<string> names
    )
    {
        GridEntry[] entries = GridEntry.In(file, group);
        if (module == HadronsModule.ExternalLeg)
        {
            return [new(group, [new(1, entries[0])])];
        }

        GridEntry With(Dictionary<string, string> attributes) => GridEntry.Single(file, group, entries, attributes);
        if (module == HadronsModule.Bilinear)
        {
            IEnumerable<string> gammas = names.Count > 0 ? names : entries.Select(own => own.Require(file, "gamma"));
            return [.. gammas.Select(gamma => new Vertex(gamma, [new(1, With(new() { ["gamma"] = gamma }))]))];
        }

        Term Find(GammaPair pair) => new(pair.Sign, With(new() { ["gammaA"] = pair.A, ["gammaB"] = pair.B }));
        IReadOnlyList<string> wanted = names.Count > 0 ? names : ["VA", "AV"];
        return [.. wanted.Select(name => new Vertex(name, [.. LorentzTerms(name).Select(Find)]))];
    }

    private static IEnumerable<GammaPair> LorentzTerms(string vertex)
    {
        // In this order the plane that is dual to each stands at the mirrored place.
        string[] planes = ["XY", "XZ", "XT", "YZ", "YT", "ZT"];
        GammaPair WithDual(string plane, int k) =>
            new(plane is "XZ" or "YT" ? 1 : -1, $"Sigma{plane}", $"Sigma{planes[^(k + 1)]}");

        static string Current(char kind, char direction) => $"Gamma{direction}{(kind == 'A' ? "Gamma5" : "")}";
        static string Density(char kind) => kind == 'P' ? "Gamma5" : "Identity";
        GammaPair Currents(char direction) => new(1, Current(vertex[0], direction), Current(vertex[1], direction));

        return vertex switch
        {
            "TT" => planes.Select(plane => new GammaPair(1, $"Sigma{plane}", $"Sigma{plane}")),
            "TTtilde" => planes.Select(WithDual),
            "SS" or "SP" or "PS" or "PP" => [new(1, Density(vertex[0]), Density(vertex[1]))],
            "VV" or "VA" or "AV" or "AA" => "XYZT".Select(Currents),
            _ => throw Fault.Argument(
                "NoMatch",
                $"'{vertex}' is not a four-quark vertex. There are VV, VA, AV, AA, SS, SP, PS, PP, TT and TTtilde."
            ),
        };
    }

    /// <summary>Grid puts axes of length 1 before those of spin and colour, which come in equal pairs.</summary>
    private static int[] ShapeOf(GridFile file, GridEntry entry, int rank)
    {
        GridArray array = file.Require(entry.Group, "corr");
        bool isTensor =
            array.Shape.Length >= rank
            && array.Shape[..^rank].All(extent => extent == 1)
            && array.Shape[^rank..].Chunk(2).All(pair => pair[0] == pair[1]);
        if (!isTensor)
        {
            throw file.Error(
                entry.Group,
                "ShapeMismatch",
                $"An array of {array.ShapeText} does not have {rank} indices of spin and colour."
            );
        }

        return array.Shape[^rank..];
    }

    private static GridRow Sum(GridFile file, string module, Vertex vertex, int length)
    {
        double[] sum = new double[length];
        foreach (Term term in vertex.Terms)
        {
            string group = term.Entry.Within(file, module).Group;
            GridArray array = file.Require(group, "corr");
            if (array.Pairs.Length != length)
            {
                throw file.Error(group, "ShapeMismatch", $"It is an array of {array.ShapeText}, unlike the first.");
            }

            Numerics.Vectors.AddScaled(term.Sign, array.Pairs, sum);
        }

        return new(module, sum);
    }

    private static double[] Momentum(GridFile file, GridEntry entry, string name)
    {
        string text = entry.Require(file, name);
        double Component(string word)
        {
            if (!double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            {
                throw file.Error(entry.Group, "NotANumber", $"{name} is '{text}', not a momentum.");
            }

            return number;
        }

        return Array.ConvertAll(GridEntry.Words(text), Component);
    }

    private sealed record GammaPair(int Sign, string A, string B);

    private sealed record Term(int Sign, GridEntry Entry);

    private sealed record Vertex(string Name, Term[] Terms);
}

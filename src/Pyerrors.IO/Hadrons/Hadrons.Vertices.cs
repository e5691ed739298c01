using System.Globalization;

namespace Pyerrors.IO;

public static partial class Hadrons
{
    internal const string LegGroup = "ExternalLeg",
        BilinearGroup = "Bilinear",
        FourQuarkGroup = "FourQuarkFullyConnected";

    /// <summary>The propagator in momentum space that ExternalLeg writes.</summary>
    public static NprTensor ReadExternalLeg(
        IEnumerable<string> paths,
        RunOptions options,
        FileContext? context = null
    ) =>
        ReadTensors(
            new(paths, options, context),
            LegGroup,
            rank: 4,
            (_, entries) => [new(LegGroup, [(1, entries[0])])]
        )[0];

    /// <summary>The vertices that Bilinear writes, named by their gamma matrices: those in <paramref name="gammas"/>, or all.</summary>
    public static NprTensor[] ReadBilinears(
        IEnumerable<string> paths,
        RunOptions options,
        IReadOnlyList<string>? gammas = null,
        FileContext? context = null
    ) =>
        ReadTensors(
            new(paths, options, context),
            BilinearGroup,
            rank: 4,
            (file, entries) =>
                [
                    .. (gammas is null or [] ? entries.Select(entry => entry.Require(file, "gamma")) : gammas).Select(
                        gamma => new Vertex(
                            gamma,
                            [
                                (
                                    1,
                                    GridEntry.Single(
                                        file,
                                        BilinearGroup,
                                        entries,
                                        new Dictionary<string, string> { ["gamma"] = gamma }
                                    )
                                ),
                            ]
                        )
                    ),
                ]
        );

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
    ) =>
        ReadTensors(
            new(paths, options, context),
            FourQuarkGroup,
            rank: 8,
            (file, entries) =>
                [
                    .. (vertices is null or [] ? ["VA", "AV"] : vertices).Select(name => new Vertex(
                        name,
                        [
                            .. LorentzTerms(name)
                                .Select(term =>
                                    (
                                        term.Sign,
                                        GridEntry.Single(
                                            file,
                                            FourQuarkGroup,
                                            entries,
                                            new Dictionary<string, string> { ["gammaA"] = term.A, ["gammaB"] = term.B }
                                        )
                                    )
                                ),
                        ]
                    )),
                ]
        );

    private static IEnumerable<(int Sign, string A, string B)> LorentzTerms(string vertex)
    {
        // In this order the plane that is dual to each stands at the mirrored place.
        string[] planes = ["XY", "XZ", "XT", "YZ", "YT", "ZT"];
        static string Current(char kind, char direction) => $"Gamma{direction}{(kind == 'A' ? "Gamma5" : "")}";
        static string Density(char kind) => kind == 'P' ? "Gamma5" : "Identity";
        return vertex switch
        {
            "TT" => planes.Select(plane => (1, $"Sigma{plane}", $"Sigma{plane}")),
            "TTtilde" => planes.Select(
                (plane, k) => (plane is "XZ" or "YT" ? 1 : -1, $"Sigma{plane}", $"Sigma{planes[^(k + 1)]}")
            ),
            ['S' or 'P', 'S' or 'P'] => [(1, Density(vertex[0]), Density(vertex[1]))],
            ['V' or 'A', 'V' or 'A'] => "XYZT".Select(direction =>
                (1, Current(vertex[0], direction), Current(vertex[1], direction))
            ),
            _ => throw Fault.Argument(
                "NoMatch",
                $"'{vertex}' is not a four-quark vertex. There are VV, VA, AV, AA, SS, SP, PS, PP, TT and TTtilde."
            ),
        };
    }

    private static NprTensor[] ReadTensors(
        HadronsRun run,
        string module,
        int rank,
        Func<GridFile, GridEntry[], Vertex[]> choose
    )
    {
        (Vertex[] vertices, int[] shape, double[]?[] momenta) = run.Inspect(file =>
        {
            Vertex[] chosen = choose(file, GridEntry.In(file, module));
            GridEntry first = chosen[0].Terms[0].Entry;
            int[] extents = file.Require(first.Group, "corr").Shape;
            return (
                chosen,
                extents.Length >= rank
                && extents[..^rank].All(extent => extent == 1)
                && extents[^rank..].Chunk(2).All(pair => pair[0] == pair[1])
                    ? extents[^rank..]
                    : throw file.Error(
                        first.Group,
                        "ShapeMismatch",
                        $"An array of {string.Join(" x ", extents)} does not have {rank} indices of spin and colour."
                    ),
                (double[]?[])[Momentum(file, first, "pIn"), module == LegGroup ? null : Momentum(file, first, "pOut")]
            );
        });
        Measurements[] tables = run.Read(
            vertices.Length,
            (file, k) =>
            {
                double[] sum = new double[2 * shape.Aggregate((a, b) => a * b)];
                foreach ((int sign, GridEntry term) in vertices[k].Terms)
                {
                    string group = term.Within(file, module).Group;
                    GridArray array = file.Require(group, "corr");
                    Numerics.Vectors.AddScaled(
                        sign,
                        array.Pairs.Length == sum.Length
                            ? array.Pairs
                            : throw file.Error(
                                group,
                                "ShapeMismatch",
                                $"It is an array of {string.Join(" x ", array.Shape)}, unlike the first."
                            ),
                        sum
                    );
                }

                return (module, sum);
            }
        );
        return
        [
            .. tables.Select(
                (table, k) => new NprTensor(vertices[k].Name, shape, table.ToCObs(), momenta[0], momenta[1])
            ),
        ];
    }

    private static double[] Momentum(GridFile file, GridEntry entry, string name) =>
        [
            .. entry
                .Require(file, name)
                .Split([' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                        ? number
                        : throw file.Error(
                            entry.Group,
                            "NotANumber",
                            $"{name} is '{entry.Attributes[name]}', not a momentum."
                        )
                ),
        ];

    private sealed record Vertex(string Name, (int Sign, GridEntry Entry)[] Terms);
}

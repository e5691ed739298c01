using Pyerrors.Fitting;
using Pyerrors.Formulas;
using static Pyerrors.IO.Wire.WireReader;

namespace Pyerrors.IO.Wire;

/// <summary>How one type is written and read.</summary>
internal sealed record Codec(int Number, Type Type, Action<WireWriter, object> Write, Func<WireReader, object> Read);

/// <summary>Every type that travels. The numbers and the order of the fields are stored data: a changed type gets a new number.</summary>
internal static class Codecs
{
    private static readonly Codec[] All =
    [
        Of<ConfigurationList>(
            1,
            (w, x) =>
                x.IsRegular ? w.Flag(true).Int(x.First).Int(x.Step).Int(x.Count) : w.Flag(false).Values<int>([.. x]),
            ReadConfigurations
        ),
        Of<History>(
            2,
            (w, x) => w.List(x.Chains, chain => w.Text(chain.Name).Object(chain.Configurations)),
            ReadHistory
        ),
        Of<GammaSettings>(
            3,
            (w, x) =>
                w.Number(x.S)
                    .Number(x.TauExp)
                    .Number(x.NSigma)
                    .OptionalInt(x.PackedWindow == -1 ? null : x.PackedWindow),
            r =>
                new()
                {
                    S = r.Number(),
                    TauExp = r.Number(),
                    NSigma = r.Number(),
                    PackedWindow = r.OptionalInt() ?? -1,
                }
        ),
        Of<Ensemble>(
            4,
            (w, x) => w.Text(x.Name).Object(x.History).Object(x.Settings),
            r => new(r.Name(), r.Object<History>(), r.Object<GammaSettings>())
        ),
        Of<ExternalInput>(
            5,
            (w, x) => w.Text(x.Name).Int(x.Size).Values<double>(x.Covariance),
            r => new(r.Name(), r.Int(), r.Values<double>())
        ),
        Of<Layout>(6, (w, x) => w.Objects(x.Ensembles).Objects(x.Inputs).Flag(x.IsReweighted), ReadLayout),
        Of<Obs>(7, (w, x) => w.Number(x.Value).Object(x.Layout).Values<double>(x.Data).Text(x.Tag), ReadObs),
        Of<CObs>(
            8,
            (w, x) => w.Object(x.Real).Object(x.Imaginary).Text(x.Tag),
            r => new CObs(r.Object<Obs>(), r.Object<Obs>()).WithTag(r.Text())
        ),
        Of<ObsMatrix>(
            9,
            (w, x) => w.Int(x.Rows).Int(x.Columns).Objects(x.Entries).Text(x.Tag),
            r => new(r.Int(), r.Int(), r.Objects<Obs>(), r.Text())
        ),
        Of<CObsMatrix>(
            10,
            (w, x) => w.Object(x.Real).Object(x.Imaginary).Text(x.Tag),
            r => new CObsMatrix(r.Object<ObsMatrix>(), r.Object<ObsMatrix>()).WithTag(r.Text())
        ),
        Of<Corr>(11, WriteCorrelator, r => new(r.List(r.Optional<Obs>), r.Text(), r.Range())),
        Of<MatrixCorr>(12, WriteCorrelator, r => new(r.List(r.Optional<ObsMatrix>), r.Text(), r.Range())),
        Of<ComplexCorr>(13, WriteCorrelator, r => new(r.List(r.Optional<CObs>), r.Text(), r.Range())),
        Of<Formula>(14, WriteFormula, ReadFormula),
        Of<FitData>(
            15,
            (w, x) => w.Object(x.Model).List(x.X, column => w.Text(column.Key).Objects(column.Value)).Objects(x.Y),
            r =>
                new(
                    r.Object<Formula>(),
                    new OrderedDictionary<string, IReadOnlyList<Obs>>(
                        r.List(() => KeyValuePair.Create(r.Name(), (IReadOnlyList<Obs>)r.Objects<Obs>()))
                    ),
                    r.Objects<Obs>()
                )
        ),
        Of<FitSummary>(
            16,
            (w, x) =>
                w.Objects(x.DataSets)
                    .Named(x.Constants)
                    .Named(x.Priors)
                    .Number(x.ChiSquare)
                    .Int(x.Dof)
                    .Flag(x.IsCorrelated)
                    .Number(x.Quality.ExpectedChiSquare)
                    .Number(x.Quality.PValue)
                    .Range(x.Range),
            r =>
                new(
                    Array.AsReadOnly(r.Objects<FitData>()),
                    r.Named(),
                    r.Named(),
                    r.Number(),
                    r.Int(),
                    r.Flag(),
                    new FitQuality(r.Number(), r.Number())
                )
                {
                    Range = r.Range(),
                }
        ),
        Of<FitResult>(
            17,
            (w, x) => w.Objects([.. x.Observables]).Object(x.Summary).Text(x.Tag),
            r => new(r.Objects<Obs>(), r.Object<FitSummary>(), r.Text())
        ),
        Of<CorrSlice>(
            18,
            (w, x) => w.Int(x.Time).Object(x.Obs).Text(x.Tag),
            r => new(r.Int(), r.Object<Obs>(), r.Text())
        ),
        Of<ModelWeight>(
            19,
            (w, x) => w.Object(x.Fit).Number(x.Weight).Object(x.Parameter),
            r => new(r.Object<FitResult>(), r.Number(), r.Optional<Obs>())
        ),
        Of<ObsSummary>(
            20,
            (w, x) => w.Int(x.Count).Object(x.Sum).Object(x.Mean).Object(x.WeightedMean),
            r => new(r.Int(), r.Object<Obs>(), r.Object<Obs>(), r.Optional<Obs>())
        ),
        Of<GevpVector<double>>(
            21,
            (w, x) => w.Int(x.State).OptionalInt(x.Time).Values<double>([.. x.Vector]),
            r => new(r.Int(), r.OptionalInt(), new Listing<double>(r.Values<double>()))
        ),
        Of<GevpVector<Obs>>(
            22,
            (w, x) => w.Int(x.State).OptionalInt(x.Time).Objects(x.Vector),
            r => new(r.Int(), r.OptionalInt(), ReadOnly(r))
        ),
        Of<Eigensystem>(
            23,
            (w, x) => w.Objects(x.Values).Object(x.Vectors),
            r => new(ReadOnly(r), r.Object<ObsMatrix>())
        ),
        Of<SingularValueDecomposition>(
            24,
            (w, x) => w.Object(x.U).Objects(x.S).Object(x.V),
            r => new(r.Object<ObsMatrix>(), ReadOnly(r), r.Object<ObsMatrix>())
        ),
        Of<NprTensor>(
            25,
            (w, x) =>
                w.Text(x.Name)
                    .Values<int>([.. x.Shape])
                    .Objects([.. x.ToArray().Cast<CObs>()])
                    .Values<double>([.. x.MomentumIn ?? []])
                    .Values<double>([.. x.MomentumOut ?? []]),
            ReadTensor
        ),
    ];

    public static Codec For(Type type) =>
        Array.Find(All, codec => codec.Type == type)
        ?? throw Fault.Argument("WrongInput", $"A {type.Name} cannot be serialized.");

    public static Codec? Find(int number) => Array.Find(All, codec => codec.Number == number);

    private static Codec Of<T>(int number, Func<WireWriter, T, WireWriter> write, Func<WireReader, T> read)
        where T : class => new(number, typeof(T), (writer, item) => write(writer, (T)item), read);

    private static Listing<Obs> ReadOnly(WireReader r) => new(r.Objects<Obs>());

    private static ConfigurationList ReadConfigurations(WireReader r)
    {
        if (!r.Flag())
        {
            int[] numbers = r.Values<int>();
            Require(numbers.Length > 0, "a replica is empty");
            return ConfigurationList.From(numbers, "a serialized replica");
        }

        // A fluctuation for each configuration is still to come.
        (int first, int step, int count) = (r.Int(), r.Int(), r.Count(sizeof(double)));
        Require(
            count > 0 && step > 0 && Math.Max(first, 0) + ((count - 1L) * step) <= int.MaxValue,
            "its configuration numbers are out of range"
        );
        return ConfigurationList.Range(first, step, count);
    }

    private static History ReadHistory(WireReader r)
    {
        Chain[] chains = r.List(() => new Chain(r.Name(), r.Object<ConfigurationList>()));
        Require(chains.Length > 0, "an ensemble is empty");
        History history = new(chains);
        Require(history.Chains.SequenceEqual(chains), "its replicas are out of order");
        return history;
    }

    private static Layout ReadLayout(WireReader r)
    {
        (Ensemble[] ensembles, ExternalInput[] inputs) = (r.Objects<Ensemble>(), r.Objects<ExternalInput>());
        var layout = Layout.Create(ensembles, inputs, r.Flag());
        Require(
            layout.Ensembles.SequenceEqual(ensembles) && layout.Inputs.SequenceEqual(inputs),
            "its sources are out of order"
        );
        return layout.Equivalent(Layout.Empty) ? Layout.Empty : layout;
    }

    private static Obs ReadObs(WireReader r)
    {
        Obs obs = new(r.Number(), r.Object<Layout>(), r.Values<double>(), r.Text());
        Require(obs.Data.Length == obs.Layout.Length, "its fluctuations do not match its configurations");
        return obs;
    }

    private static NprTensor ReadTensor(WireReader r)
    {
        double[]? Momentum() => r.Values<double>() is { Length: > 0 } components ? components : null;
        (string name, int[] shape, CObs[] entries) = (r.Name(), r.Values<int>(), r.Objects<CObs>());
        Require(
            shape.Length is 4 or 8
                && shape.Min() > 0
                && shape.Aggregate(1.0, (count, extent) => count * extent) == entries.Length,
            "a tensor does not fill its shape"
        );
        return new(name, shape, entries, Momentum(), Momentum());
    }

    private static WireWriter WriteCorrelator<T>(WireWriter w, T correlator)
        where T : Quantity, ICorrelator =>
        w.Objects(correlator.Slices).Text(correlator.Tag).Range(correlator.PlateauRange);

    /// <summary>Code does not travel: a formula that is a function has no nodes here, and refuses to be evaluated when it arrives.</summary>
    private static WireWriter WriteFormula(WireWriter w, Formula formula)
    {
        w.Text(formula.Text)
            .List(formula.Names, w.Text)
            .List(
                formula.Nodes ?? [],
                node => w.Text(node.Function?.Name).Values<int>(node.Arguments).Int(node.Variable).Number(node.Number)
            )
            .Text(formula.Variable)
            .Named(formula.Captured);
        return formula.States is var (shape, count) ? w.Flag(true).Int((int)shape).Int(count) : w.Flag(false);
    }

    private static Formula ReadFormula(WireReader r)
    {
        (string text, string[] names) = (r.Name(), r.List(r.Name));
        Node[] nodes = r.List(() =>
            new Node(r.Text() is { } name ? FindFunction(name) : null, r.Values<int>(), r.Int(), r.Number())
        );
        foreach ((int place, Node node) in nodes.Index())
        {
            bool fits =
                node.Arguments.Length == (node.Function?.Arity ?? 0)
                && node.Variable >= -1
                && node.Variable < names.Length;
            Require(
                fits && Array.TrueForAll(node.Arguments, argument => (uint)argument < place),
                "a formula is malformed"
            );
        }

        Formula formula =
            nodes.Length > 0
                ? new(text, names, nodes, null)
                : new(
                    text,
                    names,
                    null,
                    _ =>
                        throw Fault.Argument(
                            "ModelLeftBehind",
                            $"The model {text} is code with numerical derivatives, which does not cross a job, a session or CLIXML. Evaluate it where it was made, or fit without -NumericalDerivative."
                        )
                );
        return formula.With(r.Text(), r.Named(), r.Flag() ? ((StateShape)r.Int(), r.Int()) : null);
    }

    private static MathFunction FindFunction(string name) =>
        FunctionTable.Find(name)
        ?? throw Fault.Data(
            "UnknownVersion",
            $"The serialized formula uses the function '{name}', which this version does not know. Update the module."
        );
}

using Pyerrors.Fitting;
using Pyerrors.Formulas;
using static Pyerrors.IO.Wire.Codecs;

namespace Pyerrors.IO.Wire;

/// <summary>Fits and their data.</summary>
internal static class FitCodecs
{
    public static Codec[] All { get; } =
    [
        Of<FitData>(60, WriteData, r => ReadData(r, r.Text())),
        Of<FitData>(15, WriteData, r => ReadData(r, name: null)),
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
        Of<ModelWeight>(
            19,
            (w, x) => w.Object(x.Fit).Number(x.Weight).Object(x.Parameter),
            r => new(r.Object<FitResult>(), r.Number(), r.Optional<Obs>())
        ),
    ];

    private static WireWriter WriteData(WireWriter w, FitData set) =>
        w.Text(set.Name)
            .Object(set.Model)
            .List(set.X, column => w.Text(column.Key).Objects(column.Value))
            .Objects(set.Y);

    private static FitData ReadData(WireReader r, string? name)
    {
        Formula model = r.Object<Formula>();
        var columns = r.List(() => KeyValuePair.Create(r.Name(), (IReadOnlyList<Obs>)r.Objects<Obs>()));
        return new(model, new OrderedDictionary<string, IReadOnlyList<Obs>>(columns), r.Objects<Obs>()) { Name = name };
    }
}

using Pyerrors.Fitting;
using Pyerrors.Formulas;
using static Pyerrors.IO.Wire.Codecs;

namespace Pyerrors.IO.Wire;

/// <summary>Fits and their data.</summary>
internal static class FitCodecs
{
    public static Codec[] All { get; } =
    [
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
        Of<ModelWeight>(
            19,
            (w, x) => w.Object(x.Fit).Number(x.Weight).Object(x.Parameter),
            r => new(r.Object<FitResult>(), r.Number(), r.Optional<Obs>())
        ),
    ];
}

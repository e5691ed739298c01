using Pyerrors.Fitting;
using static Pyerrors.IO.Wire.Codecs;

namespace Pyerrors.IO.Wire;

/// <summary>Fits and their data. Of two codecs for one type the first is written, and the other only read.</summary>
internal static class FitCodecs
{
    public static Codec[] All { get; } =
    [
        Of<FitData>(60, WriteData, ReadData),
        Of<FitData>(15, WriteData, ReadPoints),
        Of<FitSummary>(61, WriteSummary, r => ReadSummary(r, hasDetails: true)),
        Of<FitSummary>(16, WriteSummary, r => ReadSummary(r, hasDetails: false)),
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

    private static WireWriter WriteData(WireWriter w, FitData set)
    {
        w.Object(set.Model).List(set.X, column => w.Text(column.Key).Objects(column.Value)).Objects(set.Y);
        w.Text(set.Name).Range(set.Range).Named(set.Supplied).Flag(set.Constants is not null);
        return set.Constants is null ? w : w.Named(set.Constants);
    }

    private static FitData ReadPoints(WireReader r)
    {
        Formula model = r.Object<Formula>();
        var columns = r.List(() => KeyValuePair.Create(r.Name(), (IReadOnlyList<Obs>)r.Objects<Obs>()));
        return new(model, new OrderedDictionary<string, IReadOnlyList<Obs>>(columns), r.Objects<Obs>());
    }

    private static FitData ReadData(WireReader r)
    {
        FitData points = ReadPoints(r);
        return new(points.Model, points.X, points.Y)
        {
            Name = r.Text(),
            Range = r.Range(),
            Supplied = r.Named(),
            Constants = r.Flag() ? r.Named() : null,
        };
    }

    private static WireWriter WriteSummary(WireWriter w, FitSummary summary)
    {
        FitQuality quality = summary.Quality;
        w.Objects(summary.DataSets).Named(summary.Constants).Named(summary.Priors);
        w.Number(summary.ChiSquare).Int(summary.Dof).Flag(summary.IsCorrelated);
        w.Number(quality.ExpectedChiSquare).Number(quality.PValue).Range(summary.Range);

        WriteOptional(w, quality.Mismatch).Flag(quality.Parts is not null);
        if (quality.Parts is { } parts)
        {
            w.Values<double>(parts.DataSets).Number(parts.Priors);
        }

        w.Flag(summary.IsBayesian).Flag(summary.IsConservative);
        WriteOptional(w, summary.LogEvidence).List(summary.Held, w.Text).Flag(summary.WeightNoise is not null);
        if (summary.WeightNoise is { } noise)
        {
            w.Text(noise.Ensemble).Number(noise.Samples).Number(noise.Dof);
        }

        return w.List(summary.Warnings, warning => w.Text(warning.Kind).Number(warning.Severity).Text(warning.Message));
    }

    private static FitSummary ReadSummary(WireReader r, bool hasDetails)
    {
        IReadOnlyList<FitData> sets = Array.AsReadOnly(r.Objects<FitData>());
        OrderedDictionary<string, Obs> constants = r.Named();
        OrderedDictionary<string, Obs> priors = r.Named();
        double chiSquare = r.Number();
        int dof = r.Int();
        bool isCorrelated = r.Flag();
        double expected = r.Number();
        double pValue = r.Number();
        SliceRange? range = r.Range();
        double? mismatch = hasDetails ? ReadOptional(r) : null;
        ChiSquareParts? parts = hasDetails && r.Flag() ? new(r.Values<double>(), r.Number()) : null;
        FitQuality quality = new(expected, pValue, mismatch, parts);
        FitSummary summary = new(sets, constants, priors, chiSquare, dof, isCorrelated, quality) { Range = range };
        if (!hasDetails)
        {
            return summary;
        }

        return summary with
        {
            IsBayesian = r.Flag(),
            IsConservative = r.Flag(),
            LogEvidence = ReadOptional(r),
            Held = r.List(r.Name),
            WeightNoise = r.Flag() ? new(r.Name(), r.Number(), r.Number()) : null,
            Warnings = r.List(() => new FitWarning(r.Name(), r.Number(), r.Name())),
        };
    }

    private static WireWriter WriteOptional(WireWriter w, double? number) =>
        number is null ? w.Flag(false) : w.Flag(true).Number(number.Value);

    private static double? ReadOptional(WireReader r) => r.Flag() ? r.Number() : null;
}

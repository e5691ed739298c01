using System.Numerics;
using static Pyerrors.IO.Wire.Codecs;
using static Pyerrors.IO.Wire.WireReader;

namespace Pyerrors.IO.Wire;

/// <summary>Complex numbers, matrices, correlators and what is made of them.</summary>
internal static class MatrixCodecs
{
    public static Codec[] All { get; } =
    [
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
        Of<CorrSlice>(
            18,
            (w, x) => w.Int(x.Time).Object(x.Obs).Text(x.Tag),
            r => new(r.Int(), r.Object<Obs>(), r.Text())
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
        Of<ComplexMatrixCorr>(40, WriteCorrelator, r => new(r.List(r.Optional<CObsMatrix>), r.Text(), r.Range())),
        Of<GevpVector<Complex>>(
            41,
            (w, x) => w.Int(x.State).OptionalInt(x.Time).Values<Complex>([.. x.Vector]),
            r => new(r.Int(), r.OptionalInt(), new Listing<Complex>(r.Values<Complex>()))
        ),
        Of<GevpVector<CObs>>(
            42,
            (w, x) => w.Int(x.State).OptionalInt(x.Time).Objects(x.Vector),
            r => new(r.Int(), r.OptionalInt(), new Listing<CObs>(r.Objects<CObs>()))
        ),
    ];

    private static Listing<Obs> ReadOnly(WireReader r) => new(r.Objects<Obs>());

    private static NprTensor ReadTensor(WireReader r)
    {
        double[]? Momentum() => r.Values<double>() is { Length: > 0 } components ? components : null;
        string name = r.Name();
        int[] shape = r.Values<int>();
        CObs[] entries = r.Objects<CObs>();
        double count = shape.Aggregate(1.0, (product, extent) => product * extent);
        Require(
            shape.Length is 4 or 8 && shape.Min() > 0 && count == entries.Length,
            "a tensor does not fill its shape"
        );
        return new(name, shape, entries, Momentum(), Momentum());
    }

    private static WireWriter WriteCorrelator<T>(WireWriter w, T correlator)
        where T : Quantity, ICorrelator =>
        w.Objects(correlator.Slices).Text(correlator.Tag).Range(correlator.PlateauRange);
}

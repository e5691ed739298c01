namespace Pyerrors.IO;

/// <summary>
/// The header of a file of flow measurements. A record of openQCD's ms.dat has three blocks (plaquette action, clover action,
/// charge) of flow times by time slices. One of sfqcd's gfms.dat has, for each value of c, eight observables for each flow.
/// </summary>
internal sealed class FlowFile
{
    public const int Plaquette = 0,
        Clover = 1,
        Charge = 2;
    public const int SfCharge = 0,
        SfPlaquette = 6,
        SfRectangle = 7;

    private const int SfObservables = 8;

    private readonly BinaryFile file;
    private readonly GradientFlow[] flows = [GradientFlow.Wilson];

    /// <summary>The flow time between two measurements of openQCD, as steps and their size; the largest c of sfqcd.</summary>
    private readonly (int Steps, double Size) scale;

    public FlowFile(BinaryFile file)
    {
        this.file = file;
        int[] head = file.Read<int>(0, 5);
        (Intervals, Slices) = (head[1], head[2]);

        // The fifth number is a lattice extent, or else the upper half of a step size, which is never that small.
        if (head[4] is >= 1 and < 1 << 16 && head[0] is >= 0 and <= 2)
        {
            int[] extents = file.Read<int>(12, 3);
            SpatialExtent = extents.All(extent => extent == extents[0])
                ? extents[0]
                : throw file.Damage(
                    12,
                    $"The spatial extents are {string.Join(" x ", extents)}, but c is defined only if they are equal.",
                    "Unsupported"
                );
            flows = head[0] switch
            {
                0 => flows,
                1 => [GradientFlow.Zeuthen],
                _ => [GradientFlow.Zeuthen, GradientFlow.Wilson],
            };
            scale = (1, file.Read<double>(32, 1)[0]);
        }
        else
        {
            scale = (head[0], file.Read<double>(12, 1)[0]);
        }

        if (Intervals < 1 || Slices < 1 || scale.Steps < 1 || scale.Size is not (> 1e-9 and < 1e3))
        {
            throw file.Damage(
                0,
                $"This is not the header of an ms.dat or gfms.dat file: it gives {Intervals} flow steps of {scale.Steps} x {scale.Size} on {Slices} time slices.",
                "WrongFormat"
            );
        }
    }

    public int Intervals { get; }

    public int Slices { get; }

    /// <summary>Only sfqcd stores it.</summary>
    public int? SpatialExtent { get; }

    public bool IsSfqcd => SpatialExtent is not null;

    public double FlowTime(int step) => (double)step * scale.Steps * scale.Size;

    public OpenQcdHeader Describe(Func<long, double[]> measure) =>
        IsSfqcd
            ? new(
                40,
                4 + (8.0 * (Intervals + 1.0) * Slices * SfObservables * flows.Length),
                $"{Intervals} steps to c = {scale.Size} on {Slices} x {SpatialExtent}^3 sites",
                measure
            )
            : new(
                20,
                4 + (8.0 * (Intervals + 1.0) * Slices * 3),
                $"{Intervals} flow steps of {scale.Steps} x {scale.Size} on {Slices} time slices",
                measure
            );

    /// <summary>The measurement nearest to c = √(8t)/L, and the c that it has.</summary>
    public (int Step, double C) Nearest(double c, int? extent)
    {
        if (IsSfqcd ? extent is not null && extent != SpatialExtent : extent is not >= 1)
        {
            throw new ObsFileException(
                file.Path,
                null,
                "SpatialExtent",
                $"{(IsSfqcd ? $"Its spatial extent is {SpatialExtent}, not {extent}." : "openQCD does not store the spatial extent. Give -SpatialExtent.")}",
                FaultKind.Argument
            );
        }

        double Radius(double step) =>
            IsSfqcd ? step * scale.Size / Intervals : Math.Sqrt(8 * step * scale.Steps * scale.Size) / extent!.Value;
        double nearest = Math.Round(
            IsSfqcd ? c / (scale.Size / Intervals) : Math.Pow(c * extent!.Value, 2) / 8 / scale.Size / scale.Steps
        );
        return c >= 0 && nearest <= Intervals
            ? ((int)nearest, Radius(nearest))
            : throw new ObsFileException(
                file.Path,
                null,
                "OutOfRange",
                $"The flow was measured from c = 0 to {Radius(Intervals):G6}, not at {c}.",
                FaultKind.Argument
            );
    }

    /// <summary>Where the time slices of an observable at one flow step begin in a record.</summary>
    public long Position(int observable, int step, GradientFlow flow)
    {
        int block = Array.IndexOf(flows, flow);
        return block < 0
            ? throw new ObsFileException(
                file.Path,
                null,
                "NoMatch",
                $"It has no {flow} flow, only the {flows[0]} flow.",
                FaultKind.Argument
            )
            : 8L
                * Slices
                * (
                    IsSfqcd
                        ? ((((long)step * flows.Length) + block) * SfObservables) + observable
                        : (observable * (Intervals + 1L)) + step
                );
    }
}

namespace Pyerrors.IO;

/// <summary>
/// The header of a file of flow measurements. A record of openQCD's ms.dat has three blocks (plaquette action, clover
/// action, charge) of flow times by time slices. One of sfqcd's gfms.dat has, for each value of c, eight observables
/// for each flow.
/// </summary>
internal sealed class FlowFile
{
    public const int Plaquette = 0;
    public const int Clover = 1;
    public const int Charge = 2;
    public const int SfCharge = 0;
    public const int SfPlaquette = 6;
    public const int SfRectangle = 7;

    private const int Observables = 3;
    private const int SfObservables = 8;

    /// <summary>Both headers begin with three whole numbers. openQCD's then has the size of a step.</summary>
    private const int CountsSize = 3 * sizeof(int);

    private const int HeaderSize = CountsSize + sizeof(double);

    /// <summary>sfqcd's goes on with the three spatial extents, a tolerance and the largest c.</summary>
    private const int SfHeaderSize = CountsSize + (3 * sizeof(int)) + (2 * sizeof(double));

    /// <summary>Far above any lattice, and far below the upper half of any step size.</summary>
    private const int MaxExtent = 1 << 16;

    // No flow is integrated in steps beyond these, so they tell that the file is of another kind.
    private const double SmallestStep = 1e-9;
    private const double LargestStep = 1e3;

    private readonly BinaryFile file;
    private readonly GradientFlow[] flows = [GradientFlow.Wilson];

    /// <summary>The steps of integration between two measurements of openQCD.</summary>
    private readonly int steps = 1;

    /// <summary>The size of such a step, or the largest c of sfqcd.</summary>
    private readonly double scale;

    public FlowFile(BinaryFile file)
    {
        this.file = file;
        int[] head = file.Read<int>(0, 5);
        Intervals = head[1];
        Slices = head[2];

        // The fifth number is a lattice extent, or else the upper half of a step size.
        if (head[4] is >= 1 and < MaxExtent && head[0] is >= 0 and <= 2)
        {
            SpatialExtent = ReadSpatialExtent();
            flows = head[0] switch
            {
                0 => [GradientFlow.Wilson],
                1 => [GradientFlow.Zeuthen],
                _ => [GradientFlow.Zeuthen, GradientFlow.Wilson],
            };
            scale = file.ReadDouble(SfHeaderSize - sizeof(double));
        }
        else
        {
            steps = head[0];
            scale = file.ReadDouble(CountsSize);
        }

        if (Intervals < 1 || Slices < 1 || steps < 1 || scale is not (> SmallestStep and < LargestStep))
        {
            throw file.Damage(
                0,
                $"This is not the header of an ms.dat or gfms.dat file: it gives {Intervals} flow steps of {steps} x "
                    + $"{scale} on {Slices} time slices.",
                "WrongFormat"
            );
        }
    }

    public int Intervals { get; }

    public int Slices { get; }

    /// <summary>Only sfqcd stores it.</summary>
    public int? SpatialExtent { get; }

    public bool IsSfqcd => SpatialExtent is not null;

    public double FlowTime(int step) => (double)step * steps * scale;

    public OpenQcdHeader Describe(Func<long, double[]> measure)
    {
        double observableSize = sizeof(double) * (Intervals + 1.0) * Slices;
        if (IsSfqcd)
        {
            string lattice = Sentence.Of($"{Intervals} steps to c = {scale} on {Slices} x {SpatialExtent}^3 sites");
            return new(SfHeaderSize, sizeof(int) + (observableSize * SfObservables * flows.Length), lattice, measure);
        }

        string parameters = Sentence.Of($"{Intervals} flow steps of {steps} x {scale} on {Slices} time slices");
        return new(HeaderSize, sizeof(int) + (observableSize * Observables), parameters, measure);
    }

    /// <summary>The measurement nearest to c = √(8t)/L, and the c that it has.</summary>
    public (int Step, double C) Nearest(double c, int? givenExtent)
    {
        int extent = CheckedExtent(givenExtent);
        double Radius(double step) => IsSfqcd ? step * scale / Intervals : Math.Sqrt(8 * step * steps * scale) / extent;

        double exact = IsSfqcd ? c / (scale / Intervals) : Math.Pow(c * extent, 2) / 8 / scale / steps;
        double nearest = Math.Round(exact);
        bool wasMeasured = c >= 0 && nearest <= Intervals;
        if (!wasMeasured)
        {
            throw Refusal("OutOfRange", $"The flow was measured from c = 0 to {Radius(Intervals):G6}, not at {c}.");
        }

        return ((int)nearest, Radius(nearest));
    }

    /// <summary>Where the time slices of an observable at one flow step begin in a record.</summary>
    public long Position(int observable, int step, GradientFlow flow)
    {
        int block = Array.IndexOf(flows, flow);
        if (block < 0)
        {
            throw Refusal("NoMatch", $"It has no {flow} flow, only the {flows[0]} flow.");
        }

        long rowsBefore = IsSfqcd
            ? ((((long)step * flows.Length) + block) * SfObservables) + observable
            : (observable * (Intervals + 1L)) + step;
        return rowsBefore * Slices * sizeof(double);
    }

    /// <summary>The file does not have what was asked for.</summary>
    public ObsFileException Refusal(string id, Sentence message) =>
        new(file.Path, null, id, message, FaultKind.Argument);

    private int ReadSpatialExtent()
    {
        int[] extents = file.Read<int>(CountsSize, 3);
        if (extents.Any(extent => extent != extents[0]))
        {
            throw file.Damage(
                CountsSize,
                $"The spatial extents are {string.Join(" x ", extents)}, but c is defined only if they are equal.",
                "Unsupported"
            );
        }

        return extents[0];
    }

    private int CheckedExtent(int? given)
    {
        if (IsSfqcd && given is not null && given != SpatialExtent)
        {
            throw Refusal("SpatialExtent", $"Its spatial extent is {SpatialExtent}, not {given}.");
        }

        int extent = SpatialExtent ?? given ?? 0;
        if (extent < 1)
        {
            throw Refusal("SpatialExtent", $"openQCD does not store the spatial extent. Give -SpatialExtent.");
        }

        return extent;
    }
}

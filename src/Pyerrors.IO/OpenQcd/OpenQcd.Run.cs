namespace Pyerrors.IO;

public static partial class OpenQcd
{
    /// <summary>What a simulation logs, in the order of the results.</summary>
    internal static readonly string[] RunNames = ["Plaquette", "Acceptance", "DeltaH", "ExpMinusDeltaH"];

    /// <summary>
    /// The trajectory's number, whether it was accepted, dH and the plaquette. The file has no header.
    /// </summary>
    private const int TrajectorySize = (2 * sizeof(int)) + (2 * sizeof(double));

    /// <summary>The history of a simulation, from the <c>run.dat</c> that qcd1, qcd2 and ym1 write.</summary>
    /// <param name="paths">One file for each replica.</param>
    /// <param name="names">Of Plaquette, Acceptance, DeltaH and ExpMinusDeltaH; all four if null or empty.</param>
    /// <param name="options">Names and configurations. By default the trajectories keep their numbers.</param>
    /// <param name="context">Limits and callbacks.</param>
    /// <returns>An observable for each name, tagged with it.</returns>
    public static Obs[] ReadRun(
        IEnumerable<string> paths,
        IReadOnlyList<string>? names = null,
        OpenQcdOptions? options = null,
        FileContext? context = null
    )
    {
        IEnumerable<string> wanted = names is null or [] ? RunNames : names;
        string[] chosen = [.. wanted.Select(name => RunNames[IndexAmong(RunNames, name, "the file of a run")])];

        OpenQcdHeader Describe(BinaryFile file)
        {
            if (file.Length < TrajectorySize)
            {
                throw file.Damage(0, $"It has {file.Length} bytes, too few for one trajectory.", "Truncated");
            }

            // A file of another kind should fail here, with advice, and not later over the order of its numbers.
            ReadAcceptance(file, sizeof(int));
            ReadAcceptance(file, (((file.Length / TrajectorySize) - 1) * TrajectorySize) + sizeof(int));
            return new(Start: 0, TrajectorySize, Parameters: "", offset => ReadTrajectory(file, offset, chosen));
        }

        Obs[] columns = OpenQcdRecords.Read(paths, options, context, PyerrorsNumbers.Stored, Describe).ToObs();
        return [.. columns.Zip(chosen, (column, name) => column.WithTag(name))];
    }

    private static int ReadAcceptance(BinaryFile file, long offset)
    {
        int accepted = file.ReadInt(offset);
        if (accepted is not (0 or 1))
        {
            throw file.Damage(
                offset,
                $"{accepted} stands where the <run>.dat of a simulation has 0 or 1 for the acceptance. The file is "
                    + $"damaged or of another kind: for ms.dat use Import-OpenQcdFlow, for ms1.dat "
                    + $"Import-OpenQcdWeight, and for mesons.dat Import-Mesons.",
                "WrongFormat"
            );
        }

        return accepted;
    }

    private static double[] ReadTrajectory(BinaryFile file, long offset, string[] names)
    {
        int accepted = ReadAcceptance(file, offset);
        double[] numbers = file.Read<double>(offset + sizeof(int), 2);
        double deltaH = numbers[0];
        double Measure(string name)
        {
            double sample = name switch
            {
                "Plaquette" => numbers[1],
                "Acceptance" => accepted,
                "DeltaH" => deltaH,
                _ => Math.Exp(-deltaH),
            };
            if (!Measurements.IsUsable(sample))
            {
                throw file.Damage(
                    offset - sizeof(int),
                    $"Trajectory {file.ReadInt(offset - sizeof(int))}, with dH = {deltaH}, gives {sample} for {name}. "
                        + $"Cut the thermalisation with -First, or choose the other quantities with -Name.",
                    "NotFinite"
                );
            }

            return sample;
        }

        return Array.ConvertAll(names, Measure);
    }
}

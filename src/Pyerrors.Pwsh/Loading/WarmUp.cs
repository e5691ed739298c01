using Pyerrors.IO;

namespace Pyerrors.Pwsh;

/// <summary>
/// Vector code and generic code cannot be precompiled, and compiling them on first use is most of the module's time in
/// a short script. So a second core runs a tiny analysis while PowerShell is still importing.
/// </summary>
internal static class WarmUp
{
    /// <summary>Enough for the vector loops to run, and still only microseconds of arithmetic.</summary>
    private const int Samples = 100;

    private const int Slices = 4;

    private const string Document = """
        {"version": "1.1", "obsdata": [{"type": "Obs", "value": [1.5], "data": [{"id": "A", "replica": [
            {"name": "A", "deltas": [[1, -0.5], [2, 0.5], [3, 0.0], [4, -0.25], [5, 0.25]]}]}]}]}
        """;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true, Name = "pyerrors warm-up" }.Start();
        }
    }

    private static void Run()
    {
        try
        {
            _ = ObsJson.Parse(Document);
            Obs[] slices = new Obs[Slices];
            for (int t = 0; t < Slices; t++)
            {
                slices[t] = Slice(t);
            }

            _ = new Corr(slices).EffectiveMass().Plateau([0, 1, 2]).Error;
        }
        catch (Exception)
        {
            // A fault on this thread would end the process. The command that meets it reports it instead.
        }
    }

    /// <summary>An exponential decay with some noise.</summary>
    private static Obs Slice(int t)
    {
        Random noise = new(t);
        double[] samples = new double[Samples];
        for (int k = 0; k < Samples; k++)
        {
            samples[k] = Math.Exp(-t) * (1 + noise.NextDouble());
        }

        return Obs.FromSamples(samples, "warm-up");
    }
}

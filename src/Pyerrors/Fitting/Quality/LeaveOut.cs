using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// Weights that are estimated from the data they weight favour the combinations that happen to fluctuate little, so
/// errors come out too small. Here each ensemble's history is cut into blocks, and the fluctuations in a block are
/// propagated with the weights from all the others, which know nothing of them.
/// </summary>
internal sealed class LeaveOut
{
    /// <summary>With ten, the weights lose only a tenth of the data, and a block is still long against τ.</summary>
    private const int BlockCount = 10;

    private readonly Layout union;
    private readonly Linearisation[] withoutBlock = new Linearisation[BlockCount];

    /// <param name="linear">The minimum.</param>
    /// <param name="union">The sources of all inputs of the fit.</param>
    public LeaveOut(Linearisation linear, Layout union)
    {
        this.union = union;
        FitProblem problem = linear.Problem;
        Obs[] measurements = problem.Data[..problem.MeasurementCount];
        Dictionary<Layout, int[][]> blocks = measurements
            .Select(obs => obs.Layout)
            .Distinct()
            .ToDictionary(own => own, BlocksOf);
        for (int block = 0; block < BlockCount; block++)
        {
            problem.Options.Cancellation.ThrowIfCancellationRequested();
            Obs[] rest = Array.ConvertAll(measurements, obs => Without(obs, blocks[obs.Layout], block));
            withoutBlock[block] = linear.Under(WeightsFrom(problem, [.. rest, .. problem.Data[rest.Length..]]));
        }
    }

    /// <summary>Results whose fluctuations in each block are those under the weights without it.</summary>
    /// <param name="plain">The results under the weights of all data, on one layout.</param>
    /// <param name="under">The results under other weights.</param>
    public Obs[] Splice(Obs[] plain, Func<Linearisation, Obs[]> under)
    {
        Layout layout = plain[0].Layout;
        int[][] blocks = BlocksOf(layout);
        double[][] spliced = Array.ConvertAll(plain, obs => (double[])[.. obs.Data]);
        for (int block = 0; block < BlockCount; block++)
        {
            foreach ((Obs variant, double[] target) in under(withoutBlock[block]).Zip(spliced))
            {
                CopyBlock(variant, blocks, block, target);
            }
        }

        foreach (double[] data in spliced)
        {
            for (int e = 0; e < layout.Ensembles.Length; e++)
            {
                Centre(layout.Ensembles[e], data.AsSpan(layout.EnsembleStart(e), layout.Ensembles[e].Length));
            }
        }

        return [.. plain.Zip(spliced, (obs, data) => new Obs(obs.Value, layout, data))];
    }

    private static Whitening WeightsFrom(FitProblem problem, Obs[] data)
    {
        try
        {
            return new Weights(problem, data).Make();
        }
        catch (PyerrorsException fault)
        {
            string context = "A conservative fit also needs the weights without each tenth of the configurations.";
            throw new PyerrorsException(fault.Kind, fault.Id, $"{context} {fault.Message}", fault);
        }
    }

    /// <summary>Copies the samples of one block as distances from the mean of the whole ensemble.</summary>
    private static void CopyBlock(Obs source, int[][] blocks, int block, double[] target)
    {
        for (int e = 0; e < blocks.Length; e++)
        {
            Ensemble ensemble = source.Layout.Ensembles[e];
            int start = source.Layout.EnsembleStart(e);
            for (int r = 0; r < ensemble.Chains.Length; r++)
            {
                double offset = source.Offset(e, r);
                int end = ensemble.StartOf(r) + ensemble.Chains[r].Count;
                for (int i = ensemble.StartOf(r); i < end; i++)
                {
                    if (blocks[e][i] == block)
                    {
                        target[start + i] = source.Data[start + i] + offset;
                    }
                }
            }
        }
    }

    /// <summary>
    /// Turns an ensemble's samples into fluctuations about each chain's mean, and the chains' offsets.
    /// </summary>
    private static void Centre(Ensemble ensemble, Span<double> entries)
    {
        double mean = Vectors.Mean(entries[..ensemble.SampleCount]);
        for (int r = 0; r < ensemble.Chains.Length; r++)
        {
            Span<double> samples = entries.Slice(ensemble.StartOf(r), ensemble.Chains[r].Count);
            double own = Vectors.Mean(samples);
            entries[ensemble.SampleCount + r] = own - mean;
            foreach (ref double sample in samples)
            {
                sample -= own;
            }
        }
    }

    /// <summary>
    /// The observable with the samples of one block at the mean of the rest, and about the same error.
    /// </summary>
    private static Obs Without(Obs obs, int[][] blocks, int block)
    {
        double[] data = [.. obs.Data];
        for (int e = 0; e < blocks.Length; e++)
        {
            Ensemble ensemble = obs.Layout.Ensembles[e];
            int removed = blocks[e].AsSpan().Count(block);
            int kept = ensemble.SampleCount - removed;
            if (removed == 0 || kept < Obs.MinimumSamples)
            {
                continue;
            }

            Span<double> entries = data.AsSpan(obs.Layout.EnsembleStart(e), ensemble.Length);
            for (int r = 0; r < ensemble.Chains.Length; r++)
            {
                foreach (ref double sample in entries.Slice(ensemble.StartOf(r), ensemble.Chains[r].Count))
                {
                    sample += obs.Offset(e, r);
                }
            }

            // The samples add up to zero, so the mean of the rest follows from the block's sum.
            Span<double> gap = entries.Slice(blocks[e].AsSpan().IndexOf(block), removed);
            gap.Fill(-Vectors.Mean(gap) * removed / kept);
            Centre(ensemble, entries);
            Vectors.Scale(Math.Sqrt((double)ensemble.SampleCount / kept), entries, entries);
        }

        return new(obs.Value, obs.Layout, data);
    }

    /// <summary>For each ensemble of a layout, the block of each sample.</summary>
    private int[][] BlocksOf(Layout layout) => Array.ConvertAll(layout.Ensembles, BlocksOn);

    private int[] BlocksOn(Ensemble own)
    {
        Ensemble whole = union.Ensembles[union.FindEnsemble(own.Name)];
        List<int> blocks = new(own.SampleCount);
        foreach (Chain chain in own.Chains)
        {
            int r = whole.IndexOf(chain.Name);
            foreach (long position in chain.Configurations.PositionsIn(whole.Chains[r].Configurations))
            {
                blocks.Add((int)((whole.StartOf(r) + position) * BlockCount / whole.SampleCount));
            }
        }

        return [.. blocks];
    }
}

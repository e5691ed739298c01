using Pyerrors.Numerics;

namespace Pyerrors.Formulas;

/// <summary>
/// Applies a formula on each configuration and averages: ⟨f(x)⟩ in place of f(⟨x⟩). An operand that is not measured is
/// the same on all configurations, and its error enters through the mean of the derivative.
/// </summary>
internal sealed class SampleAverage
{
    /// <summary>The configurations that are evaluated at a time, so that their rows stay in the cache.</summary>
    private const int Stripe = 2048;

    /// <summary>
    /// A sample is kept as its distance from the mean, so a 0 can come back as this share of the mean.
    /// </summary>
    private const double Rounding = 4e-16;

    private readonly Formula formula;
    private readonly Obs[] operands;
    private readonly Layout layout;

    /// <summary>Which operands are external inputs.</summary>
    private readonly bool[] isExternal;

    /// <param name="formula">An expanded formula.</param>
    /// <param name="operands">One for each of its names.</param>
    public SampleAverage(Formula formula, Obs[] operands)
    {
        this.formula = formula;
        this.operands = operands;
        isExternal = Array.ConvertAll(operands, obs => !IsMeasured(obs) && obs.Data.Length > 0);
        int first = Array.FindIndex(operands, IsMeasured);
        for (int k = 0; k < operands.Length; k++)
        {
            if (IsMeasured(operands[k]))
            {
                Check(k, first);
            }
        }

        layout = Layout.Union(Array.FindAll(operands, IsMeasured));
    }

    /// <summary>Why <see cref="TryEvaluate"/> gave null.</summary>
    public PyerrorsException? Failure { get; private set; }

    /// <summary>Null where the formula has no finite value on some configuration.</summary>
    public Obs? TryEvaluate()
    {
        if (layout.Ensembles.Length == 0)
        {
            return formula.TryEvaluate(operands);
        }

        Ensemble ensemble = layout.Ensembles[0];
        double[] data = Vectors.Allocate(layout.Length);
        var slopes = new Wide[operands.Length];
        for (int chain = 0; chain < ensemble.Chains.Length; chain++)
        {
            Span<double> results = data.AsSpan(ensemble.StartOf(chain), ensemble.Chains[chain].Count);
            for (int start = 0; start < results.Length; start += Stripe)
            {
                Evaluate(chain, start, results.Slice(start, Math.Min(Stripe, results.Length - start)), slopes);
            }

            if (!AreFinite(results, chain))
            {
                return null;
            }
        }

        Obs mean = Obs.FromSamplesInPlace(layout, data);
        int[] external = [.. Enumerable.Range(0, operands.Length).Where(k => isExternal[k])];
        return ExtremeSizes.TryDerive(
            mean.Value,
            [1, .. external.Select(k => slopes[k] / ensemble.SampleCount)],
            [mean, .. external.Select(k => operands[k])]
        );
    }

    private static bool IsMeasured(Obs obs) => obs.Layout.Ensembles.Length > 0;

    /// <summary>The measurements on a stretch of a chain; the one value of an operand that is not measured.</summary>
    private static double[] Samples(Obs obs, int chain, int start, int count)
    {
        if (!IsMeasured(obs))
        {
            return [obs.Value];
        }

        double mean = obs.Value + obs.Offset(0, chain);
        double noise = Rounding * (Math.Abs(mean) + Math.Abs(obs.Value));
        double[] samples = obs.Deltas(0, chain).Slice(start, count).ToArray();
        foreach (ref double sample in samples.AsSpan())
        {
            sample = Math.Abs(sample + mean) <= noise ? 0 : sample + mean;
        }

        return samples;
    }

    private void Check(int k, int first)
    {
        Obs operand = operands[k];
        string name = formula.Names[k];
        Ensemble ensemble = operand.OnlyMeasurement($"enter a formula sample by sample, as '{name}'");
        if (operand.IsReweighted)
        {
            throw Fault.Data(
                "AlreadyReweighted",
                $"'{name}' is reweighted, so its samples are no longer the measurements. "
                    + $"Apply the formula sample by sample first, and reweight the result."
            );
        }

        if (!ensemble.History.SameAs(operands[first].Layout.Ensembles[0].History))
        {
            throw Fault.Data(
                "DifferentConfigurations",
                $"A formula that is applied sample by sample needs the same configurations for all operands, but "
                    + $"'{formula.Names[first]}' has {operands[first].Replicas} and '{name}' has {operand.Replicas}. "
                    + $"Select-Obs cuts them to those that they share."
            );
        }
    }

    /// <summary>
    /// Writes the results on a stretch of a chain, and adds their derivatives by the external inputs.
    /// </summary>
    private void Evaluate(int chain, int start, Span<double> results, Wide[] slopes)
    {
        int count = results.Length;
        double[][] inputs = Array.ConvertAll(operands, obs => Samples(obs, chain, start, count));
        if (!isExternal.Contains(true))
        {
            formula.CreateBatch(inputs, isExternal, count).Values(results);
            return;
        }

        // One sample at a time, since only then can a derivative have any size.
        Evaluator evaluator = formula.CreateEvaluator(isExternal);
        double[] point = new double[inputs.Length];
        var gradient = new Wide[inputs.Length];
        for (int i = 0; i < count; i++)
        {
            for (int k = 0; k < point.Length; k++)
            {
                point[k] = IsMeasured(operands[k]) ? inputs[k][i] : inputs[k][0];
            }

            results[i] = evaluator.Gradient(point, gradient);
            for (int k = 0; k < point.Length; k++)
            {
                slopes[k] += gradient[k];
            }
        }
    }

    private bool AreFinite(ReadOnlySpan<double> results, int chain)
    {
        for (int i = 0; i < results.Length; i++)
        {
            if (!double.IsFinite(results[i]))
            {
                Failure = NotFinite(chain, i);
                return false;
            }
        }

        return true;
    }

    private PyerrorsException NotFinite(int chain, int sample)
    {
        Chain replica = layout.Ensembles[0].Chains[chain];
        string Describe(string name, Obs obs) => Sentence.Of($"{name} = {Samples(obs, chain, sample, 1)[0]:G6}");
        return Fault.Numerical(
            "NotFinite",
            $"The formula '{formula.Text}' has no finite value on configuration {replica.Configurations[sample]} "
                + $"of '{replica.Name}', where {string.Join(", ", formula.Names.Zip(operands, Describe))}."
        );
    }
}

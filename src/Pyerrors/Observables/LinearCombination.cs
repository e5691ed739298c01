using System.Buffers;
using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>Weighted sums of the vectors of observables, on the union of their layouts.</summary>
internal static class LinearCombination
{
    /// <summary>
    /// The entries of each row that are combined at a time, so the rows stay in the cache for all outputs.
    /// </summary>
    private const int Stripe = 1024;

    /// <summary>The entries that one thread takes at a time in an operator.</summary>
    private const int LongStripe = 1 << 16;

    /// <summary>From this length on an operator is shared between threads.</summary>
    private const int LongVector = 4 * LongStripe;

    /// <summary>Touching fresh memory for the first time costs about as much as this many multiplications.</summary>
    private const long CostOfFreshEntry = 8;

    /// <summary>So many entries, 256 kB, stay in the cache while they are combined for every output.</summary>
    private const int InCache = 1 << 15;

    /// <summary>a·x + b·y, for operators. It may be the vector of an operand itself.</summary>
    public static double[] Of(double a, Obs x, double b, Obs y, Layout layout)
    {
        if (x.Data.Length == 0)
        {
            return Scaled(b, y.Data);
        }

        if (y.Data.Length == 0)
        {
            return Scaled(a, x.Data);
        }

        if (x.Layout.SameShape(layout) && y.Layout.SameShape(layout))
        {
            return Of(a, x.Data, b, y.Data);
        }

        double[] result = Vectors.Allocate(layout.Length);
        new Embedding(x.Layout, layout).Write(a, x.Data, result);
        new Embedding(y.Layout, layout).Add(b, y.Data, result);
        return result;
    }

    /// <summary>
    /// One vector for each row of weights. Inputs of one layout are combined first, and embedded once.
    /// </summary>
    public static double[][] Of(double[][] weights, ReadOnlySpan<Obs> inputs, Layout layout)
    {
        List<int> fitting = [];
        Dictionary<Layout, List<int>> others = [];
        for (int k = 0; k < inputs.Length; k++)
        {
            Layout own = inputs[k].Layout;
            if (own.Length == 0)
            {
                continue;
            }

            if (others.TryGetValue(own, out List<int>? group))
            {
                group.Add(k);
            }
            else if (own.SameShape(layout))
            {
                fitting.Add(k);
            }
            else
            {
                others[own] = [k];
            }
        }

        double[][] results = Multiply(weights, inputs, fitting, layout.Length);
        foreach ((Layout own, List<int> group) in others)
        {
            AddGroup(weights, inputs, group, new(own, layout), results);
        }

        return results;
    }

    private static double[] Scaled(double a, double[] x) => x.Length == 0 ? x : Of(a, x, 0, x);

    private static double[] Of(double a, double[] x, double b, double[] y)
    {
        if (a == 1 && b == 0)
        {
            return x;
        }

        if (a == 0 && b == 1)
        {
            return y;
        }

        double[] result = Vectors.Allocate(x.Length);
        if (x.Length > LongVector)
        {
            CombineInStripes(a, x, b, y, result);
        }
        else
        {
            Vectors.Combine(a, x, b, y, result);
        }

        return result;
    }

    private static void CombineInStripes(double a, double[] x, double b, double[] y, double[] result)
    {
        void CombineStripe(int stripe)
        {
            int start = stripe * LongStripe;
            Span<double> target = result.AsSpan(start, Math.Min(LongStripe, x.Length - start));
            Vectors.Combine(a, x.AsSpan(start), b, y.AsSpan(start), target);
        }

        Work.For((x.Length + LongStripe - 1) / LongStripe, CostOfFreshEntry * x.Length, CombineStripe);
    }

    private static void AddGroup(
        double[][] weights,
        ReadOnlySpan<Obs> inputs,
        List<int> group,
        Embedding embedding,
        double[][] results
    )
    {
        double[] first = inputs[group[0]].Data;
        if (group.Count == 1)
        {
            for (int i = 0; i < results.Length; i++)
            {
                embedding.Add(weights[i][group[0]], first, results[i]);
            }

            return;
        }

        if ((long)first.Length * group.Count <= InCache)
        {
            AddThroughScratch(weights, inputs, group, embedding, results);
            return;
        }

        double[][] parts = Multiply(weights, inputs, group, first.Length);
        for (int i = 0; i < results.Length; i++)
        {
            embedding.Add(1, parts[i], results[i]);
        }
    }

    /// <summary>For a small group, whose parts would cost more as fresh memory than as arithmetic.</summary>
    private static void AddThroughScratch(
        double[][] weights,
        ReadOnlySpan<Obs> inputs,
        List<int> group,
        Embedding embedding,
        double[][] results
    )
    {
        double[][] rows = RowsOf(inputs, group);
        double[] scratch = ArrayPool<double>.Shared.Rent(rows[0].Length);
        Span<double> part = scratch.AsSpan(0, rows[0].Length);
        for (int i = 0; i < results.Length; i++)
        {
            Vectors.Combine(EntriesOf(weights[i], group), rows, 0, part);
            embedding.Add(1, part, results[i]);
        }

        ArrayPool<double>.Shared.Return(scratch);
    }

    private static double[][] RowsOf(ReadOnlySpan<Obs> inputs, List<int> chosen)
    {
        double[][] rows = new double[chosen.Count][];
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = inputs[chosen[k]].Data;
        }

        return rows;
    }

    private static double[] EntriesOf(double[] weights, List<int> chosen)
    {
        double[] entries = new double[chosen.Count];
        for (int k = 0; k < entries.Length; k++)
        {
            entries[k] = weights[chosen[k]];
        }

        return entries;
    }

    /// <summary>The chosen columns of the weights times the vectors of those inputs.</summary>
    private static double[][] Multiply(double[][] weights, ReadOnlySpan<Obs> inputs, List<int> chosen, int length)
    {
        double[][] rows = RowsOf(inputs, chosen);
        double[][] chosenWeights = new double[weights.Length][];
        double[][] results = new double[weights.Length][];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Vectors.Allocate(length);
            chosenWeights[i] = EntriesOf(weights[i], chosen);
        }

        void CombineStripe(int stripe)
        {
            int start = stripe * Stripe;
            int count = Math.Min(Stripe, length - start);
            for (int i = 0; i < results.Length; i++)
            {
                Vectors.Combine(chosenWeights[i], rows, start, results[i].AsSpan(start, count));
            }
        }

        Work.For((length + Stripe - 1) / Stripe, (long)length * rows.Length * results.Length, CombineStripe);
        return results;
    }
}

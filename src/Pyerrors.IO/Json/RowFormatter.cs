using System.Globalization;
using System.Runtime.CompilerServices;

namespace Pyerrors.IO.Json;

/// <summary>Formats the "deltas" of one replica. Several threads may use it at once.</summary>
internal sealed class RowFormatter
{
    /// <summary>
    /// The most bytes of a row beside its deltas: a separator, the brackets and a configuration number.
    /// </summary>
    private const int MaxFrame = 16;

    private readonly double[]?[] vectors;
    private readonly ConfigurationList configurations;
    private readonly int start;
    private readonly int offset;
    private readonly bool breaksLines;

    /// <param name="layout">The layout of all vectors.</param>
    /// <param name="ensemble">An index in it.</param>
    /// <param name="chain">An index in that ensemble.</param>
    /// <param name="vectors">One for each column; null where it is undefined.</param>
    /// <param name="breaksLines">Puts each row on a line of its own.</param>
    public RowFormatter(Layout layout, int ensemble, int chain, double[]?[] vectors, bool breaksLines)
    {
        Ensemble source = layout.Ensembles[ensemble];
        this.vectors = vectors;
        this.breaksLines = breaksLines;
        configurations = source.Chains[chain].Configurations;
        start = layout.EnsembleStart(ensemble) + source.StartOf(chain);
        offset = layout.EnsembleStart(ensemble) + source.SampleCount + chain;
    }

    public int Count => configurations.Count;

    public int Width => vectors.Length;

    public int MaxRowLength => MaxFrame + (Width * (JsonOutput.MaxNumberLength + 1));

    /// <summary>Writes the rows from one to before another, and gives the number of bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Format(byte[] buffer, int from, int to)
    {
        NumberFormatInfo invariant = NumberFormatInfo.InvariantInfo;
        int length = 0;
        for (int i = from; i < to; i++)
        {
            if (i > 0)
            {
                buffer[length++] = (byte)',';
            }

            if (breaksLines)
            {
                buffer[length++] = (byte)'\n';
            }

            buffer[length++] = (byte)'[';
            configurations[i].TryFormat(buffer.AsSpan(length), out int count, default, invariant);
            length += count;
            foreach (double[]? vector in vectors)
            {
                // Stored deltas are measured from the value, so they include the replica's offset.
                double delta = vector is null ? double.NaN : vector[start + i] + vector[offset];
                buffer[length++] = (byte)',';
                delta.TryFormat(buffer.AsSpan(length), out count, default, invariant);
                length += count;
            }

            buffer[length++] = (byte)']';
        }

        return length;
    }
}

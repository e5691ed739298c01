using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Carries a vector from one layout into a larger one. Fluctuations are filled with zeros up to the larger set of
/// configurations, and scaled by the number of all those over the number of their own. The scale is the same for all
/// replicas, because the value is the mean over all of an operand's samples.
/// </summary>
internal sealed class Embedding
{
    private readonly List<Piece> pieces = [];
    private readonly bool scalesEachReplica;

    /// <param name="part">The smaller layout.</param>
    /// <param name="whole">A layout that holds all of its sources.</param>
    /// <param name="scalesEachReplica">
    /// Scales as pyerrors does, only to undo that in files that were written so.
    /// </param>
    public Embedding(Layout part, Layout whole, bool scalesEachReplica = false)
    {
        this.scalesEachReplica = scalesEachReplica;
        int target = -1;
        for (int e = 0; e < part.Ensembles.Length; e++)
        {
            target = SortedByName.Search(whole.Ensembles, part.Ensembles[e].Name, target + 1);
            AddEnsemble(part.Ensembles[e], part.EnsembleStart(e), whole.Ensembles[target], whole.EnsembleStart(target));
        }

        target = -1;
        for (int k = 0; k < part.Inputs.Length; k++)
        {
            ExternalInput input = part.Inputs[k];
            bool isNext = whole.Inputs[target + 1] == input;
            target = isNext ? target + 1 : SortedByName.Search(whole.Inputs, input.Name, target + 1);
            AddCopy(part.InputStart(k), whole.InputStart(target), input.Size);
        }
    }

    /// <summary>whole += weight · part.</summary>
    public void Add(double weight, ReadOnlySpan<double> part, Span<double> whole)
    {
        foreach (Piece piece in pieces)
        {
            ReadOnlySpan<double> source = part.Slice(piece.From, piece.Length);
            double factor = weight * piece.Scale;
            if (piece.Positions is null)
            {
                Vectors.AddScaled(factor, source, whole.Slice(piece.To, piece.Length));
                continue;
            }

            for (int i = 0; i < source.Length; i++)
            {
                whole[piece.To + piece.Positions[i]] += factor * source[i];
            }
        }
    }

    /// <summary>whole = weight · part, whatever it held. It spares clearing what is about to be written.</summary>
    public void Write(double weight, ReadOnlySpan<double> part, Span<double> whole)
    {
        if (pieces.Exists(piece => piece.Positions is not null))
        {
            whole.Clear();
            Add(weight, part, whole);
            return;
        }

        int written = 0;
        foreach (Piece piece in pieces)
        {
            whole[written..piece.To].Clear();
            Vectors.Scale(weight * piece.Scale, part[piece.From..], whole.Slice(piece.To, piece.Length));
            written = piece.To + piece.Length;
        }

        whole[written..].Clear();
    }

    /// <summary>The inverse of <see cref="Add"/> with weight 1 on zeros.</summary>
    public void Extract(ReadOnlySpan<double> whole, Span<double> part)
    {
        foreach (Piece piece in pieces)
        {
            for (int i = 0; i < piece.Length; i++)
            {
                int position = piece.Positions is null ? i : piece.Positions[i];
                part[piece.From + i] = whole[piece.To + position] / piece.Scale;
            }
        }
    }

    /// <summary>Pieces are added in the order of their places in the larger vector.</summary>
    private void AddEnsemble(Ensemble part, int from, Ensemble whole, int to)
    {
        if (part.History.SameAs(whole.History))
        {
            AddCopy(from, to, part.Length);
            return;
        }

        int[] targets = Array.ConvertAll(part.Chains, chain => whole.IndexOf(chain.Name));
        double commonScale = (double)whole.SampleCount / part.SampleCount;
        double missingReplicas = (double)whole.SampleCount / targets.Sum(r => whole.Chains[r].Count);
        for (int r = 0; r < targets.Length; r++)
        {
            ConfigurationList own = part.Chains[r].Configurations;
            ConfigurationList all = whole.Chains[targets[r]].Configurations;
            int[]? positions = own.Count == all.Count ? null : own.PositionsIn(all);
            double scale = scalesEachReplica ? missingReplicas * all.Count / own.Count : commonScale;
            pieces.Add(new(from + part.StartOf(r), to + whole.StartOf(targets[r]), own.Count, scale, positions));
        }

        for (int r = 0; r < targets.Length; r++)
        {
            AddCopy(from + part.SampleCount + r, to + whole.SampleCount + targets[r], 1);
        }
    }

    /// <summary>Entries that are taken as they are. Where they continue the last piece, that grows.</summary>
    private void AddCopy(int from, int to, int length)
    {
        if (pieces.Count > 0)
        {
            Piece last = pieces[^1];
            bool isCopy = last.Scale == 1 && last.Positions is null;
            if (isCopy && last.From + last.Length == from && last.To + last.Length == to)
            {
                pieces[^1] = last with { Length = last.Length + length };
                return;
            }
        }

        pieces.Add(new(from, to, length, 1, null));
    }

    private readonly record struct Piece(int From, int To, int Length, double Scale, int[]? Positions);
}

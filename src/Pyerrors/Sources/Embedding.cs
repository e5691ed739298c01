using Pyerrors.Numerics;

namespace Pyerrors;

/// <summary>
/// Carries a vector from one layout into a larger one. Fluctuations are filled with zeros up to the larger set of
/// configurations and scaled by its size over their own; where replicas are missing, also by the size of all replicas
/// over that of their own (the pyerrors paper, appendix A).
/// </summary>
internal sealed class Embedding
{
    private readonly List<Piece> pieces = [];

    public Embedding(Layout part, Layout whole)
    {
        for (int e = 0; e < part.Ensembles.Length; e++)
        {
            int target = whole.FindEnsemble(part.Ensembles[e].Name);
            AddEnsemble(part.Ensembles[e], part.EnsembleStart(e), whole.Ensembles[target], whole.EnsembleStart(target));
        }

        for (int k = 0; k < part.Inputs.Length; k++)
        {
            pieces.Add(
                new(
                    part.InputStart(k),
                    whole.InputStart(whole.FindInput(part.Inputs[k].Name)),
                    part.Inputs[k].Size,
                    1,
                    null
                )
            );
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

    /// <summary>The inverse of <see cref="Add"/> with weight 1 on zeros.</summary>
    public void Extract(ReadOnlySpan<double> whole, Span<double> part)
    {
        foreach (Piece piece in pieces)
        {
            for (int i = 0; i < piece.Length; i++)
            {
                part[piece.From + i] = whole[piece.To + (piece.Positions?[i] ?? i)] / piece.Scale;
            }
        }
    }

    private void AddEnsemble(Ensemble part, int from, Ensemble whole, int to)
    {
        if (part.History.SameAs(whole.History))
        {
            pieces.Add(new(from, to, part.Length, 1, null));
            return;
        }

        int[] targets = Array.ConvertAll(part.Chains, chain => whole.IndexOf(chain.Name));
        double replicaScale = (double)whole.SampleCount / targets.Sum(r => whole.Chains[r].Count);
        for (int r = 0; r < targets.Length; r++)
        {
            ConfigurationList own = part.Chains[r].Configurations,
                all = whole.Chains[targets[r]].Configurations;
            int[]? positions = own.Count == all.Count ? null : own.PositionsIn(all);
            pieces.Add(
                new(
                    from + part.StartOf(r),
                    to + whole.StartOf(targets[r]),
                    own.Count,
                    replicaScale * all.Count / own.Count,
                    positions
                )
            );
            pieces.Add(new(from + part.SampleCount + r, to + whole.SampleCount + targets[r], 1, 1, null));
        }
    }

    private sealed record Piece(int From, int To, int Length, double Scale, int[]? Positions);
}

using Pyerrors.Numerics;

namespace Pyerrors.Solvers;

/// <summary>
/// Integrates several functions at once by the double-exponential rule, which takes singular and infinite ends in its
/// stride, and halves an interval where that does not settle. MathNet's rules return a number also when they have failed.
/// </summary>
/// <param name="count">The number of functions.</param>
/// <param name="integrand">Writes their values at a point.</param>
/// <param name="tolerance">The error to reach, relative to the integral of the absolute value.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class Quadrature(
    int count,
    Action<double, Span<double>> integrand,
    double tolerance,
    CancellationToken cancellation
)
{
    private const int Levels = 7;
    private const int MaxPieces = 1000;

    /// <summary>The share that may lie closer to a singular end than doubles can go.</summary>
    private const double Unresolved = 1e-7;

    /// <summary>Where the last failure was.</summary>
    public double Trouble { get; private set; }

    /// <summary>Null if the integral does not converge. The lower bound comes first.</summary>
    public double[]? Integrate(double from, double to)
    {
        List<Piece> pieces =
            from == to ? []
            : double.IsInfinity(from) && double.IsInfinity(to) ? [Measure(from, 0), Measure(0, to)]
            : [Measure(from, to)];
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] sizes = Total(pieces, piece => piece.Size);
            double Badness(Piece piece) =>
                piece.Error.Zip(sizes, (error, size) => error == 0 ? 0 : error / size).Aggregate(Math.Max) is var worst
                && double.IsNaN(worst)
                    ? double.MaxValue
                    : worst;

            // Where every node gave zero, a narrow peak may lie between them.
            bool isBlind = sizes[0] == 0 && pieces.Count is > 0 and < 64;
            if (!isBlind && pieces.Sum(Badness) <= tolerance)
            {
                return Total(pieces, piece => piece.Integral);
            }

            Piece split = pieces.MaxBy(piece => isBlind ? piece.To - piece.From : Badness(piece))!;
            double cut = Trouble =
                double.IsInfinity(split.To) ? split.From + Math.Max(1, Math.Abs(split.From))
                : double.IsInfinity(split.From) ? split.To - Math.Max(1, Math.Abs(split.To))
                : (split.From / 2) + (split.To / 2);
            if (
                pieces.Count == MaxPieces
                || !(split.From < cut && cut < split.To)
                || Math.Abs(cut) > 1e100
                || split.To - split.From < 1e-100
            )
            {
                return null;
            }

            pieces.Remove(split);
            pieces.AddRange(Measure(split.From, cut), Measure(cut, split.To));
        }
    }

    /// <summary>The node for a value of the rule's variable, and dx/dt there.</summary>
    private static (double X, double Weight) Node(double from, double to, double t)
    {
        double u = Math.PI / 2 * Math.Sinh(t),
            stretch = Math.PI / 2 * Math.Cosh(t);
        if (double.IsInfinity(from) || double.IsInfinity(to))
        {
            double reach = Math.Max(1, Math.Min(Math.Abs(from), Math.Abs(to))) * Math.Exp(u);
            return (double.IsInfinity(to) ? from + reach : to - reach, stretch * reach);
        }

        double distance = (to - from) / (1 + Math.Exp(2 * Math.Abs(u)));
        return (t < 0 ? from + distance : to - distance, (to - from) / 2 * stretch / Math.Pow(Math.Cosh(u), 2));
    }

    private double[] Total(List<Piece> pieces, Func<Piece, double[]> part) =>
        [.. Enumerable.Range(0, count).Select(k => pieces.Sum(piece => part(piece)[k]))];

    private Piece Measure(double from, double to)
    {
        double step = Math.ScaleB(1, 1 - Levels);
        double[] fine = new double[count],
            coarse = new double[count],
            size = new double[count],
            lost = new double[count],
            values = new double[count];
        foreach (int side in (int[])[1, -1])
        {
            double[] last = new double[count];
            for (int n = side > 0 ? 0 : 1; n * step <= 6; n++)
            {
                (double x, double weight) = Node(from, to, side * n * step);
                if (!(from < x && x < to))
                {
                    break;
                }

                integrand(x, values);
                if (!Array.TrueForAll(values, value => double.IsFinite(value * weight)))
                {
                    // Far out, ∞·0 is a common end of a formula that has long since vanished. Inside, it is a fault.
                    if (
                        n * step
                        < (
                            Math.Abs(x) > 100 * Math.Max(1, Math.Min(Math.Abs(from), Math.Abs(to)))
                            && double.IsInfinity(to - from)
                                ? 1
                                : 2.5
                        )
                    )
                    {
                        Array.Fill(last, double.PositiveInfinity);
                    }

                    break;
                }

                for (int k = 0; k < count; k++)
                {
                    double term = step * weight * values[k];
                    fine[k] += term;
                    coarse[k] += n % 2 == 0 ? 2 * term : 0;
                    size[k] += last[k] = Math.Abs(term);
                }
            }

            Vectors.AddScaled(1, last, lost);
        }

        // The last terms show whether the sum had died out when the nodes ran out.
        double[] error =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k =>
                    Math.Max(0, Math.Abs(fine[k] - coarse[k]) - (4 * lost[k]))
                    + (lost[k] > Unresolved * size[k] / 16 ? lost[k] : 0)
                ),
        ];
        return new(from, to, fine, error, size);
    }

    private sealed record Piece(double From, double To, double[] Integral, double[] Error, double[] Size);
}

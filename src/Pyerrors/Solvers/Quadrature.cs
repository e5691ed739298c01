using Pyerrors.Numerics;

namespace Pyerrors.Solvers;

/// <summary>
/// Integrates several functions at once by the double-exponential rule, which copes with singular and infinite ends,
/// and halves an interval where that does not settle. MathNet's rules return a number also when they have failed.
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
    private const int MaxPieces = 1000;

    /// <summary>The spacing of the rule's variable t. Every second node gives the estimate to compare with.</summary>
    private const double Step = 1.0 / 64;

    /// <summary>At this t a node is 1e-275 from its end, about as near as doubles go.</summary>
    private const double LastT = 6;

    /// <summary>From this t a node is within 1e-8 of the interval's length from its end.</summary>
    private const double NearEndT = 2.5;

    /// <summary>From this t, and beyond <see cref="FarOut"/> times the scale, a node is in an infinite tail.</summary>
    private const double TailT = 1;

    private const double FarOut = 100;

    /// <summary>The share that may lie closer to a singular end than doubles can go.</summary>
    private const double Unresolved = 1e-7;

    /// <summary>The terms that are missing beyond the last node add up to at most this many times the last.</summary>
    private const double MissingTerms = 16;

    /// <summary>A sum that was cut off differs from that of every second node by up to this many last terms.</summary>
    private const double CutOffTerms = 4;

    /// <summary>Into how many pieces an integrand that is zero at every node is cut, to look for a peak.</summary>
    private const int BlindPieces = 64;

    /// <summary>
    /// An integral diverges that has not settled this many units out, or on a piece the inverse long.
    /// </summary>
    private const double Farthest = 1e100;

    /// <summary>
    /// Beyond this, and below its inverse, the nodes of a piece overflow, and it would seem to be empty.
    /// </summary>
    private const double LargestCut = 1e304;

    /// <summary>The integrand's own length is looked for at the powers of two up to this, and their inverses…</summary>
    private const int FarthestPower = 1000;

    /// <summary>…in steps of this power, a factor that the rule bridges with ease.</summary>
    private const int PowerStep = 4;

    /// <summary>The length over which the integrand is expected to change.</summary>
    private double unit = 1;

    /// <summary>Where the last failure was.</summary>
    public double Trouble { get; private set; }

    /// <summary>Null if the integral does not converge. The lower bound comes first.</summary>
    public double[]? Integrate(double from, double to)
    {
        if (from == to)
        {
            return new double[count];
        }

        bool isFinite = double.IsFinite(to - from);
        unit = isFinite ? to - from : 1;
        double[]? integrals = Refine(from, to);
        bool wasFound = integrals is not null && integrals[0] != 0;
        if (isFinite || wasFound)
        {
            return integrals;
        }

        // Infinite bounds give no length, and the integrand may live on one far from 1.
        double trouble = Trouble;
        unit = OwnLength(from, to);
        integrals = Refine(from, to);
        Trouble = trouble;
        return integrals;
    }

    /// <summary>The distance from the finite bound, or from 0, at which a factor in distance adds the most.</summary>
    private double OwnLength(double from, double to)
    {
        double origin = Array.Find([from, to, 0], double.IsFinite);
        double[] values = new double[count];
        double best = 1;
        double most = 0;
        for (int power = -FarthestPower; power <= FarthestPower; power += PowerStep)
        {
            double distance = Math.ScaleB(1, power);
            foreach (double x in Array.FindAll([origin - distance, origin + distance], x => from < x && x < to))
            {
                integrand(x, values);
                double weight = Math.Abs(values[0]) * distance;
                if (weight > most && double.IsFinite(weight))
                {
                    best = distance;
                    most = weight;
                }
            }
        }

        return best;
    }

    private double[]? Refine(double from, double to)
    {
        bool isWholeLine = double.IsInfinity(from) && double.IsInfinity(to);
        List<Piece> pieces = isWholeLine ? [Measure(from, 0), Measure(0, to)] : [Measure(from, to)];
        for (Piece? worst = NextToSplit(pieces); worst is not null; worst = NextToSplit(pieces))
        {
            cancellation.ThrowIfCancellationRequested();
            double cut = Middle(worst);
            Trouble = cut;
            bool isInside = worst.From < cut && cut < worst.To;
            if (pieces.Count == MaxPieces || !isInside || IsOutOfReach(Math.Abs(cut), worst.To - worst.From))
            {
                return null;
            }

            pieces.Remove(worst);
            pieces.AddRange(Measure(worst.From, cut), Measure(cut, worst.To));
        }

        return Total(pieces, piece => piece.Integral);
    }

    private bool IsOutOfReach(double distance, double length) =>
        distance > Math.Min(Farthest * unit, LargestCut) || length < Math.Max(unit / Farthest, 1 / LargestCut);

    private double Middle(Piece piece)
    {
        if (double.IsInfinity(piece.To))
        {
            return piece.From + Scale(piece.From, piece.To);
        }

        return double.IsInfinity(piece.From)
            ? piece.To - Scale(piece.From, piece.To)
            : (piece.From / 2) + (piece.To / 2);
    }

    /// <summary>The length over which an integrand on a half line is first expected to change.</summary>
    private double Scale(double from, double to) => Math.Max(unit, Math.Min(Math.Abs(from), Math.Abs(to)));

    /// <summary>The node for a value of the rule's variable, and dx/dt there.</summary>
    private (double X, double Weight) Node(double from, double to, double t)
    {
        double u = Math.PI / 2 * Math.Sinh(t);
        double stretch = Math.PI / 2 * Math.Cosh(t);
        if (double.IsInfinity(from) || double.IsInfinity(to))
        {
            double reach = Scale(from, to) * Math.Exp(u);
            return (double.IsInfinity(to) ? from + reach : to - reach, stretch * reach);
        }

        double distance = (to - from) / (1 + Math.Exp(2 * Math.Abs(u)));
        double weight = (to - from) / 2 * stretch / Math.Pow(Math.Cosh(u), 2);
        return (t < 0 ? from + distance : to - distance, weight);
    }

    /// <summary>The largest of a piece's errors, each relative to the size of its whole integral.</summary>
    private static double Badness(Piece piece, double[] sizes)
    {
        double worst = piece.Error.Zip(sizes, (error, size) => error == 0 ? 0 : error / size).Aggregate(Math.Max);
        return double.IsNaN(worst) ? double.MaxValue : worst;
    }

    /// <summary>
    /// Far out, ∞·0 is a common end of a formula that has long since vanished. Inside, it is a fault.
    /// </summary>
    private bool MayBeUndefined(Piece piece, double x, double t)
    {
        bool isInTail = double.IsInfinity(piece.To - piece.From) && Math.Abs(x) > FarOut * Scale(piece.From, piece.To);
        return t >= (isInTail ? TailT : NearEndT);
    }

    /// <summary>Null when the pieces are good enough.</summary>
    private Piece? NextToSplit(List<Piece> pieces)
    {
        double[] sizes = Total(pieces, piece => piece.Size);

        // Where every node gave zero, a narrow peak may lie between them.
        if (sizes[0] == 0 && pieces.Count < BlindPieces)
        {
            return pieces.MaxBy(piece => piece.To - piece.From);
        }

        bool isSettled = pieces.Sum(piece => Badness(piece, sizes)) <= tolerance;
        return isSettled ? null : pieces.MaxBy(piece => Badness(piece, sizes));
    }

    private double[] Total(List<Piece> pieces, Func<Piece, double[]> part) =>
        [.. Enumerable.Range(0, count).Select(k => pieces.Sum(piece => part(piece)[k]))];

    private Piece Measure(double from, double to)
    {
        Piece piece = new(from, to, new double[count], new double[count], new double[count]);
        double[] coarse = new double[count];
        double[] lastTerms = AddSide(piece, 1, coarse);
        Vectors.AddScaled(1, AddSide(piece, -1, coarse), lastTerms);

        // The last terms show whether the sum had died out when the nodes ran out.
        for (int k = 0; k < count; k++)
        {
            double unsettled = Math.Max(0, Math.Abs(piece.Integral[k] - coarse[k]) - (CutOffTerms * lastTerms[k]));
            bool isCutOff = MissingTerms * lastTerms[k] > Unresolved * piece.Size[k];
            piece.Error[k] = isCutOff ? unsettled + lastTerms[k] : unsettled;
        }

        return piece;
    }

    /// <summary>Adds the nodes from the middle towards one end, and returns the size of the last terms.</summary>
    private double[] AddSide(Piece piece, int side, double[] coarse)
    {
        double[] values = new double[count];
        double[] lastTerms = new double[count];
        for (int n = side > 0 ? 0 : 1; n * Step <= LastT; n++)
        {
            (double x, double weight) = Node(piece.From, piece.To, side * n * Step);
            if (!(piece.From < x && x < piece.To))
            {
                break;
            }

            integrand(x, values);
            if (!Array.TrueForAll(values, value => double.IsFinite(value * weight)))
            {
                if (!MayBeUndefined(piece, x, n * Step))
                {
                    Array.Fill(lastTerms, double.PositiveInfinity);
                }

                break;
            }

            for (int k = 0; k < count; k++)
            {
                double term = Step * weight * values[k];
                lastTerms[k] = Math.Abs(term);
                piece.Integral[k] += term;
                piece.Size[k] += lastTerms[k];
                coarse[k] += n % 2 == 0 ? 2 * term : 0;
            }
        }

        return lastTerms;
    }

    /// <summary>For each function: its integral, the error of that, and the integral of its absolute value.</summary>
    private sealed record Piece(double From, double To, double[] Integral, double[] Error, double[] Size);
}

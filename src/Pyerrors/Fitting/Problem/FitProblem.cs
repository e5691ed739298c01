using Pyerrors.Formulas;
using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// A fit as numbers. The data are all Y, then every X that has an error, then the priors. The unknowns are the
/// parameters, then the true value of each of those X. Derivatives also cover the constants that have an error, after
/// the unknowns. Not thread-safe.
/// </summary>
internal sealed class FitProblem
{
    private readonly List<Point> points = [];

    /// <summary>For each datum after the Y, the unknown that it measures.</summary>
    private readonly List<int> measured = [];

    public FitProblem(IReadOnlyList<FitData> sets, FitOptions options)
    {
        Sets = sets;
        string[] open = [.. sets.SelectMany(set => set.Model.FreeNames.Except(set.X.Keys)).Distinct()];
        Constants = NameMatching.Resolve(options.Constants, open, "a constant");
        Names = [.. open.Except(Constants.Keys)];
        Priors = NameMatching.Resolve(options.Priors, Names, "a prior");
        List<Obs> data = [.. sets.SelectMany(set => set.Y)];
        PointCount = data.Count;
        UnknownCount =
            Names.Length
            + sets.Sum(set => set.X.Keys.Where(set.Model.Names.Contains).Sum(name => set.X[name].Count(IsUncertain)));
        foreach (FitData set in sets)
        {
            AddPoints(set, data);
        }

        MeasurementCount = data.Count;
        foreach (string name in Names.Where(Priors.ContainsKey))
        {
            data.Add(Fault.NotNull(Priors[name], $"The prior for '{name}'"));
            measured.Add(Array.IndexOf(Names, name));
        }

        Data = [.. data];
        Values = Array.ConvertAll(Data, obs => obs.Value);
        Check();
    }

    public IReadOnlyList<FitData> Sets { get; }

    /// <summary>The parameters, in order of first appearance.</summary>
    public string[] Names { get; }

    public Dictionary<string, Obs> Constants { get; }

    public Dictionary<string, Obs> Priors { get; }

    public List<Obs> UncertainConstants { get; } = [];

    public Obs[] Data { get; }

    public double[] Values { get; }

    /// <summary>The number of Y.</summary>
    public int PointCount { get; }

    /// <summary>The number of data before the priors.</summary>
    public int MeasurementCount { get; }

    public int UnknownCount { get; }

    public bool IsNumerical => Sets.Any(set => set.Model.Nodes is null);

    /// <summary>Whether χ² is exactly quadratic, so that it needs no starting values.</summary>
    public bool IsLinear => points.TrueForAll(point => point.Model.IsLinear);

    /// <summary>Unknowns at what the data and priors say of them, and NaN where they say nothing.</summary>
    public double[] Measured()
    {
        double[] unknowns = new double[UnknownCount];
        Array.Fill(unknowns, double.NaN);
        for (int k = 0; k < measured.Count; k++)
        {
            unknowns[measured[k]] = Values[PointCount + k];
        }

        return unknowns;
    }

    /// <summary>Data minus predictions.</summary>
    public double[] Residuals(double[] unknowns)
    {
        double[] residuals = new double[Data.Length];
        for (int i = 0; i < residuals.Length; i++)
        {
            double prediction =
                i < PointCount ? points[i].Model.Value(points[i].At(unknowns)) : unknowns[measured[i - PointCount]];
            residuals[i] = Values[i] - prediction;
        }

        return residuals;
    }

    /// <summary>The derivatives of the predictions, column by column.</summary>
    public double[][] Jacobian(double[] unknowns)
    {
        double[][] columns = new double[UnknownCount + UncertainConstants.Count][];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = new double[Data.Length];
        }

        for (int i = 0; i < PointCount; i++)
        {
            Point point = points[i];
            point.Model.Gradient(point.At(unknowns), point.Gradient);
            for (int k = 0; k < point.Slots.Length; k++)
            {
                if (point.Slots[k] >= 0)
                {
                    columns[point.Slots[k]][i] += point.Gradient[k];
                }
            }
        }

        for (int k = 0; k < measured.Count; k++)
        {
            columns[measured[k]][PointCount + k] = 1;
        }

        return columns;
    }

    /// <summary>Σᵢ weights[i] times the second derivatives of prediction i.</summary>
    public double[,] Curvature(double[] unknowns, double[] weights)
    {
        int size = UnknownCount + UncertainConstants.Count;
        double[,] sum = new double[size, size];
        for (int i = 0; i < PointCount; i++)
        {
            int[] slots = points[i].Slots;
            double[] hessian = new double[slots.Length * slots.Length];
            points[i].Model.Hessian(points[i].At(unknowns), hessian);
            for (int k = 0; k < hessian.Length; k++)
            {
                int a = slots[k / slots.Length];
                int b = slots[k % slots.Length];
                if (hessian[k] != 0 && a >= 0 && b >= 0)
                {
                    sum[a, b] += weights[i] * hessian[k];
                }
            }
        }

        return sum;
    }

    /// <summary>Names a datum for a message.</summary>
    public string Describe(int datum)
    {
        if (datum >= PointCount)
        {
            return datum < MeasurementCount ? "a value of X" : $"the prior for '{Names[measured[datum - PointCount]]}'";
        }

        Point point = points[datum];
        IEnumerable<string> coordinates = point.Set.X.Select(column =>
            FormattableString.Invariant($"{column.Key} = {column.Value[point.Index].Value:G6}")
        );
        return $"the point at {string.Join(", ", coordinates)}";
    }

    private static bool IsUncertain(Obs obs) => !Vectors.IsZero(obs.Data);

    private void AddPoints(FitData set, List<Obs> data)
    {
        IReadOnlyList<string> names = set.Model.Names;
        int[] slots = new int[names.Count];
        double[] arguments = new double[names.Count];
        bool[] active = new bool[names.Count];
        var columns = new IReadOnlyList<Obs>?[names.Count];
        for (int k = 0; k < names.Count; k++)
        {
            columns[k] = set.X.GetValueOrDefault(names[k]);
            Obs? constant = columns[k] is null ? ConstantNamed(set, names[k]) : 0;
            slots[k] = constant is null ? Array.IndexOf(Names, names[k]) : SlotOf(constant);
            arguments[k] = constant?.Value ?? 0;
            active[k] = slots[k] >= 0 || (columns[k]?.Any(IsUncertain) ?? false);
        }

        Evaluator model = set.Model.CreateEvaluator(active);
        for (int i = 0; i < set.Y.Count; i++)
        {
            Point point = new(set, i, model, [.. arguments], [.. slots]);
            for (int k = 0; k < names.Count; k++)
            {
                if (columns[k]?[i] is { } x)
                {
                    point.Arguments[k] = x.Value;
                    if (IsUncertain(x))
                    {
                        point.Slots[k] = Names.Length + measured.Count;
                        measured.Add(point.Slots[k]);
                        data.Add(x);
                    }
                }
            }

            points.Add(point);
        }
    }

    private Obs? ConstantNamed(FitData set, string name)
    {
        if (set.Model.Captured.TryGetValue(name, out Obs? captured))
        {
            return captured;
        }

        return Constants.TryGetValue(name, out Obs? given) ? Fault.NotNull(given, $"The constant '{name}'") : null;
    }

    /// <summary>The derivative column of a constant; −1 if it has no error.</summary>
    private int SlotOf(Obs constant)
    {
        if (!IsUncertain(constant))
        {
            return -1;
        }

        if (!UncertainConstants.Contains(constant))
        {
            UncertainConstants.Add(constant);
        }

        return UnknownCount + UncertainConstants.IndexOf(constant);
    }

    private void Check()
    {
        if (Names.Length == 0 || PointCount == 0)
        {
            throw Fault.Argument(
                "NothingToFit",
                $"There {(PointCount == 0 ? "are no points to fit" : "is no parameter left to fit in the model")}."
            );
        }

        if (Sets.Any(set => set.Model.States?.Shape is StateShape.Cosh or StateShape.Sinh) && Names.Contains("T"))
        {
            throw Fault.Argument("UnknownName", $"The periodic models need the time extent as the constant T.");
        }

        if (Data.Length < UnknownCount)
        {
            throw Fault.Data(
                "TooFewPoints",
                $"{PointCount} points and {Priors.Count} priors cannot determine "
                    + $"the {Names.Length} parameters {Fault.List(Names)}."
            );
        }
    }

    /// <summary>One Y. Its slots say, for each name of the model, its derivative column, or −1.</summary>
    private sealed record Point(FitData Set, int Index, Evaluator Model, double[] Arguments, int[] Slots)
    {
        public double[] Gradient { get; } = new double[Slots.Length];

        public double[] At(double[] unknowns)
        {
            for (int k = 0; k < Slots.Length; k++)
            {
                if ((uint)Slots[k] < unknowns.Length)
                {
                    Arguments[k] = unknowns[Slots[k]];
                }
            }

            return Arguments;
        }
    }
}

using Pyerrors.Formulas;
using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The model of one data set at all its points, as a function of the fit's unknowns. Not thread-safe.
/// </summary>
internal sealed class SetModel
{
    private readonly FitParameters parameters;
    private readonly int firstPoint;
    private readonly int count;
    private readonly Argument[] arguments;
    private readonly BatchEvaluator evaluator;
    private readonly double[] values;

    /// <param name="set">The data set, with its model expanded.</param>
    /// <param name="firstPoint">Where its points begin among all Y.</param>
    /// <param name="scope">The fit's constants.</param>
    /// <param name="parameters">The fit's parameters.</param>
    /// <param name="uncertainX">Gets the X that have an error.</param>
    /// <param name="uncertainConstants">Gets the constants that have an error.</param>
    public SetModel(
        FitData set,
        int firstPoint,
        ConstantScope scope,
        FitParameters parameters,
        UncertainX uncertainX,
        List<Obs> uncertainConstants
    )
    {
        this.parameters = parameters;
        this.firstPoint = firstPoint;
        count = set.Y.Count;
        values = new double[count];
        arguments = [.. set.Model.Names.Select(name => Bind(set, name, scope, uncertainConstants))];

        // Point by point, which is the order of the X in a weight matrix.
        var columns = set.Model.Names.Index().Where(name => set.X.ContainsKey(name.Item)).ToList();
        for (int i = 0; i < count; i++)
        {
            foreach ((int k, string name) in columns)
            {
                if (FitProblem.IsUncertain(set.X[name][i]))
                {
                    arguments[k].Uses.Add(uncertainX.Add(set.X[name][i], firstPoint + i));
                }
            }
        }

        evaluator = set.Model.CreateBatch(
            Array.ConvertAll(arguments, argument => argument.Input),
            Array.ConvertAll(arguments, argument => argument.IsShared || argument.Uses.Count > 0),
            count
        );
    }

    public bool IsLinear => evaluator.IsLinear;

    /// <summary>Writes this set's part of the predictions.</summary>
    public void Predict(double[] unknowns, double[] predictions)
    {
        Load(unknowns);
        evaluator.Values(predictions.AsSpan(firstPoint, count));
    }

    /// <summary>Adds this set's part of the derivatives.</summary>
    public void AddSlopes(double[] unknowns, Slopes slopes)
    {
        Load(unknowns);
        evaluator.Jacobian(values);
        for (int k = 0; k < arguments.Length; k++)
        {
            Argument argument = arguments[k];
            if (argument.IsShared)
            {
                double[] column =
                    argument.Parameter >= 0
                        ? slopes.ByParameter[argument.Parameter]
                        : slopes.ByConstant[argument.Constant];
                Span<double> part = column.AsSpan(firstPoint, count);
                Vectors.AddScaled(ChainFactor(argument, unknowns), evaluator.Derivative(k), part);
            }

            foreach (UncertainX.Use use in argument.Uses)
            {
                slopes.ByX[use.Place][use.Rank] = evaluator.Derivative(k)[use.Point - firstPoint];
            }
        }
    }

    /// <summary>Adds this set's second derivatives, each point's multiplied by its weight.</summary>
    public void AddCurvature(double[] unknowns, double[] weights, Curvature curvature)
    {
        Load(unknowns);
        evaluator.Jacobian(values);
        double[] own = weights[firstPoint..(firstPoint + count)];
        for (int k = 0; k < arguments.Length; k++)
        {
            // The exponential that turns a logarithm into its parameter is curved itself.
            int p = arguments[k].Parameter;
            if (p >= 0 && parameters.IsLogarithm(p))
            {
                curvature.Add(p, p, parameters.SlopeOf(p, unknowns) * Vectors.Dot(own, evaluator.Derivative(k)));
            }
        }

        evaluator.Hessian((a, b, second) => AddPair(arguments[a], arguments[b], second, unknowns, own, curvature));
    }

    private void AddPair(
        Argument a,
        Argument b,
        ReadOnlySpan<double> second,
        double[] unknowns,
        double[] weights,
        Curvature curvature
    )
    {
        void Add(int row, int column, double derivative)
        {
            // Two names can stand for the same X or constant, and then both orders fall on the diagonal.
            int orders = row == column && a != b ? 2 : 1;
            curvature.Add(row, column, orders * ChainFactor(a, unknowns) * derivative * ChainFactor(b, unknowns));
        }

        if (a.IsShared && b.IsShared)
        {
            Add(ColumnOf(a, unknowns), ColumnOf(b, unknowns), Vectors.Dot(weights, second));
            return;
        }

        int[] rows = ColumnsByPoint(a, unknowns);
        int[] columns = ColumnsByPoint(b, unknowns);
        for (int i = 0; i < count; i++)
        {
            if (rows[i] >= 0 && columns[i] >= 0)
            {
                Add(rows[i], columns[i], weights[i] * second[i]);
            }
        }
    }

    private static int ColumnOf(Argument shared, double[] unknowns) =>
        shared.Parameter >= 0 ? shared.Parameter : unknowns.Length + shared.Constant;

    /// <summary>The column of <see cref="Curvature"/> that an argument has at each point; −1 for none.</summary>
    private int[] ColumnsByPoint(Argument argument, double[] unknowns)
    {
        int[] columns = new int[count];
        Array.Fill(columns, argument.IsShared ? ColumnOf(argument, unknowns) : -1);
        foreach (UncertainX.Use use in argument.Uses)
        {
            columns[use.Point - firstPoint] = parameters.Count + use.Place;
        }

        return columns;
    }

    private double ChainFactor(Argument argument, double[] unknowns) =>
        argument.Parameter >= 0 ? parameters.SlopeOf(argument.Parameter, unknowns) : 1;

    private Argument Bind(FitData set, string name, ConstantScope scope, List<Obs> uncertainConstants)
    {
        if (set.X.TryGetValue(name, out IReadOnlyList<Obs>? column))
        {
            return new([.. column.Select(x => x.Value)]);
        }

        Obs? constant = scope.Find(set, name);
        if (constant is null)
        {
            return new([0]) { Parameter = parameters.IndexOf(name) };
        }

        if (!FitProblem.IsUncertain(constant))
        {
            return new([constant.Value]);
        }

        if (!uncertainConstants.Contains(constant))
        {
            uncertainConstants.Add(constant);
        }

        return new([constant.Value]) { Constant = uncertainConstants.IndexOf(constant) };
    }

    private void Load(double[] unknowns)
    {
        foreach (Argument argument in arguments)
        {
            if (argument.Parameter >= 0)
            {
                argument.Input[0] = parameters.ValueOf(argument.Parameter, unknowns);
            }

            foreach (UncertainX.Use use in argument.Uses)
            {
                argument.Input[use.Point - firstPoint] = unknowns[parameters.Count + use.Place];
            }
        }
    }

    /// <summary>What one name of the model stands for.</summary>
    private sealed class Argument(double[] input)
    {
        /// <summary>What the evaluator reads: one number, or one for each point.</summary>
        public double[] Input { get; } = input;

        /// <summary>Its place among the parameters, or −1.</summary>
        public int Parameter { get; init; } = -1;

        /// <summary>Its place among the uncertain constants, or −1.</summary>
        public int Constant { get; init; } = -1;

        /// <summary>For a variable, the points at which it has an error.</summary>
        public List<UncertainX.Use> Uses { get; } = [];

        /// <summary>Whether it needs a derivative, and is the same at all points.</summary>
        public bool IsShared => Parameter >= 0 || Constant >= 0;
    }
}

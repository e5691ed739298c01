using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// A fit as numbers. The data are all Y, then every distinct X that has an error, then the priors. The unknowns are
/// those of the parameters, then the true value of each of those X. Evaluating the models is not thread-safe.
/// </summary>
internal sealed class FitProblem
{
    private readonly List<SetModel> models = [];
    private readonly UncertainX uncertainX;

    /// <summary>For each prior among the data, its parameter.</summary>
    private readonly int[] withPriors;

    public FitProblem(IReadOnlyList<FitData> sets, FitOptions options)
    {
        Options = options;
        Scope = new(sets, options.Constants);
        Parameters = new(Scope.ParameterNames(), options);
        PointCount = sets.Sum(set => set.Y.Count);
        CheckSomethingToFit();

        // A weight matrix with a row for each use of an X says that they are separate measurements.
        uncertainX = new(joinRepeats: options.WeightMatrix?.Rows() != PointCount + CountUsesOfUncertainX());
        List<Obs> constants = [];
        List<Obs> data = [];
        foreach (FitData set in Sets.Where(set => set.Y.Count > 0))
        {
            models.Add(new(set, data.Count, Scope, Parameters, uncertainX, constants));
            data.AddRange(set.Y);
        }

        data.AddRange(uncertainX.Observables);
        MeasurementCount = data.Count;
        withPriors = [.. Enumerable.Range(0, Names.Length).Where(p => Parameters.Priors.ContainsKey(Names[p]))];
        data.AddRange(withPriors.Select(p => Parameters.PriorOfUnknown(p)!));
        IsConservative = options.Conservative || data.Exists(ConservativeData.HasSetting);
        Data = IsConservative ? ConservativeData.From(data) : [.. data];
        UncertainConstants = IsConservative ? ConservativeData.From(constants) : [.. constants];
        Values = Array.ConvertAll(Data, obs => obs.Value);
        CheckEnoughData();
    }

    public FitOptions Options { get; }

    public ConstantScope Scope { get; }

    public FitParameters Parameters { get; }

    /// <summary>With their models expanded.</summary>
    public FitData[] Sets => Scope.Sets;

    public string[] Names => Parameters.Names;

    public Obs[] UncertainConstants { get; }

    public Obs[] Data { get; }

    public double[] Values { get; }

    /// <summary>The number of Y.</summary>
    public int PointCount { get; }

    /// <summary>The number of data before the priors.</summary>
    public int MeasurementCount { get; }

    /// <summary>The number of distinct X that have an error.</summary>
    public int XCount => MeasurementCount - PointCount;

    public int UnknownCount => Names.Length + XCount;

    public bool IsConservative { get; }

    public bool IsNumerical => Array.Exists(Sets, set => set.Model.IsNumerical);

    /// <summary>Whether χ² is exactly quadratic, so that it needs no starting values.</summary>
    public bool IsLinear => !Parameters.HasLogarithms && models.TrueForAll(model => model.IsLinear);

    public static bool IsUncertain(Obs obs) => !Vectors.IsZero(obs.Data);

    /// <summary>The points that use one of the uncertain X.</summary>
    public List<int> UsersOfX(int x) => uncertainX.Users[x];

    /// <summary>The unknown that a datum after the Y measures.</summary>
    public int MeasuredBy(int datum) =>
        datum < MeasurementCount ? Names.Length + datum - PointCount : withPriors[datum - MeasurementCount];

    /// <summary>Data minus predictions.</summary>
    public double[] Residuals(double[] unknowns)
    {
        double[] residuals = new double[Data.Length];
        foreach (SetModel model in models)
        {
            model.Predict(unknowns, residuals);
        }

        for (int datum = PointCount; datum < residuals.Length; datum++)
        {
            residuals[datum] = unknowns[MeasuredBy(datum)];
        }

        Vectors.Combine(1, Values, -1, residuals, residuals);
        return residuals;
    }

    public Slopes SlopesAt(double[] unknowns)
    {
        double[][] byX = new double[XCount][];
        for (int x = 0; x < byX.Length; x++)
        {
            byX[x] = new double[UsersOfX(x).Count];
        }

        Slopes slopes = new(ZeroColumns(Names.Length), byX, ZeroColumns(UncertainConstants.Length));
        foreach (SetModel model in models)
        {
            model.AddSlopes(unknowns, slopes);
        }

        for (int datum = MeasurementCount; datum < Data.Length; datum++)
        {
            slopes.ByParameter[MeasuredBy(datum)][datum] = 1;
        }

        return slopes;
    }

    /// <summary>Σᵢ weights[i] times the second derivatives of prediction i.</summary>
    public Curvature CurvatureAt(double[] unknowns, double[] weights)
    {
        Curvature curvature = new(UnknownCount + UncertainConstants.Length);
        if (!IsLinear)
        {
            models.ForEach(model => model.AddCurvature(unknowns, weights, curvature));
        }

        return curvature;
    }

    /// <summary>Names a datum for a message.</summary>
    public string Describe(int datum)
    {
        if (datum >= MeasurementCount)
        {
            return $"the prior for '{Names[MeasuredBy(datum)]}'";
        }

        if (datum >= PointCount)
        {
            return Sentence.Of($"the X {Values[datum]:G6} of {Describe(UsersOfX(datum - PointCount)[0])}");
        }

        int set = 0;
        int point = datum;
        while (point >= Sets[set].Y.Count)
        {
            point -= Sets[set].Y.Count;
            set++;
        }

        var coordinates = Sets[set].X.Select(column => Sentence.Of($"{column.Key} = {column.Value[point].Value:G6}"));
        string owner = Sets.Length > 1 ? $" in {Sets[set].Label(set)}" : "";
        return $"the point at {string.Join(", ", coordinates)}{owner}";
    }

    private double[][] ZeroColumns(int count)
    {
        double[][] columns = new double[count][];
        for (int j = 0; j < count; j++)
        {
            columns[j] = new double[Data.Length];
        }

        return columns;
    }

    private int CountUsesOfUncertainX() =>
        Sets.Sum(set => set.X.Keys.Where(set.Model.Names.Contains).Sum(name => set.X[name].Count(IsUncertain)));

    private void CheckSomethingToFit()
    {
        if (PointCount == 0)
        {
            throw Fault.Argument("NothingToFit", $"There are no points to fit.");
        }

        if (Names.Length == 0)
        {
            throw Fault.Argument("NothingToFit", $"There is no parameter left to fit in the model.");
        }

        bool LacksExtent(FitData set) =>
            set.Model.States?.Shape is StateShape.Cosh or StateShape.Sinh && Scope.Find(set, "T") is null;
        if (Array.Exists(Sets, LacksExtent))
        {
            throw Fault.Argument("UnknownName", $"The periodic models need the time extent as the constant T.");
        }
    }

    private void CheckEnoughData()
    {
        if (Data.Length < UnknownCount)
        {
            throw Fault.Data(
                "TooFewPoints",
                $"{PointCount} points and {withPriors.Length} priors cannot determine "
                    + $"the {Names.Length} parameters {Fault.List(Names)}."
            );
        }
    }
}

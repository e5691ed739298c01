using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>Carries the fluctuations of a fit's inputs through its minimum.</summary>
internal sealed class ErrorPropagation
{
    /// <summary>Null unless the fit is conservative and its weights were estimated from Monte Carlo data.</summary>
    private readonly LeaveOut? leaveOut;

    /// <summary>
    /// Whether a parameter's derivative by an input may be beyond a double, as that of a slope of 1e-170 by an X of
    /// 1e170. The parameters are then derived in units of their errors, and scaled afterwards.
    /// </summary>
    private readonly bool hasExtremeSizes;

    public ErrorPropagation(Minimum minimum)
    {
        Minimum = minimum;
        Inputs = new(minimum.Linear);
        FitProblem problem = minimum.Linear.Problem;
        hasExtremeSizes =
            Array.Exists(minimum.Linear.Sensitivities, ExtremeCurvature.IsExtreme)
            || Array.Exists(Inputs.All, input => ExtremeCurvature.IsExtreme(input.Magnitude));
        bool hasEstimatedWeights =
            problem.Options.UsesCovariance
            && !minimum.Linear.Whitening.IsDiagonal
            && Array.Exists(problem.Data, obs => obs.SampleCount > 0);
        if (problem.IsConservative && hasEstimatedWeights)
        {
            leaveOut = new(minimum.Linear, Layout.Union(Inputs.All));
        }
    }

    public Minimum Minimum { get; }

    public FitInputs Inputs { get; }

    /// <summary>The parameters, tagged with their names.</summary>
    /// <param name="gaussNewton">Leaves the curvature of the model out of the Hessian.</param>
    public Obs[] Parameters(bool gaussNewton)
    {
        double[,] Jacobian(Linearisation linear) => ParameterJacobian(linear, gaussNewton);
        Obs[] derived = hasExtremeSizes ? DeriveInUnits(Jacobian) : Derive(Values(), Jacobian, Inputs.All);
        return [.. derived.Zip(Minimum.Linear.Problem.Names, (parameter, name) => parameter.WithTag(name))];
    }

    /// <summary>Null unless it is cheaper than <see cref="Parameters"/>.</summary>
    public ParameterResponse? Response(bool gaussNewton)
    {
        string[] names = Minimum.Linear.Problem.Names;
        bool spansSources = Array.Exists(Inputs.All, input => !input.Layout.SameShape(Inputs.All[0].Layout));
        if (
            leaveOut is not null
            || hasExtremeSizes
            || !spansSources
            || !ParameterResponse.Pays(names.Length, Inputs.All)
        )
        {
            return null;
        }

        return ParameterResponse.TryCreate(names, Values(), ParameterJacobian(Minimum.Linear, gaussNewton), Inputs.All);
    }

    /// <summary>Functions of some of the inputs, whose derivatives depend on the weights.</summary>
    public Obs[] Derive(double[] values, Func<Linearisation, double[,]> jacobian, Obs[] inputs)
    {
        Obs[] Under(Linearisation linear) => Propagation.Derive(values, jacobian(linear), inputs);
        Obs[] plain = Under(Minimum.Linear);
        return leaveOut is null || plain[0].SampleCount == 0 ? plain : leaveOut.Splice(plain, Under);
    }

    /// <summary>The parameters, from derivatives that are in units of their errors.</summary>
    private Obs[] DeriveInUnits(Func<Linearisation, double[,]> jacobian)
    {
        FitParameters parameters = Minimum.Linear.Problem.Parameters;
        double[] values = Values();
        Obs[] derived = Derive(new double[values.Length], jacobian, Inputs.All);
        for (int p = 0; p < derived.Length; p++)
        {
            double unit = UnitOfUnknown(p) * parameters.SlopeOf(p, Minimum.Unknowns);
            derived[p] = Propagation.Derive(values[p], [unit], [derived[p]]);
        }

        return derived;
    }

    private double[] Values()
    {
        FitParameters parameters = Minimum.Linear.Problem.Parameters;
        return [.. Enumerable.Range(0, parameters.Count).Select(p => parameters.ValueOf(p, Minimum.Unknowns))];
    }

    /// <summary>
    /// Row p is that of H⁻¹JᵀW = R⁻¹K⁻¹QᵀL. It is formed from the left, so that no product has the square of a
    /// parameter's size, which may not be representable.
    /// </summary>
    private double[,] ParameterJacobian(Linearisation linear, bool gaussNewton)
    {
        FitProblem problem = linear.Problem;
        HessianFactor? hessian = gaussNewton ? null : HessianUnder(linear);
        double[][] byConstants = hessian is null ? [] : CurvatureByConstants(linear);
        double[,] jacobian = new double[problem.Names.Length, Inputs.All.Length];
        foreach (int p in linear.Qr.Free)
        {
            double[] row = linear.GaussNewtonRow(p);
            double slope = problem.Parameters.SlopeOf(p, linear.Unknowns);
            if (hasExtremeSizes)
            {
                Vectors.Divide(row, UnitOfUnknown(p));
                slope = 1;
            }

            row = hessian?.Solve(row) ?? row;
            double[] gradient = Inputs.GradientOf(linear.Qr.Expand(row), linear);
            for (int c = 0; c < byConstants.Length; c++)
            {
                gradient[problem.Data.Length + c] += Vectors.Dot(row, byConstants[c]) / UnitOfConstant(c);
            }

            Vectors.Scale(slope, gradient, jacobian.Row(p));
        }

        return jacobian;
    }

    /// <summary>
    /// Other weights keep the curvature of the minimum. Should they not bear it, Gauss-Newton stands in.
    /// </summary>
    private HessianFactor? HessianUnder(Linearisation linear) =>
        linear == Minimum.Linear ? Minimum.Hessian : HessianFactor.TryCreate(linear.Qr, Minimum.Curvature!);

    private double UnitOfUnknown(int p) => ExtremeCurvature.AsUnit(Householder.Norm(Minimum.Linear.GaussNewtonRow(p)));

    private double UnitOfConstant(int c) => ExtremeCurvature.AsUnit(Minimum.Linear.Problem.UncertainConstants[c].Error);

    /// <summary>R⁻ᵀ times each constant's column of the curvature, in its unit: it also changes the slopes.</summary>
    private double[][] CurvatureByConstants(Linearisation linear)
    {
        int size = linear.Qr.Size;
        int count = linear.Problem.UncertainConstants.Length;
        double[] Column(int c) =>
            linear.Qr.SolveLower(Minimum.Curvature!.Times(Selection.Unit(size + count, size + c, UnitOfConstant(c))));
        return [.. Enumerable.Range(0, count).Select(Column)];
    }
}

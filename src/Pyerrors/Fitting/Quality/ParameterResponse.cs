using Pyerrors.Numerics;

namespace Pyerrors.Fitting;

/// <summary>
/// The parameters of a fit over many ensembles, as derivatives by its inputs. Each parameter spans all ensembles and
/// each input few, so a function of the parameters is cheaper to form from the inputs than from the parameters.
/// </summary>
internal sealed class ParameterResponse
{
    /// <summary>Shorter vectors than the runtime's large objects, 85 kB, are cheap to allocate.</summary>
    private const int LongVector = 10_000;

    private readonly string[] names;
    private readonly double[] values;
    private readonly double[,] jacobian;
    private readonly Obs[] inputs;

    /// <summary>One external input in place of the parameters, through which a function reveals its gradient.</summary>
    private readonly Obs[] standIns;

    private ParameterResponse(string[] names, double[] values, double[,] jacobian, Obs[] inputs)
    {
        this.names = names;
        this.values = values;
        this.jacobian = jacobian;
        this.inputs = inputs;
        standIns = Obs.FromExternal(values, Dense.Identity(values.Length), SourceNames.NewSuffix());
    }

    /// <summary>
    /// Whether the parameters would hold more numbers than the inputs. It also checks the inputs' names.
    /// </summary>
    public static bool Pays(int parameterCount, Obs[] inputs)
    {
        long length = Layout.Union(inputs).Length;
        return length > LongVector && inputs.Sum(input => (long)input.Data.Length) < parameterCount * length;
    }

    /// <summary>Null if a derivative is not finite, so that nothing can fail later.</summary>
    public static ParameterResponse? TryCreate(string[] names, double[] values, double[,] jacobian, Obs[] inputs)
    {
        bool isFinite = Vectors.IsZero(jacobian.Flat(), double.MaxValue) && Array.TrueForAll(values, double.IsFinite);
        return isFinite ? new(names, values, jacobian, inputs) : null;
    }

    /// <summary>The parameters, tagged with their names.</summary>
    public Obs[] Parameters() =>
        [.. Propagation.Derive(values, jacobian, inputs).Zip(names, (parameter, name) => parameter.WithTag(name))];

    /// <summary>A function of the parameters by name. Null if anything else in it has an error.</summary>
    public Obs? TryDerive(Func<IEnumerable<KeyValuePair<string, Obs>>, Obs> function)
    {
        Obs result = function(names.Zip(standIns, KeyValuePair.Create));
        if (!result.Layout.SameShape(standIns[0].Layout))
        {
            return null;
        }

        double[] gradient = new double[inputs.Length];
        for (int p = 0; p < names.Length; p++)
        {
            Vectors.AddScaled(result.GradientOf(0)[p], jacobian.Row(p), gradient);
        }

        return Propagation.Derive(result.Value, gradient, inputs);
    }
}

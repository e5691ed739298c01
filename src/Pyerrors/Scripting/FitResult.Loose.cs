using System.Collections;

namespace Pyerrors;

public sealed partial class FitResult
{
    /// <summary>The fitted model at a point with named variables.</summary>
    /// <param name="x">A number or an observable for each independent variable.</param>
    /// <param name="dataSet">Whose model to use, from 0.</param>
    public Obs Evaluate(IDictionary x, int dataSet = 0)
    {
        Dictionary<string, Obs> variables = [];
        foreach (object key in Fault.NotNull(x).Keys)
        {
            variables[$"{key}"] = Scalars.ToObs(x[key], $"The variable '{key}'");
        }

        return EvaluateAt(variables, dataSet);
    }
}

using Pyerrors.Formulas;

namespace Pyerrors;

public sealed partial class Formula
{
    /// <summary>The formula's value and error.</summary>
    /// <param name="variables">
    /// A value for each name. A key matches exactly, or else ignoring case; other keys are ignored.
    /// </param>
    public Obs Evaluate(IReadOnlyDictionary<string, Obs> variables)
    {
        Formula expanded = Expand(variables);
        Obs[] arguments = expanded.Bind(variables, null, obs => obs);
        return expanded.TryEvaluate(arguments) ?? throw expanded.NotFinite(arguments);
    }

    /// <summary>Evaluates the expanded formula at one point at a time.</summary>
    /// <param name="active">For each name, whether derivatives are wanted.</param>
    internal Evaluator CreateEvaluator(bool[] active) =>
        Function is null ? new TapeEvaluator(ExpandedNodes(), active) : new NumericalEvaluator(Function, active);

    /// <summary>Evaluates the expanded formula at many points at once.</summary>
    /// <param name="inputs">
    /// For each name one number, or one for each point. The caller may overwrite the active ones between evaluations.
    /// </param>
    /// <param name="active">For each name, whether it may change and derivatives are wanted.</param>
    /// <param name="count">The number of points.</param>
    internal BatchEvaluator CreateBatch(double[][] inputs, bool[] active, int count)
    {
        Evaluator single = CreateEvaluator(active);
        return Nodes is not null && TapeBatch.Suits(Nodes, count)
            ? new TapeBatch(Nodes, single, inputs, active, count)
            : new PointwiseBatch(single, inputs, active, count);
    }

    /// <summary>
    /// The name that piped input, a root or an integral is about: the declared one, or the only name without a value,
    /// or x.
    /// </summary>
    internal string ChooseVariable(IEnumerable<string> given)
    {
        string[] free = FreeNames;
        Dictionary<string, bool> valued = NameMatching.Resolve(
            given.Select(key => KeyValuePair.Create(key, true)),
            free
        );
        string[] open = [.. free.Except(valued.Keys)];
        string chosen = Variable ?? (open.Length == 1 ? open[0] : "x");
        if (valued.ContainsKey(chosen))
        {
            throw Fault.Argument(
                "NameClash",
                $"'{chosen}' is the variable of '{Text}', so it cannot also be given a value."
            );
        }

        return chosen;
    }

    /// <summary>A value for each name, in order; <paramref name="variable"/> gets the number 0.</summary>
    internal T[] Bind<T>(IReadOnlyDictionary<string, T>? variables, string? variable, Func<Obs, T> convert)
        where T : Quantity
    {
        Dictionary<string, T> given = NameMatching.Resolve(variables, FreeNames);
        T ValueOf(string name)
        {
            if (name == variable)
            {
                return convert(0);
            }

            if (Captured.TryGetValue(name, out Obs? captured))
            {
                return convert(captured);
            }

            return given.TryGetValue(name, out T? value)
                ? Fault.NotNull(value, $"The variable '{name}'")
                : throw NoValue(name, variables?.Keys ?? []);
        }

        return [.. Names.Select(ValueOf)];
    }

    /// <summary>
    /// The value at these observables, one for each name; null where it or a derivative is not finite.
    /// </summary>
    internal Obs? TryEvaluate(Obs[] arguments)
    {
        Evaluator evaluator = CreateEvaluator(Array.ConvertAll(arguments, obs => obs.Data.Length > 0));
        var gradient = new Wide[arguments.Length];
        double value = evaluator.Gradient(Array.ConvertAll(arguments, obs => obs.Value), gradient);
        Obs? result = ExtremeSizes.TryDerive(value, gradient, arguments);
        double largestTerm = evaluator.LargestTerm();
        return largestTerm > result?.Magnitude
            ? new(value, result.Layout, result.Data) { Magnitude = largestTerm }
            : result;
    }

    internal PyerrorsException NoValue(string name, IEnumerable<string> given) =>
        Fault.Argument(
            "UnknownName",
            $"The formula '{Text}' uses '{name}', which has no value. Values were given for: {Fault.List(given)}."
        );

    internal PyerrorsException NotFinite(IEnumerable<Quantity> arguments)
    {
        string point = string.Join(", ", Names.Zip(arguments, (name, value) => $"{name} = {value}"));
        string place = point.Length > 0 ? $" at {point}" : "";
        return Fault.Numerical("NotFinite", $"The formula '{Text}' has no finite value and derivative{place}.");
    }

    /// <summary>If the formula is still open, the expansion fails and names the constant that is missing.</summary>
    private Node[] ExpandedNodes() => Expand<Obs>(null).Nodes!;
}

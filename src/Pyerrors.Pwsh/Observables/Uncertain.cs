namespace Pyerrors.Pwsh;

/// <summary>Reads values with their errors: in the notation 1.50(2), with -Error, or with -Covariance.</summary>
internal static class Uncertain
{
    /// <summary>The numbers of one external input of this name.</summary>
    public static Obs[] Read(object? value, object? error, object? covariance, string name)
    {
        if (error is not null && covariance is not null)
        {
            throw Fault.Argument("ConflictingOptions", $"Give -Error or -Covariance, not both.");
        }

        if (Arguments.Items(value).Count == 0)
        {
            throw Fault.Argument("NoInput", $"-Value is an empty list.");
        }

        if (covariance is not null)
        {
            double[] values = Arguments.ToNumbers(value, "-Value");
            return Obs.FromExternal(values, Arguments.ToMatrix(covariance, "-Covariance", Arguments.ToNumber), name);
        }

        if (error is not null)
        {
            return Independent(Arguments.ToNumbers(value, "-Value"), Arguments.ToNumbers(error, "-Error"), name);
        }

        (double Value, double Error)[] written = [.. Arguments.Items(value).Select(Parse)];
        return Independent([.. written.Select(pair => pair.Value)], [.. written.Select(pair => pair.Error)], name);
    }

    private static Obs[] Independent(double[] values, double[] errors, string name)
    {
        if (errors.Length != values.Length || !Array.TrueForAll(errors, error => error >= 0 && double.IsFinite(error)))
        {
            string given = string.Join(", ", errors.Select(error => Sentence.Of($"{error}")));
            throw Fault.Argument(
                "BadError",
                $"Each value needs one error that is finite and not negative. For {values.Length} there is: {given}."
            );
        }

        return Obs.FromIndependent(values, errors, name);
    }

    private static (double, double) Parse(object? item) =>
        item is string text && !Arguments.TryNumber(text, out _)
            ? Notation.Parse(text)
            : throw Fault.Argument(
                "BadError",
                $"The value is {Arguments.Describe(item)}, without an error. "
                    + $"Give -Error or -Covariance, or write it in quotes as '0.0877(19)'."
            );
}

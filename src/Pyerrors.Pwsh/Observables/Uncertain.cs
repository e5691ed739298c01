using Pyerrors.Numerics;

namespace Pyerrors.Pwsh;

/// <summary>Reads values with their errors, given in the notation 1.50(2), with -Error, or with -Covariance.</summary>
internal static class Uncertain
{
    public static (double[] Values, double[,] Covariance) Read(object? value, object? error, object? covariance)
    {
        if (error is not null && covariance is not null)
        {
            throw Fault.Argument("ConflictingOptions", $"Give -Error or -Covariance, not both.");
        }

        if (covariance is not null)
        {
            return (
                Arguments.ToNumbers(value, "-Value"),
                Arguments.ToMatrix(covariance, "-Covariance", Arguments.ToNumber)
            );
        }

        (double Value, double Error)[]? written = error is null ? [.. Arguments.Items(value).Select(Parse)] : null;
        double[] values = written?.Select(pair => pair.Value).ToArray() ?? Arguments.ToNumbers(value, "-Value");
        double[] errors = written?.Select(pair => pair.Error).ToArray() ?? Arguments.ToNumbers(error, "-Error");
        return
            errors.Length == values.Length
            && Array.TrueForAll(errors, size => size == 0 || size is > 1e-150 and < 1e150)
            ? (values, Dense.Create(values.Length, values.Length, (i, j) => i == j ? errors[i] * errors[i] : 0))
            : throw Fault.Argument(
                "BadError",
                $"Each value needs one error that is not negative: 0, or from 1e-150 to 1e150. For {values.Length} there is: {string.Join(", ", errors.Select(size => FormattableString.Invariant($"{size}")))}."
            );
    }

    private static (double, double) Parse(object? item) =>
        item is string text && !Arguments.TryNumber(text, out _)
            ? Notation.Parse(text)
            : throw Fault.Argument(
                "BadError",
                $"The value is {Arguments.Describe(item)}, without an error. Give -Error or -Covariance, or write it in quotes as '0.0877(19)'."
            );
}

using Pyerrors.Numerics;

namespace Pyerrors.Pwsh;

/// <summary>Reads values with their errors: in the notation 1.50(2), with -Error, or with -Covariance.</summary>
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

        if (error is not null)
        {
            return Independent(Arguments.ToNumbers(value, "-Value"), Arguments.ToNumbers(error, "-Error"));
        }

        (double Value, double Error)[] written = [.. Arguments.Items(value).Select(Parse)];
        return Independent([.. written.Select(pair => pair.Value)], [.. written.Select(pair => pair.Error)]);
    }

    private static (double[] Values, double[,] Covariance) Independent(double[] values, double[] errors)
    {
        // A covariance holds squares, and those of errors outside this range are no doubles.
        static bool CanBeSquared(double error) => error == 0 || error is > 1e-150 and < 1e150;
        if (errors.Length != values.Length || !Array.TrueForAll(errors, CanBeSquared))
        {
            string given = string.Join(", ", errors.Select(error => FormattableString.Invariant($"{error}")));
            throw Fault.Argument(
                "BadError",
                $"Each value needs one error that is not negative: 0, or from 1e-150 to 1e150. "
                    + $"For {values.Length} there is: {given}."
            );
        }

        return (values, Dense.Create(values.Length, values.Length, (i, j) => i == j ? errors[i] * errors[i] : 0));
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

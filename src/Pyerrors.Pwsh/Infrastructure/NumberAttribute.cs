using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// Goes on every numeric parameter. By itself PowerShell binds '1,5' as 15, '' and $null as 0, and 2.5 as the whole
/// number 2, so a cell of a table could silently change a setting.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberAttribute : ArgumentTransformationAttribute
{
    /// <summary>Whether the parameter is a whole number.</summary>
    public bool Whole { get; set; }

    /// <summary>Whether $null stands for leaving the parameter out.</summary>
    public bool Optional { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null && Optional)
        {
            return null;
        }

        return Arguments.IsList(inputData) ? Arguments.Items(inputData).Select(Convert).ToArray() : Convert(inputData);
    }

    private object Convert(object? item)
    {
        if (Arguments.TryNumber(item, out double number) && (!Whole || double.IsInteger(number)))
        {
            return number;
        }

        string wanted = Whole ? "whole numbers" : "numbers with a decimal point";
        string given = ControlCharacters.Show(Arguments.Describe(item));
        throw new ArgumentTransformationMetadataException($"It takes {wanted}, not {given}.");
    }
}

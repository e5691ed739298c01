using System.Management.Automation;
using System.Runtime.CompilerServices;
using Pyerrors.IO.Wire;

namespace Pyerrors.Pwsh;

/// <summary>
/// Packs our objects into one hidden property for PowerShell's serializer, and revives the property bags that it makes
/// of them. Public only because the type file must reach it.
/// </summary>
public sealed class QuantityConverter : PSTypeConverter
{
    private const string DataProperty = "PyerrorsData";

    /// <summary>A bag is unwrapped several times on its way through a cmdlet, and decoded once.</summary>
    private static readonly ConditionalWeakTable<PSObject, object> Revived = [];

    public static byte[] Pack(PSObject item) => ObsWire.Encode(item.BaseObject);

    /// <summary>
    /// Decodes nothing: a fault here would end the whole import or session, while one in the conversion leaves a bag
    /// that names it when used.
    /// </summary>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        sourceValue.TypeNames.Contains($"Deserialized.{destinationType.FullName}");

    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => Revive(sourceValue);

    public override bool CanConvertFrom(object sourceValue, Type destinationType) =>
        sourceValue is PSObject bag && CanConvertFrom(bag, destinationType);

    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => Revive((PSObject)sourceValue);

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    /// <summary>
    /// Whether it is one of our objects that arrived before the module did, as <c>$using:</c> values do, or could not
    /// be revived.
    /// </summary>
    internal static bool IsBag(PSObject item)
    {
        if (item.BaseObject is not PSCustomObject || item.TypeNames.Count == 0)
        {
            return false;
        }

        bool isOurs = item.TypeNames[0].StartsWith("Deserialized.Pyerrors.", StringComparison.Ordinal);
        return isOurs
            && (item.Properties[DataProperty] is not null || item.TypeNames.Contains("Deserialized.Pyerrors.Quantity"));
    }

    internal static object Revive(PSObject bag) => Revived.GetValue(bag, Decode);

    private static object Decode(PSObject bag)
    {
        if (Arguments.Unwrap(bag.Properties[DataProperty]?.Value) is byte[] bytes)
        {
            return ObsWire.Decode(bytes);
        }

        throw Fault.Data(
            "DamagedObject",
            $"A {bag.TypeNames[0]} arrived without its fluctuations: it was beyond 750 MB, or was sent from a "
                + $"runspace that had not imported the module. Pass it as a file, with Export-ObsJson."
        );
    }
}

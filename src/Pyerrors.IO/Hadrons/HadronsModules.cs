namespace Pyerrors.IO;

/// <summary>
/// The modules of Hadrons that are read in a way of their own. Each is named as the group that it writes.
/// </summary>
internal enum HadronsModule
{
    /// <summary>Any other, whose results are series in time.</summary>
    Correlator,
    FlowObservables,
    DistillationContraction,
    ExternalLeg,
    Bilinear,
    FourQuarkFullyConnected,
}

/// <summary>
/// Tells which module wrote a group. In a file of its own the group has a fixed name; in a bundle, which
/// WriteResultGroup writes, it has the name that the user gave to the module.
/// </summary>
internal static class HadronsModules
{
    public static bool IsNpr(this HadronsModule module) =>
        module is HadronsModule.ExternalLeg or HadronsModule.Bilinear or HadronsModule.FourQuarkFullyConnected;

    public static HadronsModule Of(GridFile file, string group)
    {
        if (group == nameof(HadronsModule.DistillationContraction))
        {
            return HadronsModule.DistillationContraction;
        }

        GridEntry first = GridEntry.FirstIn(file, group);
        SortedDictionary<string, string> attributes = first.Attributes;
        if (
            group == nameof(HadronsModule.FlowObservables)
            || attributes.GetValueOrDefault("description") == "Flow time"
        )
        {
            return HadronsModule.FlowObservables;
        }

        if (!attributes.ContainsKey("pIn") || file.Fields(first.Group).Length > 0)
        {
            return HadronsModule.Correlator;
        }

        if (attributes.ContainsKey("gammaA"))
        {
            return HadronsModule.FourQuarkFullyConnected;
        }

        return attributes.ContainsKey("gamma") ? HadronsModule.Bilinear : HadronsModule.ExternalLeg;
    }

    /// <summary>The group with the module's own name, or else the only one of a bundle that it wrote.</summary>
    public static string GroupOf(GridFile file, HadronsModule module)
    {
        string[] groups = file.Groups("");
        if (groups.Contains(module.ToString()))
        {
            return module.ToString();
        }

        string[] written = Array.FindAll(groups, group => Of(file, group) == module);
        if (written.Length != 1)
        {
            throw file.Refusal(
                "",
                written.Length == 0 ? "NoMatch" : "AmbiguousMatch",
                $"{written.Length} of its groups are results of {module}. It has: {Fault.List(groups)}."
            );
        }

        return written[0];
    }

    /// <summary>The group that was named, or else the only one.</summary>
    public static string Choose(GridFile file, string? group)
    {
        string name = group?.Trim('/') ?? "";
        if (name.Length > 0)
        {
            return name;
        }

        string[] groups = file.Groups("");
        if (groups.Length != 1)
        {
            throw file.Refusal(
                "",
                groups.Length == 0 ? "NoMatch" : "AmbiguousMatch",
                $"Choose a -Group. The file has: {Fault.List(groups)}. "
                    + $"If Hadrons did not write it, use Import-ObsArray."
            );
        }

        return groups[0];
    }
}

using System.Management.Automation;

namespace Pyerrors.Pwsh;

/// <summary>
/// Gives scripts the extension properties of a replica. Public only because the type file must reach it.
/// </summary>
public static class ReplicaMembers
{
    public static IReadOnlyList<double> Deltas(PSObject replica) =>
        Arguments.To<Replica>(replica, "The replica").Deltas;

    public static IReadOnlyList<int> Configurations(PSObject replica) =>
        Arguments.To<Replica>(replica, "The replica").Configurations;
}

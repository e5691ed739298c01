namespace Pyerrors;

/// <summary>One defined slice of a correlator, as a row of a table.</summary>
/// <param name="Time">The time, from 0.</param>
/// <param name="Obs">The observable.</param>
/// <param name="Tag">The tag of the correlator.</param>
public sealed record CorrSlice(int Time, Obs Obs, string? Tag)
{
    /// <summary>The central value.</summary>
    public double Value => Obs.Value;

    /// <summary>The error.</summary>
    public double Error => Obs.Error;
}

namespace Pyerrors;

public sealed partial class Obs
{
    /// <summary>
    /// The mean of the product of both observables' samples, which must be on the same configurations of one ensemble.
    /// </summary>
    public Obs Correlate(Obs other) => Reweighting.Product(this, other);
}

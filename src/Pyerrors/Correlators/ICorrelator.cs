namespace Pyerrors;

/// <summary>What all correlators have in common: real or complex, of numbers or of matrices.</summary>
public interface ICorrelator
{
    /// <summary>The time extent: the number of slices, defined or not.</summary>
    int T { get; }

    /// <summary>The slices that plateaus and fits use when they are given none.</summary>
    SliceRange? PlateauRange { get; }

    /// <summary>Read only.</summary>
    internal Quantity?[] Slices { get; }
}

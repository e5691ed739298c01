namespace Pyerrors;

/// <summary>What <see cref="Corr"/>, <see cref="MatrixCorr"/> and <see cref="ComplexCorr"/> have in common.</summary>
public interface ICorrelator
{
    /// <summary>The time extent: the number of slices, defined or not.</summary>
    int T { get; }

    /// <summary>The slices that plateaus and fits use when they are given none.</summary>
    SliceRange? PlateauRange { get; }

    /// <summary>Read only.</summary>
    internal Quantity?[] Slices { get; }
}

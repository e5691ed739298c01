namespace Pyerrors.IO;

/// <summary>A replica of arrays, with the cuts that advice must build on.</summary>
/// <param name="Name">Its name in the layout.</param>
/// <param name="Path">Its file, or the folder of its files.</param>
/// <param name="Skip">The configurations that are cut from its start.</param>
/// <param name="SkipLast">Those that are cut from its stored end.</param>
/// <param name="IsInOrder">Whether its configurations are stored in rising order.</param>
internal sealed record ArrayReplica(string Name, string Path, int Skip, int SkipLast, bool IsInOrder = true);

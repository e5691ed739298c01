using System.Numerics;
using System.Runtime.InteropServices;
using SharpFuzz;

namespace Pyerrors.Fuzz;

/// <summary>
/// Which branches of our libraries an input took. SharpFuzz rewrites them so that each branch counts up one byte of a
/// map. As in AFL, an input is new if it takes a new branch, or a known one about twice as often as any before.
/// </summary>
internal sealed unsafe class Coverage
{
    /// <summary>Fixed by the rewritten code.</summary>
    private const int MapSize = 1 << 16;

    /// <summary>For each branch, a bit for each power of two that its count has reached.</summary>
    private readonly byte[] seen = new byte[MapSize];

    /// <summary>Make it before any rewritten code runs.</summary>
    public Coverage() => SharpFuzz.Common.Trace.SharedMem = (byte*)NativeMemory.AllocZeroed(MapSize);

    public int Branches => MapSize - seen.AsSpan().Count((byte)0);

    /// <summary>Rewrites the libraries in a folder, which must not be the one that this process runs from.</summary>
    public static void Instrument(string folder)
    {
        foreach (string library in new[] { "Pyerrors.dll", "Pyerrors.IO.dll" })
        {
            Fuzzer.Instrument(Path.Combine(folder, library), _ => true, Options.Value);
        }
    }

    /// <summary>Whether anything new has happened since the last call.</summary>
    public bool TakeNews()
    {
        Span<byte> counts = new(SharpFuzz.Common.Trace.SharedMem, MapSize);
        SharpFuzz.Common.Trace.PrevLocation = 0;
        bool isNew = false;
        for (int branch = 0; branch < MapSize; branch++)
        {
            int distance = counts[branch..].IndexOfAnyExcept((byte)0);
            if (distance < 0)
            {
                break;
            }

            branch += distance;
            byte bit = (byte)(1 << BitOperations.Log2(counts[branch]));
            isNew |= (seen[branch] & bit) == 0;
            seen[branch] |= bit;
            counts[branch] = 0;
        }

        return isNew;
    }
}

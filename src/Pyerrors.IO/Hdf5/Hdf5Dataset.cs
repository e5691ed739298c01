namespace Pyerrors.IO;

/// <summary>The numbers of an HDF5 dataset. Only the chunks that a selection touches are read, one at a time.</summary>
internal sealed class Hdf5Dataset(Hdf5Source source, string name, Hdf5Object dataset)
    : StoredArray(source.Path, name, [.. dataset.Space.Shape, .. dataset.Type.InnerShape], dataset.Type.Element)
{
    public override Blank? Fill => Hdf5Fill.Of(dataset.Header, Type);

    private Hdf5Layout Layout => dataset.Layout;

    private long Size => Product([.. Shape, Type.Size]);

    public override void Check(AxisSelection[] selection)
    {
        if (Layout.Storage == Hdf5Storage.Virtual || dataset.Header.Has(Hdf5Message.ExternalFiles))
        {
            throw Error("Unsupported", $"Its numbers are kept in other files, which are not followed. Read those.");
        }

        if (Layout.Storage == Hdf5Storage.Chunked)
        {
            CheckChunks(selection);
            return;
        }

        if (Layout.Address == Hdf5Block.Nowhere)
        {
            throw Error("NotWritten", $"It was created, but no numbers were written to it.");
        }

        if (Layout.Size is { } stored && stored != Size)
        {
            throw source.Damage(Layout.Address, $"The shape of '{Name}' does not match its {stored} bytes.");
        }

        source.CheckRange(Layout.Address, Size);
    }

    public override void Read(Gatherer gatherer)
    {
        if (Layout.Storage != Hdf5Storage.Chunked)
        {
            gatherer.Add(new long[Shape.Length], Shape, new(source.StreamAt(Layout.Address), Size));
            return;
        }

        foreach (Hdf5Chunk chunk in Touched(gatherer.Selection))
        {
            try
            {
                ReadChunk(chunk, gatherer);
            }
            catch (Exception fault) when (InflateFaults.Covers(fault))
            {
                throw source.Damage(chunk.Address, $"A chunk of '{Name}' does not unpack, or fails its checksum.");
            }
        }
    }

    private void ReadChunk(Hdf5Chunk chunk, Gatherer gatherer)
    {
        bool isPlain = dataset.Filters.IsEmpty || (Layout.HasUnfilteredEdges && CrossesEdge(chunk));
        using Stream? unpacked = isPlain ? null : dataset.Filters.Unpack(source, chunk, Layout.ChunkSize);
        if (unpacked is null && chunk.Size != Layout.ChunkSize)
        {
            throw source.Damage(chunk.Address, $"A chunk of '{Name}' has {chunk.Size} bytes, not {Layout.ChunkSize}.");
        }

        ByteWindow bytes = new(unpacked ?? source.StreamAt(chunk.Address), Layout.ChunkSize);
        gatherer.Add(chunk.Corner, Layout.ChunkShape, bytes);
        if (unpacked is not null)
        {
            bytes.Finish();
        }
    }

    private bool CrossesEdge(Hdf5Chunk chunk) =>
        Enumerable.Range(0, Shape.Length).Any(axis => Layout.ChunkShape[axis] > Shape[axis] - chunk.Corner[axis]);

    /// <summary>In the order of the array, so that a sum does not depend on the kind of index.</summary>
    private Hdf5Chunk[] Touched(AxisSelection[] selection)
    {
        bool IsTouched(Hdf5Chunk chunk)
        {
            for (int axis = 0; axis < selection.Length; axis++)
            {
                long corner = chunk.Corner[axis];
                if (corner >= selection[axis].End || selection[axis].Start - corner >= Layout.ChunkShape[axis])
                {
                    return false;
                }
            }

            return true;
        }

        Hdf5Chunk[] touched = [.. Layout.Chunks.Where(IsTouched)];
        Array.Sort(touched, (left, right) => left.Corner.AsSpan().SequenceCompareTo(right.Corner));
        return touched;
    }

    private void CheckChunks(AxisSelection[] selection)
    {
        if (dataset.Filters.Unsupported is { } filter)
        {
            throw Error(
                "Unsupported",
                $"It is packed with the filter '{filter}', but only gzip, lzf, shuffle and fletcher32 can be read. "
                    + $"Convert it with 'h5repack -f GZIP=4'."
            );
        }

        Hdf5Chunk[] touched = Touched(selection);
        CheckCoverage(touched, selection);
        long stored = 0;
        foreach (Hdf5Chunk chunk in touched)
        {
            source.CheckRange(chunk.Address, chunk.Size);
            stored += chunk.Size;
            if (stored > source.Length || Layout.ChunkSize > chunk.Size * MaxPackingRatio)
            {
                throw source.Damage(chunk.Address, $"The chunks of '{Name}' claim more than the file can hold.");
            }
        }

        if (!dataset.Filters.IsEmpty)
        {
            CheckUnpackedSize(Product([touched.Length, Layout.ChunkSize]), source.Context);
        }
    }

    /// <summary>HDF5 would give zeros for a chunk that is missing, and those would pass for measurements.</summary>
    private void CheckCoverage(Hdf5Chunk[] touched, AxisSelection[] selection)
    {
        long[] first = [.. selection.Select((along, axis) => along.Start - (along.Start % Layout.ChunkShape[axis]))];
        long[] expected = [.. first];
        bool isCovered = false;
        foreach (Hdf5Chunk chunk in touched)
        {
            int order = chunk.Corner.AsSpan().SequenceCompareTo(expected);
            if (order < 0 || isCovered)
            {
                throw source.Damage(chunk.Address, $"A chunk of '{Name}' is listed twice.");
            }

            if (order > 0)
            {
                break;
            }

            isCovered = !Advance(expected, first, selection);
        }

        if (!isCovered)
        {
            throw Error(
                "NotWritten",
                $"Of its {ShapeText} numbers, the chunk at [{string.Join(", ", expected)}] was never written. "
                    + $"If the run ended early, cut the missing configurations with -SkipLast."
            );
        }
    }

    /// <summary>Moves to the corner of the next chunk of a selection. False if there is none.</summary>
    private bool Advance(long[] corner, long[] first, AxisSelection[] selection)
    {
        for (int axis = corner.Length - 1; axis >= 0; axis--)
        {
            if (Layout.ChunkShape[axis] < selection[axis].End - corner[axis])
            {
                corner[axis] += Layout.ChunkShape[axis];
                return true;
            }

            corner[axis] = first[axis];
        }

        return false;
    }
}

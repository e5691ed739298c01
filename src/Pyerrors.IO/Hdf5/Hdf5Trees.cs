namespace Pyerrors.IO;

/// <summary>
/// Lists what the two kinds of B-tree hold. They index the members of groups and the chunks of datasets.
/// </summary>
internal static class Hdf5Trees
{
    /// <summary>Each node has two children or more, so no file has room for a deeper tree.</summary>
    private const int MaxDepth = 64;

    /// <summary>A node of the newer kind begins with a signature, a version and a type.</summary>
    private const int NodePrefix = Hdf5Block.SignatureSize + 2;

    /// <summary>The entries of a tree of the classic kind: each a key, and the address that it describes.</summary>
    public static List<(Hdf5Block Key, long Address)> ClassicEntries(Hdf5Source source, long root, int keySize)
    {
        List<(Hdf5Block, long)> entries = [];
        Visit(root, MaxDepth);
        return entries;

        void Visit(long address, int levelAbove)
        {
            // The header ends with the addresses of the two neighbours.
            int headerSize = Hdf5Block.SignatureSize + 4 + (2 * source.AddressSize);
            Hdf5Block header = source.Read(address, headerSize);
            header.Expect("TREE"u8);
            header.Skip(1);
            int level = header.Byte();
            header.Require(level < levelAbove, "Its addresses lead in a circle.");
            int count = header.Short();
            Hdf5Block node = source.Read(address + headerSize, (long)count * (keySize + source.AddressSize));
            for (int k = 0; k < count; k++)
            {
                Hdf5Block key = node.Block(keySize);
                long child = node.Address();
                if (level == 0)
                {
                    entries.Add((key, child));
                }
                else
                {
                    Visit(child, level);
                }
            }
        }
    }

    /// <summary>The records of a tree of the newer kind.</summary>
    public static List<Hdf5Block> Records(Hdf5Source source, long address)
    {
        Hdf5Block header = source.ReadVerified(address, NodePrefix + 12 + source.AddressSize + source.LengthSize);
        header.Expect("BTHD"u8);
        header.Skip(2);
        long nodeSize = header.Number(4);
        int recordSize = header.Short();
        int depth = header.Short();
        header.Require(recordSize > 0 && depth < MaxDepth, "A tree has impossible sizes.");
        header.Skip(2); // When to split and merge nodes.
        long root = header.Address();
        int rootCount = header.Short();
        (int countWidth, int[] pointerSizes) = PointerSizes(source, nodeSize, recordSize, depth);

        List<Hdf5Block> records = [];
        if (root != Hdf5Block.Nowhere)
        {
            Visit(root, rootCount, depth);
        }

        return records;

        void Visit(long nodeAddress, long count, int level)
        {
            header.Require(count <= nodeSize / recordSize, "A node of a tree has too many records.");
            long children = level == 0 ? 0 : count + 1;
            long size = NodePrefix + (count * recordSize) + (children * pointerSizes[level]);
            Hdf5Block node = source.ReadVerified(nodeAddress, size);
            node.Expect(level == 0 ? "BTLF"u8 : "BTIN"u8);
            node.Skip(2);
            for (int k = 0; k < count; k++)
            {
                records.Add(node.Block(recordSize));
            }

            for (int k = 0; k < children; k++)
            {
                Hdf5Block pointer = node.Block(pointerSizes[level]);
                long child = pointer.Address();
                Visit(child, pointer.Number(countWidth), level - 1);
            }
        }
    }

    /// <summary>
    /// A pointer to a child has its address, the number of its records and, unless it is a leaf, the number of all
    /// records below it. Both numbers are just wide enough for full nodes.
    /// </summary>
    private static (int CountWidth, int[] ByLevel) PointerSizes(
        Hdf5Source source,
        long nodeSize,
        int recordSize,
        int depth
    )
    {
        long room = nodeSize - NodePrefix - Hdf5Block.ChecksumSize;
        long mostBelow = room / recordSize;
        int countWidth = Hdf5Block.WidthOf(mostBelow);
        int[] sizes = new int[depth + 1];
        for (int level = 1; level <= depth; level++)
        {
            sizes[level] = source.AddressSize + countWidth + (level == 1 ? 0 : Hdf5Block.WidthOf(mostBelow));
            long most = (room - sizes[level]) / (recordSize + sizes[level]);
            mostBelow = ((most + 1) * mostBelow) + most;
        }

        return (countWidth, sizes);
    }
}

namespace Pyerrors.IO;

/// <summary>
/// A member of a group: an object at an address, another name for a path, or neither for another file.
/// </summary>
internal sealed record Hdf5Link(long Address = Hdf5Block.Nowhere, string? Target = null);

/// <summary>Reads the members of a group, from any of the three places where HDF5 keeps them.</summary>
internal static class Hdf5Links
{
    private const int CreationOrderFlag = 0x04;
    private const int KindFlag = 0x08;
    private const int CharacterSetFlag = 0x10;
    private const int HardLink = 0;
    private const int SoftLink = 1;

    /// <summary>Marks an entry of a symbol table whose scratch pad has the target of a soft link.</summary>
    private const int CachedSoftLink = 2;

    public static Dictionary<string, Hdf5Link> Of(Hdf5Header header)
    {
        Dictionary<string, Hdf5Link> links = [];
        if (header.Find(Hdf5Message.SymbolTable) is { } table)
        {
            AddSymbolTable(table, links);
        }

        foreach (Hdf5Block message in header.All(Hdf5Message.Link).Concat(InHeap(header)))
        {
            AddMessage(message, links);
        }

        return links;
    }

    private static IEnumerable<Hdf5Block> InHeap(Hdf5Header header)
    {
        // A record is the hash of a name, and then the identifier.
        Hdf5Block? info = header.Find(Hdf5Message.LinkInfo);
        return info is null ? [] : Hdf5FractalHeap.Objects(info, orderSize: 8, record => record.From(sizeof(uint)));
    }

    private static void AddMessage(Hdf5Block message, Dictionary<string, Hdf5Link> links)
    {
        message.Skip(1);
        int flags = message.Byte();
        int kind = (flags & KindFlag) != 0 ? message.Byte() : HardLink;
        message.Skip((flags & CreationOrderFlag) != 0 ? 8 : 0);
        message.Skip((flags & CharacterSetFlag) != 0 ? 1 : 0);
        string name = message.Text(message.Number(1 << (flags & 3)));
        links[name] = kind switch
        {
            HardLink => new(message.Address()),
            SoftLink => new(Target: message.Text(message.Short())),
            _ => new(),
        };
    }

    private static void AddSymbolTable(Hdf5Block table, Dictionary<string, Hdf5Link> links)
    {
        const int NodeHeaderSize = 8;
        Hdf5Source source = table.Source;
        long tree = table.Address();
        Hdf5Block names = LocalHeap(source, table.Address());
        int entrySize = source.LengthSize + source.AddressSize + 24;
        foreach ((_, long address) in Hdf5Trees.ClassicEntries(source, tree, keySize: source.LengthSize))
        {
            Hdf5Block header = source.Read(address, NodeHeaderSize);
            header.Expect("SNOD"u8);
            header.Skip(2);
            Hdf5Block node = source.Read(address + NodeHeaderSize, header.Short() * entrySize);
            while (node.Left > 0)
            {
                Hdf5Block entry = node.Block(entrySize);
                string name = names.From(entry.Length()).EndedText();
                long member = entry.Address();
                bool isSoft = entry.Number(4) == CachedSoftLink;
                entry.Skip(4);
                links[name] = isSoft ? new(Target: names.From(entry.Number(4)).EndedText()) : new(member);
            }
        }
    }

    private static Hdf5Block LocalHeap(Hdf5Source source, long address)
    {
        Hdf5Block header = source.Read(address, 8 + (2 * source.LengthSize) + source.AddressSize);
        header.Expect("HEAP"u8);
        header.Skip(4);
        long size = header.Length();
        header.Skip(source.LengthSize); // The list of free space.
        return source.Read(header.Address(), size);
    }
}

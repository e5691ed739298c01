namespace Pyerrors.IO;

/// <summary>An open HDF5 file. Each of its objects is read once, when it is first asked for.</summary>
internal sealed class Hdf5File : IArrayFile
{
    /// <summary>The HDF5 library follows as many soft links in one path.</summary>
    private const int MaxSoftLinks = 16;

    private const int MaxPathLength = 4096;

    private readonly BinaryFile file;
    private readonly Dictionary<long, Hdf5Object> objects = [];
    private readonly Dictionary<long, Dictionary<int, Hdf5Block>> globalHeaps = [];

    /// <summary>Takes over a file whose signature is at <paramref name="origin"/>.</summary>
    public Hdf5File(BinaryFile file, long origin, FileContext context)
    {
        this.file = file;
        Source = new(file, origin, context);
    }

    public Hdf5Source Source { get; }

    public Hdf5Object Root => At(Source.Root);

    public Hdf5Object At(long address)
    {
        if (!objects.TryGetValue(address, out Hdf5Object? found))
        {
            found = new(this, address);
            objects[address] = found;
        }

        return found;
    }

    /// <summary>The object at a path from the root, or null.</summary>
    public Hdf5Object? Locate(string path)
    {
        int softLinks = 0;
        return Follow(Root, path);

        Hdf5Object? Follow(Hdf5Object start, string rest)
        {
            Hdf5Object? current = rest.StartsWith('/') ? Root : start;
            foreach (string name in rest.Split('/', StringSplitOptions.RemoveEmptyEntries))
            {
                if (current is null || !current.Links.TryGetValue(name, out Hdf5Link? link))
                {
                    return null;
                }

                if (link.Target is null)
                {
                    current = link.Address == Hdf5Block.Nowhere ? null : At(link.Address);
                }
                else
                {
                    softLinks++;
                    current = softLinks > MaxSoftLinks ? null : Follow(current, link.Target);
                }
            }

            return current;
        }
    }

    public StoredArray? Find(string name) => Locate(name) is { IsDataset: true } found ? found.ToArray(name) : null;

    /// <summary>A group with several names is entered only once, since links may form circles.</summary>
    public IEnumerable<StoredArray> Arrays()
    {
        HashSet<Hdf5Object> entered = [Root];
        Queue<(string Prefix, Hdf5Object Group)> groups = new([("", Root)]);
        while (groups.TryDequeue(out var next))
        {
            foreach ((string name, Hdf5Link link) in next.Group.Links)
            {
                string path = next.Prefix + name;
                if (path.Length > MaxPathLength)
                {
                    throw new ObsFileException(
                        file.Path,
                        null,
                        "TooLarge",
                        $"The name of a dataset is beyond the limit of {MaxPathLength} characters.",
                        FaultKind.Limit
                    );
                }

                bool isHard = link.Address != Hdf5Block.Nowhere;
                Hdf5Object? member = isHard ? At(link.Address) : Locate(path);
                if (member is { IsDataset: true })
                {
                    yield return member.ToArray(path);
                }
                else if (isHard && entered.Add(member!))
                {
                    groups.Enqueue((path + "/", member!));
                }
                else if (!isHard && link.Target is null)
                {
                    Source.Context.Warn($"{file.Path}: '{path}' is a link to another file, and is not followed.");
                }
            }
        }
    }

    /// <summary>The message that a shared one stands for, as when a dataset has a named type.</summary>
    public Hdf5Block Unshare(Hdf5Block pointer, Hdf5Message kind)
    {
        const int InTableOfFile = 1;
        int version = pointer.Byte();
        int place = pointer.Byte();
        if (version == 3 && place == InTableOfFile)
        {
            throw new ObsFileException(
                file.Path,
                null,
                "Unsupported",
                $"Its objects share a table of header messages, which cannot be read. Copy them with h5copy."
            );
        }

        pointer.Skip(version == 1 ? 6 + Source.LengthSize : 0);
        Hdf5Header header = At(pointer.Address()).Header;
        pointer.Require(header.Has(kind) && !header.IsShared(kind), "A shared type or shape is missing.");
        return header.Find(kind)!;
    }

    /// <summary>Text of variable length, given its length and its place in a global heap.</summary>
    public string HeapText(Hdf5Block reference)
    {
        long length = reference.Number(4);
        long address = reference.Address();
        long index = reference.Number(4);
        if (length == 0)
        {
            return "";
        }

        if (!globalHeaps.TryGetValue(address, out Dictionary<int, Hdf5Block>? heap))
        {
            heap = ReadGlobalHeap(address);
            globalHeaps[address] = heap;
        }

        reference.Require(heap.TryGetValue((int)index, out Hdf5Block? text), "A text is missing from its heap.");
        return text!.From(0).Text(length);
    }

    public void Dispose() => file.Dispose();

    private Dictionary<int, Hdf5Block> ReadGlobalHeap(long address)
    {
        // The heap and each of its objects begin with eight bytes and a length, and all is padded to eight bytes.
        const int HeaderSize = 16;
        const int FreeSpace = 0;
        Hdf5Block header = Source.Read(address, HeaderSize);
        header.Expect("GCOL"u8);
        header.Skip(4);
        Hdf5Block heap = Source.Read(address, header.Length()).From(HeaderSize);
        Dictionary<int, Hdf5Block> texts = [];
        while (heap.Left >= HeaderSize)
        {
            Hdf5Block entry = heap.Block(HeaderSize);
            int index = entry.Short();
            if (index == FreeSpace)
            {
                break;
            }

            entry.Skip(6);
            long size = entry.Length();
            texts[index] = heap.Block(size);
            heap.Skip(Math.Min(heap.Left, -size & 7));
        }

        return texts;
    }
}

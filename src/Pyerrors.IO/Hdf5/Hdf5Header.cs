namespace Pyerrors.IO;

/// <summary>The kinds of message that are needed to find and read arrays.</summary>
internal enum Hdf5Message
{
    Dataspace = 1,
    LinkInfo = 2,
    Datatype = 3,
    OldFill = 4,
    Fill = 5,
    Link = 6,
    ExternalFiles = 7,
    Layout = 8,
    Filters = 11,
    Attribute = 12,
    Continuation = 16,
    SymbolTable = 17,
    AttributeInfo = 21,
}

/// <summary>The messages that describe a group, a dataset or a named type.</summary>
internal sealed class Hdf5Header
{
    /// <summary>The longest prefix: a signature, version, flags, four times, two thresholds and a size.</summary>
    private const int PrefixSize = 34;

    private const int SharedFlag = 0x02;
    private const int CreationOrderFlag = 0x04;
    private const int ThresholdsFlag = 0x10;
    private const int TimesFlag = 0x20;

    private readonly List<(Hdf5Message Kind, bool IsShared, Hdf5Block Content)> messages = [];
    private readonly Hdf5Source source;
    private readonly bool isClassic;
    private readonly int flags;

    public Hdf5Header(Hdf5Source source, long address)
    {
        this.source = source;
        Hdf5Block prefix = source.Peek(address, PrefixSize);
        isClassic = !prefix.StartsWith("OHDR"u8);
        if (isClassic)
        {
            prefix.Require(prefix.Byte() == 1, "The header of an object should begin here.");
            prefix.Skip(7); // The numbers of messages and of links to it.
            long size = prefix.Number(4);
            prefix.Skip(4);
            AddMessages(source.Read(prefix.Here, size));
        }
        else
        {
            prefix.Skip(Hdf5Block.SignatureSize + 1);
            flags = prefix.Byte();
            prefix.Skip((flags & TimesFlag) != 0 ? 16 : 0);
            prefix.Skip((flags & ThresholdsFlag) != 0 ? 4 : 0);
            long size = prefix.Number(1 << (flags & 3));
            AddMessages(source.ReadVerified(address, prefix.Position + size).From(prefix.Position));
        }

        FollowContinuations();
    }

    public bool Has(Hdf5Message kind) => messages.Exists(message => message.Kind == kind);

    public IEnumerable<Hdf5Block> All(Hdf5Message kind) =>
        messages.Where(message => message.Kind == kind).Select(message => message.Content.From(0));

    public Hdf5Block? Find(Hdf5Message kind) => All(kind).FirstOrDefault();

    /// <summary>Whether the message only says where the real one is.</summary>
    public bool IsShared(Hdf5Message kind) => messages.Exists(message => message.Kind == kind && message.IsShared);

    private void FollowContinuations()
    {
        HashSet<long> seen = [];

        // The list grows while it is walked.
        for (int k = 0; k < messages.Count; k++)
        {
            if (messages[k].Kind != Hdf5Message.Continuation)
            {
                continue;
            }

            Hdf5Block pointer = messages[k].Content;
            long address = pointer.Address();
            pointer.Require(seen.Add(address), "Its addresses lead in a circle.");
            Hdf5Block block = source.Read(address, pointer.Length());
            if (!isClassic)
            {
                block = block.Verified();
                block.Expect("OCHK"u8);
            }

            AddMessages(block);
        }
    }

    private void AddMessages(Hdf5Block block)
    {
        int kindWidth = isClassic ? 2 : 1;
        int orderWidth = (flags & CreationOrderFlag) != 0 ? 2 : 0;
        int padding = isClassic ? 3 : orderWidth;
        while (block.Left >= kindWidth + sizeof(ushort) + 1 + padding)
        {
            var kind = (Hdf5Message)block.Number(kindWidth);
            int size = block.Short();
            bool isShared = (block.Byte() & SharedFlag) != 0;
            block.Skip(padding);
            Hdf5Block content = block.Block(size);
            if (Enum.IsDefined(kind))
            {
                messages.Add((kind, isShared, content));
            }
        }
    }
}

namespace Pyerrors.IO;

/// <summary>A group, a dataset or a named type.</summary>
internal sealed class Hdf5Object(Hdf5File file, long address)
{
    public Hdf5Header Header { get; } = new(file.Source, address);

    public bool IsDataset => Header.Has(Hdf5Message.Layout);

    public bool IsGroup => Header.Has(Hdf5Message.SymbolTable) || Header.Has(Hdf5Message.LinkInfo);

    public Dictionary<string, Hdf5Link> Links => field ??= Hdf5Links.Of(Header);

    public Hdf5Attribute[] Attributes => field ??= [.. Hdf5Attribute.Of(file, Header)];

    public Hdf5Type Type => field ??= Hdf5Type.Read(Message(Hdf5Message.Datatype));

    public Hdf5Space Space => field ??= Hdf5Space.Read(Message(Hdf5Message.Dataspace));

    public Hdf5Layout Layout => field ??= new(Message(Hdf5Message.Layout), Space, Type);

    public Hdf5Filters Filters => field ??= new(Header.Has(Hdf5Message.Filters) ? Message(Hdf5Message.Filters) : null);

    public StoredArray ToArray(string name) => new Hdf5Dataset(file.Source, name, this);

    private Hdf5Block Message(Hdf5Message kind)
    {
        Hdf5Block message = Header.Find(kind) ?? throw file.Source.Damage(address, $"A dataset lacks its {kind}.");
        return Header.IsShared(kind) ? file.Unshare(message, kind) : message;
    }
}

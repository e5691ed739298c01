namespace Pyerrors.IO;

/// <summary>The value that a dataset declares for its elements that were never written.</summary>
internal static class Hdf5Fill
{
    private const int DefinedFlag = 0x20;

    /// <summary>Null if none is declared, or if it is kept in a table of shared messages.</summary>
    public static Blank? Of(Hdf5Header header, ElementType type)
    {
        Hdf5Block? message = AtSize(header);
        if (message is null || type.Real is null)
        {
            return null;
        }

        long size = message.NumberOrNone(sizeof(uint));
        if (size < type.Size)
        {
            return null;
        }

        ReadOnlySpan<byte> element = message.Bytes(type.Size).Span;
        double real = type.Real.Format.Read(element[type.Real.Offset..]);
        double imaginary = type.Imaginary?.Format.Read(element[type.Imaginary.Offset..]) ?? 0;
        return new(real, imaginary);
    }

    /// <summary>The message, read up to the size of the value that follows.</summary>
    private static Hdf5Block? AtSize(Hdf5Header header)
    {
        if (header.IsShared(Hdf5Message.Fill) || header.IsShared(Hdf5Message.OldFill))
        {
            return null;
        }

        Hdf5Block? message = header.Find(Hdf5Message.Fill);
        if (message is null)
        {
            return header.Find(Hdf5Message.OldFill);
        }

        int version = message.Byte();
        if (version >= 3)
        {
            return (message.Byte() & DefinedFlag) != 0 ? message : null;
        }

        message.Skip(2); // When space is reserved, and when it is filled.
        return message.Byte() != 0 ? message : null;
    }
}

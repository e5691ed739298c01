namespace Pyerrors.IO;

/// <summary>Opens files of arrays, recognised by their content.</summary>
internal static class ArrayFiles
{
    public static IArrayFile Open(string path, FileContext context)
    {
        BinaryFile file = BinaryFile.OfArrays(path, context);
        try
        {
            ArrayFormat format = ArraySignature.Of(file.Start());
            if (format == ArrayFormat.Npy)
            {
                return new NpyFile(file);
            }

            if (format == ArrayFormat.Npz)
            {
                return new NpzFile(file, context);
            }

            long origin =
                Hdf5Source.FindOrigin(file)
                ?? throw new ObsFileException(
                    path,
                    null,
                    "WrongFormat",
                    $"This is {(file.Length == 0 ? "empty, and " : "")}neither an HDF5 file nor a NumPy file (.npy, "
                        + $".npz). For measurements as text, use Import-ObsSample."
                );
            return new Hdf5File(file, origin, context);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}

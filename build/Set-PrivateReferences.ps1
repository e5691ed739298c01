# Makes our assemblies in a module's folder ask for version 65534 of the libraries beside them. Nobody has that version,
# so the runtime never gives them another module's copy, and src/Pyerrors.Pwsh/Loading/PrivateLibraries.cs gives ours.
# The NuGet packages are left as they are.
using namespace System.Reflection.Metadata
using namespace System.Reflection.Metadata.Ecma335
param([Parameter(Mandatory)] [string] $Folder)

$privateMajorVersion = [BitConverter]::GetBytes([uint16]65534)

foreach ($file in [IO.Directory]::GetFiles($Folder, 'Pyerrors*.dll')) {
    $bytes = [IO.File]::ReadAllBytes($file)
    $reader = [Reflection.PortableExecutable.PEReader]::new([IO.MemoryStream]::new($bytes))
    $metadata = [PEReaderExtensions]::GetMetadataReader($reader)

    # A row of the table of references begins with the major version (ECMA-335, II.22.5).
    $row = $reader.PEHeaders.MetadataStartOffset +
        [MetadataReaderExtensions]::GetTableMetadataOffset($metadata, 'AssemblyRef')
    foreach ($handle in $metadata.AssemblyReferences) {
        $name = $metadata.GetString($metadata.GetAssemblyReference($handle).Name)
        if ($name -notlike 'Pyerrors*' -and [IO.File]::Exists("$Folder/$name.dll")) {
            $privateMajorVersion.CopyTo($bytes, $row)
        }
        $row += [MetadataReaderExtensions]::GetTableRowSize($metadata, 'AssemblyRef')
    }
    $reader.Dispose()

    # A running process may have mapped the file, so it is replaced and not changed.
    [IO.File]::WriteAllBytes("$file.new", $bytes)
    [IO.File]::Move("$file.new", $file, $true)
}

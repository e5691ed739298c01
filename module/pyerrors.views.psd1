# The types and views of pyerrors.psd1. The build fills in the version.
@{
    ModuleVersion = '0.0.0'

    # The type and format files name types of all three.
    RequiredAssemblies = @('Pyerrors.dll', 'Pyerrors.IO.dll', 'Pyerrors.Pwsh.dll')
    TypesToProcess = @('pyerrors.types.ps1xml')
    FormatsToProcess = @('pyerrors.format.ps1xml')
}

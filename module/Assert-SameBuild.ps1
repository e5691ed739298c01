# A process cannot unload our assemblies, and PowerShell would silently run the loaded ones in place of this folder's.
# So this ends the import unless they are the same.

# The compiler gives each different build of an assembly another id.
function Get-BuildId([string] $File) {
    $reader = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead($File))
    try {
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($reader)
        $metadata.GetGuid($metadata.GetModuleDefinition().Mvid)
    }
    finally { $reader.Dispose() }
}

$engine = [Pyerrors.Obs].Assembly
$loadedVersion = $engine.GetName().Version.ToString(3)
$manifest = [IO.File]::ReadAllText("$PSScriptRoot/pyerrors.psd1")
$version = [regex]::Match($manifest, "ModuleVersion = '(.*?)'").Groups[1].Value

$differs = $version -ne $loadedVersion
foreach ($assembly in [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies) {
    $name = $assembly.GetName().Name
    if ($name -cin 'Pyerrors', 'Pyerrors.IO', 'Pyerrors.Plotting', 'Pyerrors.Pwsh') {
        $differs = $differs -or $assembly.ManifestModule.ModuleVersionId -ne (Get-BuildId "$PSScriptRoot/$name.dll")
    }
}

# The types of a copy in another folder would clash with those that this runspace has.
foreach ($entry in [runspace]::DefaultRunspace.InitialSessionState.Types) {
    if ($entry.FileName -like '*pyerrors.types.ps1xml') {
        $differs = $differs -or [IO.Path]::GetDirectoryName($entry.FileName) -ne $PSScriptRoot
    }
}

if ($differs) {
    $wanted = $version -eq $loadedVersion ? 'the copy that is now' : $version
    $message = "pyerrors $loadedVersion is already loaded in this process, and cannot be unloaded. " +
        "Start a new PowerShell process to use $wanted in $PSScriptRoot."
    $fault = [InvalidOperationException]::new($message)
    throw [Management.Automation.ErrorRecord]::new($fault, 'OtherVersionLoaded', 'ResourceExists', $PSScriptRoot)
}

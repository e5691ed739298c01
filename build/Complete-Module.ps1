# Turns a folder of published assemblies into the module: private libraries, manifest, views, types and help.
param([Parameter(Mandatory)] [string] $Folder)
$ErrorActionPreference = 'Stop'
$source = "$PSScriptRoot/../module"
$Folder = (Resolve-Path $Folder).Path

& "$PSScriptRoot/Set-PrivateReferences.ps1" $Folder
$assembly = [Reflection.Assembly]::LoadFrom("$Folder/Pyerrors.Pwsh.dll")
$cmdlets = & "$PSScriptRoot/Read-Cmdlets.ps1" $assembly "$Folder/Pyerrors.Pwsh.xml"

# Listing the cmdlets lets PowerShell find them without loading the module.
$names = $cmdlets.Name -join "',`n        '"
foreach ($manifest in 'pyerrors.psd1', 'pyerrors.views.psd1') {
    $text = [IO.File]::ReadAllText("$source/$manifest")
    $text = $text.Replace('CmdletsToExport = @()', "CmdletsToExport = @(`n        '$names'`n    )")
    $text = $text.Replace("'0.0.0'", "'$($assembly.GetName().Version.ToString(3))'")
    [IO.File]::WriteAllText("$Folder/$manifest", $text)
}

# One file of each kind loads faster than many.
function Join-Xml([string] $Pattern, [xml[]] $More = @()) {
    $files = Get-ChildItem $Pattern | Sort-Object Name
    $first, $others = @($files.ForEach{ [xml][IO.File]::ReadAllText($_) }) + $More
    foreach ($node in $others.ForEach{ $_.SelectNodes('/Types/* | /Configuration/*') }) {
        $copy = $first.ImportNode($node, $true)
        if ($copy.LocalName -eq 'ViewDefinitions') {
            $definitions = $first.DocumentElement['ViewDefinitions']
            foreach ($view in @($copy.ChildNodes)) { $null = $definitions.AppendChild($view) }
        }
        else { $null = $first.DocumentElement.AppendChild($copy) }
    }
    $first
}

$types = @{}
foreach ($library in 'Pyerrors', 'Pyerrors.IO', 'Pyerrors.Pwsh') {
    [Reflection.Assembly]::LoadFrom("$Folder/$library.dll").GetExportedTypes().ForEach{ $types[$_.FullName] = $_ }
}
$views = Join-Xml "$source/formats/*.ps1xml"
& "$PSScriptRoot/Protect-Views.ps1" $views $types $cmdlets.Outputs
$views.Save("$Folder/pyerrors.format.ps1xml")

$serialization = -join (& "$PSScriptRoot/Write-Serialization.ps1")
(Join-Xml "$source/types/*.ps1xml" $serialization).Save("$Folder/pyerrors.types.ps1xml")

$help = New-Item -ItemType Directory -Force "$Folder/en-US"
& "$PSScriptRoot/Write-Help.ps1" $cmdlets "$help/Pyerrors.Pwsh.dll-Help.xml"
Copy-Item "$source/*.help.txt" $help
Copy-Item "$source/*.ps1", "$PSScriptRoot/../LICENSE", "$PSScriptRoot/../THIRD-PARTY-NOTICES.md" $Folder
Get-ChildItem $Folder -File | Where-Object Name -Match '\.pdb$|^Pyerrors.*\.(xml|json)$' | Remove-Item

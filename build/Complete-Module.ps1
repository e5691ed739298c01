# Turns a folder of published assemblies into the module: manifest, views, types and help.
param([Parameter(Mandatory)] [string] $Folder)
$ErrorActionPreference = 'Stop'
$source = "$PSScriptRoot/../module"
$Folder = (Resolve-Path $Folder).Path

$assembly = [Reflection.Assembly]::LoadFrom("$Folder/Pyerrors.Pwsh.dll")
$cmdlets = $assembly.GetExportedTypes() | ForEach-Object {
    $attribute = $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
    if ($attribute) { [pscustomobject]@{ Name = "$($attribute.VerbName)-$($attribute.NounName)"; Type = $_ } }
} | Sort-Object Name

# Listing the cmdlets lets PowerShell find them without loading the module.
(Get-Content "$source/pyerrors.psd1" -Raw).
Replace('CmdletsToExport = @()', "CmdletsToExport = @('$($cmdlets.Name -join "', '")')").
Replace("ModuleVersion = '0.0.0'", "ModuleVersion = '$($assembly.GetName().Version.ToString(3))'") |
    Set-Content "$Folder/pyerrors.psd1" -NoNewline

# One file of each kind loads faster than many.
function Join-Xml([string] $Pattern, [string] $Parent, [string] $Target, [xml[]] $More = @()) {
    $first, $others = @(Get-ChildItem $Pattern | Sort-Object Name | ForEach-Object { [xml](Get-Content $_ -Raw) }) + $More
    foreach ($node in $others.ForEach{ $_.SelectNodes("$Parent/*") }) {
        $null = $first.SelectSingleNode($Parent).AppendChild($first.ImportNode($node, $true))
    }
    $first.Save($Target)
}
Join-Xml "$source/formats/*.ps1xml" '/Configuration/ViewDefinitions' "$Folder/pyerrors.format.ps1xml"
Join-Xml "$source/types/*.ps1xml" '/Types' "$Folder/pyerrors.types.ps1xml" (-join (& "$PSScriptRoot/Write-Serialization.ps1"))

$help = New-Item -ItemType Directory -Force "$Folder/en-US"
& "$PSScriptRoot/Write-Help.ps1" -Cmdlet $cmdlets -Comments "$Folder/Pyerrors.Pwsh.xml" -Path "$help/Pyerrors.Pwsh.dll-Help.xml"
Get-ChildItem $source -Filter *.help.txt | Copy-Item -Destination $help
Copy-Item "$PSScriptRoot/../LICENSE", "$PSScriptRoot/../THIRD-PARTY-NOTICES.md" $Folder
Get-ChildItem $Folder -File | Where-Object Name -Match '\.pdb$|^Pyerrors.*\.(xml|json)$' | Remove-Item

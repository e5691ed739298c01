# Fetches Pester, and runs the test files of a folder against the staged module.
param([Parameter(Mandatory)] [string] $Folder, [string] $Filter = '*')

dotnet restore "$PSScriptRoot/Pester.proj" --verbosity quiet
$packages = dotnet msbuild "$PSScriptRoot/Pester.proj" -getProperty:NuGetPackageRoot
$version = ([xml](Get-Content "$PSScriptRoot/Pester.proj" -Raw)).SelectSingleNode('//PackageDownload').Version.Trim('[', ']')
& "$PSScriptRoot/Invoke-Pwsh.ps1" -File "$PSScriptRoot/../tests/pester/Invoke-Tests.ps1" (Join-Path $packages pester $version tools Pester.psd1) $Folder "-Filter:$Filter"

# Fetches Pester, and runs the test files of a folder against the staged module.
param([Parameter(Mandatory)] [string] $Folder, [string] $Filter = '*')

dotnet restore "$PSScriptRoot/Pester.proj" --verbosity quiet
$packages = dotnet msbuild "$PSScriptRoot/Pester.proj" -getProperty:NuGetPackageRoot
$project = [xml](Get-Content "$PSScriptRoot/Pester.proj" -Raw)
$version = $project.SelectSingleNode('//PackageDownload').Version.Trim('[', ']')
$pester = Join-Path $packages pester $version tools Pester.psd1
$runner = "$PSScriptRoot/../tests/pester/Invoke-Tests.ps1"
& "$PSScriptRoot/Invoke-Pwsh.ps1" -File $runner $pester $Folder "-Filter:$Filter"

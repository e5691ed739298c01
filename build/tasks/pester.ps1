# Runs the Pester tests against the staged module. -Filter picks test files by a wildcard; -NoBuild uses the module as it is.
param([string] $Filter = '*', [switch] $Quick, [switch] $NoBuild)

if (-not $NoBuild) { & "$PSScriptRoot/build.ps1" -Quick:$Quick }
dotnet restore build/Pester.proj --verbosity quiet
$packages = dotnet msbuild build/Pester.proj -getProperty:NuGetPackageRoot
$version = ([xml](Get-Content build/Pester.proj -Raw)).SelectSingleNode('//PackageDownload').Version.Trim('[', ']')
& "$PSScriptRoot/../Invoke-Pwsh.ps1" -File tests/pester/Invoke-Tests.ps1 (Join-Path $packages pester $version tools Pester.psd1) "-Filter:$Filter"

# Packs, installs into empty folders, and uses the module and the NuGet packages from there, also beside a module with
# other versions of our libraries. -NoBuild takes the packages as they are.
param([switch] $NoBuild)

if (-not $NoBuild) {
    & "$PSScriptRoot/build.ps1"
    & "$PSScriptRoot/pack.ps1"
}
& "$PSScriptRoot/../Invoke-Pester.ps1" tests/install

# Writes docs/cmdlets from the doc comments of the cmdlets. -NoBuild takes the staged module's help as it is.
param([switch] $NoBuild)

if (-not $NoBuild) { & "$PSScriptRoot/build.ps1" -Quick }
& "$PSScriptRoot/../Write-Reference.ps1" artifacts/pyerrors docs/cmdlets

# Measures the errors and Test-Obs on seeded chains with known answers, and prints the tables of docs/accuracy.md.
param([int] $Chains = 1000, [switch] $NoBuild)

if (-not $NoBuild) { & "$PSScriptRoot/build.ps1" -Quick }
& "$PSScriptRoot/../Invoke-Pwsh.ps1" -File tests/accuracy/Measure-Accuracy.ps1 $Chains

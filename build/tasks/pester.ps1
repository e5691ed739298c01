# Runs the Pester tests against the staged module.
# -Filter picks test files by a wildcard; -NoBuild uses the module as it is.
param([string] $Filter = '*', [switch] $Quick, [switch] $NoBuild)

if (-not $NoBuild) { & "$PSScriptRoot/build.ps1" -Quick:$Quick }
& "$PSScriptRoot/../Invoke-Pester.ps1" tests/pester $Filter

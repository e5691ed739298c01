# Runs the test files of a folder that match a wildcard, with the staged module loaded.
param([Parameter(Mandatory)] [string] $Pester, [Parameter(Mandatory)] [string] $Folder, [string] $Filter = '*')
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

# Jobs find the staged module by its name, before any installed one.
$env:PSModulePath = "$(Resolve-Path "$PSScriptRoot/../../artifacts")$([IO.Path]::PathSeparator)$env:PSModulePath"
Import-Module $Pester
Import-Module "$PSScriptRoot/../../artifacts/pyerrors/pyerrors.psd1"
$result = Invoke-Pester -Path (Get-ChildItem $Folder -Filter *.Tests.ps1 | Where-Object Name -Like $Filter) -PassThru
"Pester: $($result.PassedCount) passed, $($result.FailedCount) failed, $($result.SkippedCount) skipped"
exit [int]($result.Result -ne 'Passed' -or $result.PassedCount -eq 0)

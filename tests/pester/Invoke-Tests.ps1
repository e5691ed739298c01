# Runs the test files of a folder that match a wildcard, with the staged module loaded.
param([Parameter(Mandatory)] [string] $Pester, [Parameter(Mandatory)] [string] $Folder, [string] $Filter = '*')
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

Import-Module $Pester
Import-Module "$PSScriptRoot/../../artifacts/pyerrors/pyerrors.psd1"
$result = Invoke-Pester -Path (Get-ChildItem $Folder -Filter *.Tests.ps1 | Where-Object Name -Like $Filter) -PassThru
"Pester: $($result.PassedCount) passed, $($result.FailedCount) failed, $($result.SkippedCount) skipped"
exit [int]($result.Result -ne 'Passed' -or $result.PassedCount -eq 0)

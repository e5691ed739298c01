#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests and runs pyerrors for PowerShell. Each task is a script in build/tasks, and takes the remaining arguments.
.EXAMPLE
./build.sh test
.EXAMPLE
./build.sh pester -Filter '*Json*' -Quick
#>
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$task = $args[0] ?? 'build'
$tasks = (Get-ChildItem "$PSScriptRoot/build/tasks/*.ps1").BaseName
if ($task -notin $tasks) { throw "There is no task '$task'. The tasks are: $($tasks -join ', ')." }

$rest = @($args | Select-Object -Skip 1)
Push-Location $PSScriptRoot
try { & "$PSScriptRoot/build/tasks/$task.ps1" @rest }
finally { Pop-Location }

#Requires -Modules pyerrors
# One task of the job array: analyses the ensemble on line $Index of the list, counted from 0.
param([string] $Data, [string] $Output, [string] $List, [int] $Index = $env:SLURM_ARRAY_TASK_ID)
. "$PSScriptRoot/Workflow.ps1"

$name = @(Get-Content -LiteralPath $List)[$Index]
"Ensemble $name"
try {
    # The stamp comes first, so that files which grow meanwhile make the result stale.
    $stamp = Get-Stamp $name
    $results = & "$PSScriptRoot/Measure-Ensemble.ps1" $name (Join-Path $Data $name)
    $results | Export-ObsJson -LiteralPath (Get-ResultPath $name) -Description $stamp
}
catch {
    Set-Content -LiteralPath (Get-FailurePath $name) $_.Exception.Message
    throw
}

#Requires -Modules pyerrors
# The last job: combines all ensembles and writes the report, or else names those that have no result and fails.
param([string] $Data, [string] $Output)
. "$PSScriptRoot/Workflow.ps1"

$unexplained = 'It has no current result. Its task was killed or never ran, or its files have changed; see logs/.'
try {
    $ensembles = Get-Ensemble | ForEach-Object { $_ | Add-Member Results (Get-Result $_.Name) -PassThru }
    $failures = foreach ($name in $ensembles.Where{ -not $_.Results }.Name) {
        $reason = Get-Content -LiteralPath (Get-FailurePath $name) -ErrorAction Ignore
        "${name}: $($reason ?? $unexplained)"
    }
    if ($failures) { throw (@('Nothing was combined, because these ensembles failed:'; $failures) -join "`n") }

    $combined = & "$PSScriptRoot/Join-Ensemble.ps1" $ensembles
    $combined | Export-ObsJson -LiteralPath "$Output/combined.json.gz"
    $files = $ensembles | ForEach-Object { Get-Item -LiteralPath (Get-ResultPath $_.Name) }
    $combined, $files | Export-ObsReport -LiteralPath "$Output/report.html"
}
catch {
    Set-Content -LiteralPath "$Output/FAILED.txt" $_.Exception.Message
    throw
}

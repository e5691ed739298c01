#Requires -Modules pyerrors
<#
.SYNOPSIS
Submits a job array for the ensembles that have no current result, and a job that then combines them all.
.PARAMETER Data
A folder with ensembles.csv and a folder for each ensemble in it.
.PARAMETER Output
The folder for results and logs.
.PARAMETER SbatchOption
More options for both jobs, such as '--partition=short'.
.PARAMETER Local
Runs the same steps here, one after another, without Slurm.
#>
param(
    [Parameter(Mandatory)] [string] $Data,
    [Parameter(Mandatory)] [string] $Output,
    [string[]] $SbatchOption = @(),
    [switch] $Local
)
. "$PSScriptRoot/Workflow.ps1"

$Data = Convert-Path -LiteralPath $Data
$Output = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Output)
$pending = @(Get-Ensemble | Where-Object { -not (Get-Result $_.Name) } | ForEach-Object Name)

# What an earlier run concluded must not pass for the outcome of this one.
$null = 'ensembles', 'logs', 'previous' | ForEach-Object { [IO.Directory]::CreateDirectory("$Output/$_") }
foreach ($file in 'combined.json.gz', 'report.html', 'FAILED.txt') {
    if (Test-Path -LiteralPath "$Output/$file") { [IO.File]::Move("$Output/$file", "$Output/previous/$file", $true) }
}
$pending | ForEach-Object { [IO.File]::Delete((Get-FailurePath $_)) }

# Each submission has its own list, so that a later one cannot change what a queued index means.
$list = "$Output/logs/tasks-$([guid]::NewGuid().ToString('N')).txt"
if ($pending) { Set-Content -LiteralPath $list $pending }

function Submit-Job([string] $Script, [string[]] $Option, [string[]] $Argument = @()) {
    $pwsh = @([Environment]::ProcessPath; if ([Environment]::ProcessPath -match 'dotnet$') { "$PSHOME/pwsh.dll" })
    $command = $pwsh + @('-NoProfile', '-NonInteractive', '-File', "$PSScriptRoot/$Script", $Data, $Output) + $Argument
    $answer = sbatch --parsable "--chdir=$Output" @Option @SbatchOption "$PSScriptRoot/job.sh" @command
    if ("$answer" -notmatch '^\d+') { throw "sbatch did not accept the job for $Script." }
    $Matches[0]
}

$array = $final = $null
if ($Local) {
    for ($index = 0; $index -lt $pending.Count; $index++) {
        try { & "$PSScriptRoot/Invoke-Task.ps1" $Data $Output $list $index | Write-Verbose }
        catch { Write-Warning "$($pending[$index]): $_" }
    }
    & "$PSScriptRoot/Complete-Analysis.ps1" $Data $Output
}
else {
    if ($pending) {
        $options = '--job-name=ensemble', "--array=0-$($pending.Count - 1)", '--output=logs/%A_%a.log'
        $array = Submit-Job Invoke-Task.ps1 $options $list
    }

    # With afterok the last job would never start after a failure, and nothing would name it.
    $options = '--job-name=combine', '--output=logs/%j.log'
    if ($array) { $options += "--dependency=afterany:$array" }
    $final = Submit-Job Complete-Analysis.ps1 $options
}
[pscustomobject]@{ Analysed = $pending; ArrayJob = $array; FinalJob = $final; Output = $Output }

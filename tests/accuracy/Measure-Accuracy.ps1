# Prints the tables of docs/accuracy.md from the staged module. Every chain has the true mean 0.
param([int] $Chains = 1000)
$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
Import-Module "$PSScriptRoot/../../artifacts/pyerrors/pyerrors.psd1"
$references = [Pyerrors.Obs].Assembly.Location, 'System.Runtime', 'System.Linq', 'System.Collections', 'System.Memory'
Add-Type -Path "$PSScriptRoot/SeededChains.cs", "$PSScriptRoot/Situations.cs" -ReferencedAssemblies $references
$make = [Pyerrors.Tests.SeededChains]

function Format-Rate([int] $Count, [int] $Of = $Chains) { $Of ? '{0:0.0}%' -f (100 * $Count / $Of) : 'none' }
function Write-Row { "| $($args.ForEach{ $_ } -join ' | ') |" }
function Write-Head { ''; Write-Row @args; Write-Row (@('---') * $args.Count) }
function Get-Failed($Quantity) {
    [Pyerrors.ChainChecks]::Check($Quantity).Where{ -not $_.Passed }.Check | Select-Object -Unique
}
function Measure-Failures($Scenario) {
    $tally = @{}
    foreach ($seed in 1..$Chains) {
        $failed = Get-Failed $Scenario.Make.Invoke($seed)
        foreach ($check in $failed) { $tally[$check]++ }
        if ($failed) { $tally.Any++ }
    }
    $tally
}

# Gives the shares of the default and of the conservative results that meet two conditions, and the share flagged.
function Write-Situation($Situation, [scriptblock] $First, [scriptblock] $Second) {
    $cells = foreach ($isConservative in $false, $true) {
        $one = $two = $flagged = 0
        foreach ($seed in 1..$Chains) {
            $outcome = $Situation.Make.Invoke($seed, $isConservative)
            $one += & $First $outcome
            $two += & $Second $outcome
            if (-not $isConservative) { $flagged += $outcome.IsFlagged }
        }
        '{0:0}/{1:0}' -f (100 * $one / $Chains), (100 * $two / $Chains)
        if (-not $isConservative) { Format-Rate $flagged }
    }
    Write-Row $Situation.Name $cells
}

$situations = [Pyerrors.Tests.Situations]
$withinOne = { param($Outcome) [Math]::Abs($Outcome.Result.Value) -le $Outcome.Result.Error }
$withinTwo = { param($Outcome) [Math]::Abs($Outcome.Result.Value) -le 2 * $Outcome.Result.Error }
foreach ($group in 'Covered', 'Flagged', 'Uncaught') {
    Write-Head Situation Default Flagged '`-Conservative`'
    $situations::$group | ForEach-Object { Write-Situation $_ $withinOne $withinTwo }
}

Write-Head Situation Default Flagged '`-Conservative`'
foreach ($situation in $situations::PValues) {
    Write-Situation $situation { $args[0].Fit.PValue -lt 0.05 } { $args[0].Fit.PValue -gt 0.95 }
}

Write-Head N τ 'Within one error' 'Within two' 'Mean error / true error' Flagged
foreach ($case in (10000, 0.5), (10000, 10), (1000, 4), (1000, 10), (500, 10), (500, 25), (200, 25)) {
    $n, $tau = $case
    $one = $two = $flagged = $errors = 0
    foreach ($seed in 1..$Chains) {
        $obs = $make::Autoregressive($seed, $n, $tau)
        $one += [Math]::Abs($obs.Value) -le $obs.Error
        $two += [Math]::Abs($obs.Value) -le 2 * $obs.Error
        $errors += $obs.Error
        $flagged += [bool](Get-Failed $obs)
    }
    $ratio = '{0:0.00}' -f ($errors / $Chains / $make::TrueError($n, $tau))
    Write-Row $n $tau (Format-Rate $one) (Format-Rate $two) $ratio (Format-Rate $flagged)
}

$checks = 'Any', 'Length', 'Thermalisation', 'Replicas', 'Outliers', 'Tail', 'Independence'
Write-Head 'Healthy chains' @checks
foreach ($scenario in $make::Healthy) {
    $tally = Measure-Failures $scenario
    Write-Row $scenario.Name @($checks.ForEach{ Format-Rate $tally[$_] })
}

foreach ($table in ('Faulty chains', $make::Faulty), ('Mildly faulty chains', $make::Mild)) {
    Write-Head $table[0] Check 'Fails it' 'Fails any'
    foreach ($scenario in $table[1]) {
        $tally = Measure-Failures $scenario
        Write-Row $scenario.Name $scenario.Check (Format-Rate $tally[$scenario.Check]) (Format-Rate $tally.Any)
    }
}

# Prints the tables of docs/accuracy.md from the staged module. Every chain has the true mean 0.
param([int] $Chains = 2000)
$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
Import-Module "$PSScriptRoot/../../artifacts/pyerrors/pyerrors.psd1"
Add-Type -Path "$PSScriptRoot/SeededChains.cs" -ReferencedAssemblies ([Pyerrors.Obs].Assembly.Location), System.Runtime, System.Linq, System.Collections, System.Memory
$make = [Pyerrors.Tests.SeededChains]

function Format-Rate([int] $Count, [int] $Of = $Chains) { $Of ? '{0:0.0}%' -f (100 * $Count / $Of) : 'none' }
function Write-Row { "| $($args.ForEach{ $_ } -join ' | ') |" }
function Write-Head { ''; Write-Row @args; Write-Row (@('---') * $args.Count) }
function Get-Failed($Quantity) { foreach ($row in [Pyerrors.ChainChecks]::Check($Quantity)) { if (-not $row.Passed) { $row.Check } } }
function Measure-Failures($Scenario) {
    $tally = @{}
    foreach ($seed in 1..$Chains) {
        $failed = @(Get-Failed $Scenario.Make.Invoke($seed))
        foreach ($check in $failed) { $tally[$check]++ }
        if ($failed) { $tally.Any++ }
    }
    $tally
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
    Write-Row $n $tau (Format-Rate $one) (Format-Rate $two) ('{0:0.00}' -f ($errors / $Chains / $make::TrueError($n, $tau))) (Format-Rate $flagged)
}

$checks = 'Any', 'Length', 'Thermalisation', 'Replicas', 'Outliers', 'Tail'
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

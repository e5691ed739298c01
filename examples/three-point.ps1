<#
.SYNOPSIS
A matrix element from a Bayesian fit of two- and three-point functions, beside its exact value.
.DESCRIPTION
The harmonic oscillator is simulated. The operator x^3 creates the levels 1 and 3 from the vacuum, and the current x^2
acts between source and sink. V[0,0] is the current in level 1, less that in the vacuum. It is exactly 1/sinh(E), where
E is the energy of that level.
#>
param([int] $Configurations = 40000, [int] $Seed = 1, [switch] $PassThru)
$ErrorActionPreference = 'Stop'
if (-not ('Oscillator' -as [type])) { Add-Type -Path "$PSScriptRoot/oscillator/Oscillator.cs" }

$omega = 0.5
$samples = [Oscillator]::new(128, $omega, $Seed).MeasureCurrent(9, $Configurations)
$current = New-Obs $samples.Item1 -Ensemble oscillator
$twoPoint = 0..8 | ForEach-Object { New-Obs $samples.Item2[$_] -Ensemble oscillator } | New-Corr

# One data set for the two-point function, and one for each distance S between source and sink.
$sets = @(
    @{ Name = 'two-point'; Y = $twoPoint; Range = 1, 8; Model = 'sum(n, 0, last, a[n] * state(n, t))' }
    foreach ($sink in 3, 4, 5, 6) {
        $threePoint = 0..$sink | ForEach-Object { New-Obs $samples.Item3[$sink, $_] -Ensemble oscillator } | New-Corr
        @{
            Name = "S = $sink"
            Y = $threePoint - $current * $twoPoint[$sink]
            Range = 1, ($sink - 1)
            Constant = @{ S = $sink }
            Model = 'sum(i, 0, last, sum(j, 0, last, state(i, t) * V[min(i, j), max(i, j)] * state(j, S-t)))'
        }
    }
)

# Four states, whose energies are sums of positive gaps. Those that the data do not see keep their priors.
$fit = Invoke-ObsFit -DataSet $sets -Bayesian -Constant @{ last = 3 } -LogNormal a, dE -Define @(
    'E(n) = sum(k, 0, n, dE[k])'
    'state(n, t) = a[n] * exp(-E(n) * t)'
) -Prior @{ a = '2(2)'; dE = '1.0(5)'; 'dE[0]' = '0.5(3)'; V = '0(5)' }

$energy = [Math]::Acosh(1 + $omega * $omega / 2)
$results = @(
    [pscustomobject]@{ Quantity = 'E(0)'; Result = $fit | Invoke-ObsFormula 'E(0)'; Exact = $energy }
    [pscustomobject]@{ Quantity = 'E(1)'; Result = $fit | Invoke-ObsFormula 'E(1)'; Exact = 3 * $energy }
    [pscustomobject]@{ Quantity = 'V[0,0]'; Result = $fit['V[0,0]']; Exact = 1 / [Math]::Sinh($energy) }
)
$budget = $fit['V[0,0]'] | Get-ErrorBudget -Group ([ordered]@{ statistics = 'oscillator'; priors = 'prior *' })

$fit, $results, $budget | ForEach-Object { Write-Host ($_ | Out-String).Trim("`r`n".ToCharArray()) "`n" }
if ($PassThru) { $fit }

<#
.SYNOPSIS
An analysis with several ensembles: masses from averaged fits, a continuum extrapolation with errors on both axes, and an error budget.
.DESCRIPTION
The harmonic oscillator is simulated at five lattice spacings. R = 2 E <x^2> has no dimension, and goes to 1 in the continuum.
With a frequency from outside, it gives the width of the ground state.
#>
param([switch] $PassThru)
$ErrorActionPreference = 'Stop'

$points = foreach ($n in 1..5) {
    $omega = 0.2 + 0.2 * $n
    $corr = & "$PSScriptRoot/oscillator/New-OscillatorMatrix.ps1" -Ensemble "a$n" -Omega $omega -Extent 48 -Slices 8 -Seed $n | Convert-Corr -Element 0, 0
    $mass = $corr | Invoke-CorrFit Exp -Start (0..3) -End 5, 7 | Get-ModelAverage -Parameter E0 -Name "fit range a$n"
    [pscustomobject]@{ Ensemble = "a$n"; Mass = $mass; Ratio = 2 * $mass * $corr[0] }
}

# The mass is the measure of the spacing, so both axes have errors, and they are correlated.
$fit = Invoke-ObsFit -X $points.Mass -Y $points.Ratio -Model 'R / (1 + c*x^2)' -Correlated
$width = ($fit['R'] / (2 * (New-CovObs '2.000(5)' -Name frequency))).Sqrt().WithTag('width')

$points, $fit, $width, ($width | Get-ErrorBudget) | ForEach-Object { Write-Host ($_ | Out-String).Trim("`r`n".ToCharArray()) "`n" }
if ($PassThru) { $width }

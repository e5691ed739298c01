<#
.SYNOPSIS
A whole analysis of the harmonic oscillator on a lattice, whose levels are known exactly.
Returns each result beside the exact one.
#>
param([string] $OutputFolder = 'demo')
$ErrorActionPreference = 'Stop'

$omega, $extent = 0.25, 64
$gap = [Math]::Acosh(1 + $omega * $omega / 2)
$simulation = @{ Omega = $omega; Extent = $extent; Slices = 16; Operators = 3; Configurations = 20000 }
$matrix = & "$PSScriptRoot/oscillator/New-OscillatorMatrix.ps1" -Ensemble oscillator @simulation

# The three lowest levels, from the generalised eigenvalue problem of the operators x, x^2 and x^3.
$effective = $matrix | Invoke-Gevp -T0 0 -Ts 2 -Sort None | Get-EffectiveMass
$masses = foreach ($level in 1..3) { $effective[$level - 1].WithTag("E$level - E0") }
$levels = $masses | ForEach-Object { ($_ | Get-Plateau -Range 0, 4).WithTag($_.Tag) }

# The lowest level again, from fits to <x(t) x(0)>, averaged over fit ranges.
$corr = ($matrix | Convert-Corr -Element 0, 0).WithTag('<x(t) x(0)>')
$fits = $corr | Invoke-CorrFit Cosh -Constant @{ T = $extent } -Start (1..6) -End 15
$fitted = ($fits | Get-ModelAverage -Parameter E0 -Name 'fit range').WithTag('E1 - E0, from fits')
$width = $corr[0].WithTag('<x^2>')

$results = @($levels) + $fitted + $width
$results | Export-ObsJson "$OutputFolder/results" -Description 'The harmonic oscillator' -Force
@($results) + $fits[0] + $masses | Export-ObsReport "$OutputFolder/report.html" -Title 'The harmonic oscillator'
$axes = @{ XRange = -0.5, 7.5; YRange = 0.1, 1.4; YLabel = 'aE_{eff}' }
$masses | Export-CorrPlot "$OutputFolder/levels.png" -Plateau $levels -PlateauRange 0, 4 @axes

$exact = $gap, (2 * $gap), (3 * $gap), $gap, (0.5 / [Math]::Sinh($gap) / [Math]::Tanh($gap * $extent / 2))
for ($k = 0; $k -lt $results.Count; $k++) {
    $errorsApart = [Math]::Abs(($results[$k].Value - $exact[$k]) / $results[$k].Error)
    [pscustomobject]@{
        Quantity = $results[$k].Tag
        Result = $results[$k]
        Exact = $exact[$k].ToString('F4', [cultureinfo]::InvariantCulture)
        ErrorsApart = $errorsApart.ToString('F1', [cultureinfo]::InvariantCulture)
    }
}

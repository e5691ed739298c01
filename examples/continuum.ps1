<#
.SYNOPSIS
The end of a paper: a chiral and continuum extrapolation over 12 ensembles, with its result, its table and its figure.
.DESCRIPTION
The pion's decay constant is fitted in three forms with three cuts, and the fits are averaged at the physical point.
The data are invented, so the truth is known.
.PARAMETER OutputFolder
Gets the table fits.tex, the plot fits.pdf, and the figure as continuum.pdf, continuum.png and continuum.csv.
.PARAMETER Seed
Another seed gives other data with the same truth.
.PARAMETER PassThru
Returns the result and the truth.
#>
param([string] $OutputFolder = 'continuum', [int] $Seed = 1, [switch] $PassThru)
$ErrorActionPreference = 'Stop'

$truth = { param($phi, $a2) 0.245 * (1 + 0.30 * $phi - 0.12 * $phi * [Math]::Log($phi)) - 0.075 * $a2 }
$physical = New-CovObs '0.0779(7)' -Name 'physical point'

# In units of t0, both variables have errors, and they are correlated with those of f.
$ensembles = foreach ($run in & "$PSScriptRoot/New-ChiralData.ps1" -Truth $truth -Seed $Seed) {
    [pscustomobject]@{
        Beta = $run.Beta
        A2 = 1 / $run.T0
        Phi = 8 * $run.T0 * $run.Mass * $run.Mass
        F = (8 * $run.T0).Sqrt() * $run.Decay
    }
}

$forms = [ordered]@{
    'Taylor' = 'f + b*phi + c*phi^2 + d*a2'
    'log' = 'f + b*phi + c*phi*log(phi) + d*a2'
    'log, mixed' = 'f + b*phi + c*phi*log(phi) + d*a2 + e*a2*phi'
}
$cuts = [ordered]@{
    'all' = $ensembles
    '$\phi_2 < 0.75$' = $ensembles | Where-Object Phi -LT 0.75
    '$\beta > 3.4$' = $ensembles | Where-Object Beta -NE '3.40'
}
$fits = foreach ($form in $forms.Keys) {
    foreach ($cut in $cuts.Keys) {
        $kept = $cuts[$cut]
        Invoke-ObsFit @{ phi = $kept.Phi; a2 = $kept.A2 } $kept.F $forms[$form] -Correlated -Tag "$form, $cut"
    }
}

# The statistical error comes from the ensembles, and the systematic one from the spread of the fits and the input.
$extrapolate = { $_.Evaluate(@{ phi = $physical; a2 = 0 }) }
$result = $fits | Get-ModelAverage -Value $extrapolate -Name 'fit form'
$groups = [ordered]@{ stat = 'E*'; sys = 'fit form', 'physical point' }
$text = $result | Format-Obs -Group $groups
$exact = & $truth $physical.Value 0
Write-Host "sqrt(8 t0) f = $text; the truth is $([Math]::Round($exact, 4))."

$null = New-Item $OutputFolder -ItemType Directory -Force
$name = '$\sqrt{8t_0}\,f_\pi$'
$rows = $fits | Get-ModelAverage -Value $extrapolate -Weights | ForEach-Object {
    [ordered]@{ fit = $_.Tag; $name = $_.Parameter; p = $_.Fit.PValue; weight = $_.Weight }
}
$rows | ConvertTo-ObsTable -As Latex -Raw fit, $name -Decimals @{ p = 2; weight = 2 } |
    Set-Content "$OutputFolder/fits.tex"
$fits | Export-FitPlot "$OutputFolder/fits.pdf" -Value $extrapolate -YLabel $name

# The points and the band of one spacing have the same label, and so the same colour.
$layers = @(
    foreach ($spacing in $ensembles | Group-Object Beta) {
        $label = '$\beta = {0}$' -f $spacing.Name
        @{ X = $spacing.Group.Phi; Y = $spacing.Group.F; Label = $label }
        @{ Average = $fits; At = @{ a2 = $spacing.Group[0].A2.Value }; Range = 0.05, 0.85; Label = $label }
    }
    @{ Average = $fits; At = @{ a2 = 0 }; Range = 0.05, 0.85; Label = 'continuum'; Colour = 'grey' }
    @{ Vertical = $physical.Value }
    @{ X = $physical; Y = $result; Label = 'physical point'; Colour = 'black'; Open = $true; Marker = 'Circle' }
)
$axes = @{ XLabel = '$\phi_2 = 8t_0\,m_\pi^2$'; YLabel = $name; XRange = 0, 0.85 }
$layers | Export-ObsFigure "$OutputFolder/continuum.pdf" @axes -Width 3.4
$layers | Export-ObsFigure "$OutputFolder/continuum.png" @axes
$layers | Export-ObsFigure "$OutputFolder/continuum.csv"

if ($PassThru) { [pscustomobject]@{ Result = $result; Text = $text; Truth = $exact } }

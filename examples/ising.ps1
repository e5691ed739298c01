<#
.SYNOPSIS
The two-dimensional Ising model from a random start: cuts the thermalisation that Test-Obs finds, and returns the
energy, the specific heat and the Binder cumulant for each lattice size.
#>
param([int[]] $Size = (4, 32), [double] $Beta = 0.5, [int] $Sweeps = 20000, [int] $Seed = 1)
$ErrorActionPreference = 'Stop'
if (-not ('Ising' -as [type])) { Add-Type -Path "$PSScriptRoot/ising/Ising.cs" }

foreach ($length in $Size) {
    $chain = [Ising]::new($length, $Beta, $Sweeps, $Seed)
    $e = New-Obs $chain.Energy -Ensemble "L$length"
    $m = New-Obs $chain.Magnetisation -Ensemble "L$length"

    # A small lattice forgets its start within a few sweeps, and then Test-Obs finds nothing to cut.
    $m2 = $m | Invoke-ObsFormula 'x^2' -PerSample
    $cut = ($e, $m2 | Test-Obs | Measure-Object Cut -Maximum).Maximum ?? 0
    $e, $m = $e, $m | Select-Obs -Skip $cut

    # With -PerSample the power is taken on each configuration: <e^2>, not <e>^2.
    $e2 = $e | Invoke-ObsFormula 'x^2' -PerSample
    $m2 = $m | Invoke-ObsFormula 'x^2' -PerSample
    $m4 = $m | Invoke-ObsFormula 'x^4' -PerSample

    [pscustomobject]@{
        Size = $length
        Cut = [int]$cut
        Energy = $e
        SpecificHeat = $Beta * $Beta * $length * $length * ($e2 - $e * $e)
        Binder = 1 - $m4 / (3 * $m2 * $m2)
    }
}

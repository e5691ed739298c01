<#
.SYNOPSIS
Simulates the harmonic oscillator on two replicas, and returns the connected correlators of x, x^2, ... as a matrix.
#>
param(
    [string] $Ensemble,
    [double] $Omega,
    [int] $Extent,
    [int] $Slices,
    [int] $Operators = 1,
    [int] $Configurations = 10000,
    [int] $Seed = 1
)

if (-not ('Oscillator' -as [type])) { Add-Type -Path "$PSScriptRoot/Oscillator.cs" }
$runs = foreach ($replica in 1, 2) {
    [Oscillator]::new($Extent, $Omega, 100 * $Seed + $replica).Measure($Operators, $Slices, $Configurations)
}

function Join-Replica([scriptblock] $Samples) {
    0, 1 | ForEach-Object { New-Obs (& $Samples $runs[$_]) -Ensemble "$Ensemble|r$($_ + 1)" } | Merge-Obs
}

$means = 0..($Operators - 1) | ForEach-Object { $i = $_; Join-Replica { , $args[0].Item1[$i] } }
$entries = foreach ($i in 0..($Operators - 1)) {
    foreach ($j in 0..($Operators - 1)) {
        $values = foreach ($t in 0..($Slices - 1)) { Join-Replica { , $args[0].Item2[$i, $j, $t] } }
        $product = $values | New-Corr
        $product - @($means)[$i] * @($means)[$j]
    }
}
$entries | New-Corr -Size $Operators -Tag $Ensemble

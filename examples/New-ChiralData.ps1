<#
.SYNOPSIS
Invents Monte Carlo data for continuum.ps1: t0, the pion's mass and its decay constant on 12 ensembles, all in
lattice units.
.PARAMETER Truth
The exact sqrt(8 t0) f as a function of phi = 8 t0 m^2 and a2 = a^2/t0.
#>
param([Parameter(Mandatory)] [scriptblock] $Truth, [int] $Seed = 1)

$random = [Random]::new($Seed)

# Numbers of variance 1 with an autocorrelation time of 1.5.
function New-Noise {
    $state = 0
    $history = foreach ($step in 1..820) {
        $state = 0.5 * $state + 3 * ($random.NextDouble() - 0.5)
        $state
    }
    $history[20..819]
}

$couplings = @(
    @{ Beta = '3.40'; T0 = 2.9; Phi = 0.22, 0.48, 0.76 }
    @{ Beta = '3.46'; T0 = 3.7; Phi = 0.08, 0.40, 0.72 }
    @{ Beta = '3.55'; T0 = 5.2; Phi = 0.08, 0.34, 0.70 }
    @{ Beta = '3.70'; T0 = 8.6; Phi = 0.18, 0.52, 0.78 }
)
$number = 0
foreach ($coupling in $couplings) {
    foreach ($phi in $coupling.Phi) {
        $name = 'E{0:00}' -f ++$number
        $t0 = $coupling.T0
        $common, $first, $second = 1..3 | ForEach-Object { New-Obs (New-Noise) -Ensemble $name }
        [pscustomobject]@{
            Ensemble = $name
            Beta = $coupling.Beta
            T0 = $t0 * (1 + 0.06 * $common)
            Mass = [Math]::Sqrt($phi / (8 * $t0)) * (1 - 0.03 * $common + 0.15 * $first)
            Decay = (& $Truth $phi (1 / $t0)) / [Math]::Sqrt(8 * $t0) * (1 - 0.02 * $common + 0.06 * $second)
        }
    }
}

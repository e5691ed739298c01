# Runs examples/slurm on a private one-node Slurm. Needs Linux, root, and slurmctld, slurmd, slurm-client and munge.
param([switch] $NoBuild)

if (-not $NoBuild) { & "$PSScriptRoot/build.ps1" }
& "$PSScriptRoot/../Invoke-Pester.ps1" tests/slurm

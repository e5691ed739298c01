# Stages the module at artifacts/pyerrors.
# -Quick leaves out the analyzers and the precompilation that makes it start fast.
param([switch] $Quick)

$module = 'artifacts/pyerrors'
Remove-Item $module -Recurse -Force -ErrorAction Ignore
$options = '--configuration', 'Release', '--use-current-runtime', '--no-self-contained', '--verbosity', 'quiet'
if ($Quick) { $options += '-p:RunAnalyzers=false', "-p:ArtifactsPath=$PWD/artifacts/quick" }
else { $options += '-p:PublishReadyToRun=true', "-p:PSHome=$PSHOME" }
dotnet publish src/Pyerrors.Pwsh --output $module @options
& "$PSScriptRoot/../Invoke-Pwsh.ps1" -File "$PSScriptRoot/../Complete-Module.ps1" $module

# Runs first in every import. The first import in a process has nothing to check, and is spared reading the check.
if (([Management.Automation.PSTypeName]'Pyerrors.Obs').Type) { & (Join-Path $PSScriptRoot Assert-SameBuild.ps1) }

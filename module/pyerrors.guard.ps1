# Runs first in every import. The first import in a process has nothing to check, and is spared reading the check.
if ('Pyerrors.Obs' -as [type]) { & "$PSScriptRoot/Assert-SameBuild.ps1" }

# Runs this PowerShell again with the given arguments.
# A loaded module cannot be rebuilt, so the build never loads it itself.
$program = [Environment]::ProcessPath
$entry = @(if ($program -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" })
& $program @entry -NoLogo -NoProfile @args

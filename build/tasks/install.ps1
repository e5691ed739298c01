# Builds the module, precompiled for this machine, and puts it in the user's module path or in the module folder
# -Destination.
param([string] $Destination, [switch] $NoBuild)

if (-not $NoBuild) { & "$PSScriptRoot/build.ps1" }
if (-not $Destination -and $IsWindows) {
    $Destination = "$([Environment]::GetFolderPath('MyDocuments'))/PowerShell/Modules"
}
elseif (-not $Destination) {
    $Destination = [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
}
$versions = [IO.Directory]::CreateDirectory([IO.Path]::GetFullPath("$Destination/pyerrors", "$PWD")).FullName
$target = Join-Path $versions (Import-PowerShellDataFile artifacts/pyerrors/pyerrors.psd1).ModuleVersion

# The copy is complete before it takes the place of an installed one.
$new, $old = "$target.new", "$target.old"
Remove-Item -LiteralPath $new, $old -Recurse -Force -ErrorAction Ignore
Copy-Item artifacts/pyerrors $new -Recurse
if (Test-Path -LiteralPath $target) { [IO.Directory]::Move($target, $old) }
[IO.Directory]::Move($new, $target)
Remove-Item -LiteralPath $old -Recurse -Force -ErrorAction Ignore
"Installed in $target. In a new PowerShell 7.6: Import-Module pyerrors"

# Makes the module's package in artifacts/repository, and the NuGet packages of the libraries in artifacts/nuget.
# The package holds no precompiled code, which would load on one platform only.
$platforms = 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64', 'win-arm64'
$module = 'artifacts/portable/pyerrors'
$build = '--configuration', 'Release', '--verbosity', 'quiet', '-p:RunAnalyzers=false', "-p:ArtifactsPath=$PWD/artifacts/portable/dotnet"

$module, 'artifacts/repository', 'artifacts/nuget' | Remove-Item -Recurse -Force -ErrorAction Ignore
dotnet publish src/Pyerrors.Pwsh --output $module @build
foreach ($library in 'Pyerrors', 'Pyerrors.IO', 'Pyerrors.Plotting') { dotnet pack "src/$library" --no-build --output artifacts/nuget @build }

# PowerShell looks in <platform>/ for exactly the name that an assembly imports, so SQLite loses its prefix "lib".
foreach ($platform in $platforms) {
    $folder = New-Item -ItemType Directory "$module/$platform"
    $natives = $platform, $platform.Split('-')[0] | ForEach-Object { Get-ChildItem "$module/runtimes/$_/native/*" -Include *.so, *.dylib, *.dll -ErrorAction Ignore }
    $natives | ForEach-Object { Copy-Item -LiteralPath $_ (Join-Path $folder ($_.Name -replace '^libe_sqlite3', 'e_sqlite3')) }
}
Remove-Item "$module/runtimes" -Recurse -Force

$pwsh = "$PSScriptRoot/../Invoke-Pwsh.ps1"
& $pwsh -File "$PSScriptRoot/../Complete-Module.ps1" $module
$repository = New-Item -ItemType Directory artifacts/repository
& $pwsh -CommandWithArgs 'Compress-PSResource -Path $args[0] -DestinationPath $args[1] -ErrorAction Stop' "$PWD/$module" $repository.FullName
Get-ChildItem $repository, artifacts/nuget | Resolve-Path -Relative

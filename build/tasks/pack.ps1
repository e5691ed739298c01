# Makes the module's package in artifacts/repository, and the NuGet packages of the libraries in artifacts/nuget.
# The package holds no precompiled code, which would load on one platform only.
$platforms = 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64', 'win-arm64'
$module = 'artifacts/portable/pyerrors'
$build = '--configuration', 'Release', '--verbosity', 'quiet', '-p:RunAnalyzers=false',
    "-p:ArtifactsPath=$PWD/artifacts/portable/dotnet"

$module, 'artifacts/repository', 'artifacts/nuget' | Remove-Item -Recurse -Force -ErrorAction Ignore
dotnet publish src/Pyerrors.Pwsh --output $module @build
foreach ($library in 'Pyerrors', 'Pyerrors.IO', 'Pyerrors.Plotting') {
    dotnet pack "src/$library" --no-build --output artifacts/nuget @build
}

# PrivateLibraries.cs looks for native libraries in <platform>/. Those for macOS serve both of its processors.
foreach ($platform in $platforms) {
    $folder = New-Item -ItemType Directory "$module/$platform"
    $system = $platform.Split('-')[0]
    $places = "$module/runtimes/$platform/native/*", "$module/runtimes/$system/native/*"
    Get-ChildItem $places -Include *.so, *.dylib, *.dll -ErrorAction Ignore | Copy-Item -Destination $folder
}
Remove-Item "$module/runtimes" -Recurse -Force

$pwsh = "$PSScriptRoot/../Invoke-Pwsh.ps1"
& $pwsh -File "$PSScriptRoot/../Complete-Module.ps1" $module
$repository = New-Item -ItemType Directory artifacts/repository
$compress = 'Compress-PSResource -Path $args[0] -DestinationPath $args[1] -ErrorAction Stop'
& $pwsh -CommandWithArgs $compress "$PWD/$module" $repository.FullName
Get-ChildItem $repository, artifacts/nuget | Resolve-Path -Relative

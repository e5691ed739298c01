# Runs all tests: xunit for the engine and the formats, Pester for the module.
dotnet test tests/Pyerrors.Tests --configuration Release

# The kernels must give the same results where the processor has no vector instructions.
$kernels = '--filter', 'Category=Kernels', '--environment', 'DOTNET_EnableHWIntrinsic=0'
dotnet test tests/Pyerrors.Tests --configuration Release --no-build @kernels
& "$PSScriptRoot/pester.ps1"

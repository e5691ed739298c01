# Runs all tests: xunit for the engine and the formats, Pester for the module.
dotnet test tests/Pyerrors.Tests --configuration Release

# The kernels must give the same results where the processor has no vector instructions.
dotnet test tests/Pyerrors.Tests --configuration Release --no-build --filter 'Category=Kernels' --environment DOTNET_EnableHWIntrinsic=0
& "$PSScriptRoot/pester.ps1"

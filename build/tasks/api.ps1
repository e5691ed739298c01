# Adds new public names to the baselines: PublicAPI.Shipped.txt of each library, and tests/pester/cmdlets.txt. It never removes one.
function Add-Line([string] $Path, [string[]] $Lines) {
    $all = [Collections.Generic.SortedSet[string]]::new([string[]]@(Get-Content $Path; $Lines), [StringComparer]::Ordinal)
    $all | Set-Content $Path
}

$env:DOTNET_CLI_UI_LANGUAGE = 'en'
$output = dotnet build src/Pyerrors.Pwsh --configuration Release --no-incremental --verbosity quiet -p:TreatWarningsAsErrors=false "-p:ArtifactsPath=$PWD/artifacts/api"
$output | Select-String "RS0016: Symbol '(.*)' is not part of the declared public API.*\[(.*\.csproj)\]" | Group-Object { $_.Matches.Groups[2].Value } | ForEach-Object {
    Add-Line (Join-Path (Split-Path $_.Name) PublicAPI.Shipped.txt) ($_.Group | ForEach-Object { $_.Matches.Groups[1].Value })
}

& "$PSScriptRoot/build.ps1" -Quick
Add-Line tests/pester/cmdlets.txt (& "$PSScriptRoot/../Invoke-Pwsh.ps1" -Command 'Import-Module ./artifacts/pyerrors/pyerrors.psd1; ./tests/pester/Get-Surface.ps1')

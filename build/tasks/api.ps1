# Adds new public names to the baselines: PublicAPI.Shipped.txt of each library, and tests/pester/cmdlets.txt.
# It never removes one.
function Add-Line([string] $Path, [string[]] $Lines) {
    $all = [string[]]@(Get-Content $Path; $Lines)
    [Collections.Generic.SortedSet[string]]::new($all, [StringComparer]::Ordinal) | Set-Content $Path
}

$env:DOTNET_CLI_UI_LANGUAGE = 'en'
$options = '--no-incremental', '-p:TreatWarningsAsErrors=false', "-p:ArtifactsPath=$PWD/artifacts/api"
$output = dotnet build src/Pyerrors.Pwsh --configuration Release --verbosity quiet @options
$warning = "RS0016: Symbol '(?<symbol>.*)' is not part of the declared public API.*\[(?<project>.*\.csproj)\]"
$missing = foreach ($line in $output) {
    if ($line -match $warning) { [pscustomobject]@{ Symbol = $Matches.symbol; Project = $Matches.project } }
}
foreach ($project in $missing | Group-Object Project) {
    Add-Line (Join-Path (Split-Path $project.Name) PublicAPI.Shipped.txt) $project.Group.Symbol
}

& "$PSScriptRoot/build.ps1" -Quick
$listing = 'Import-Module ./artifacts/pyerrors/pyerrors.psd1; ./tests/pester/Get-Surface.ps1'
Add-Line tests/pester/cmdlets.txt (& "$PSScriptRoot/../Invoke-Pwsh.ps1" -Command $listing)

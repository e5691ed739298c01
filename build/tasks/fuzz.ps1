# Feeds damaged input to each parser, guided by the branches that it takes. Inputs that cause a fault are saved.
param(
    # Names such as json and hdf5; all unless given.
    [string[]] $Subject,
    # Processor time for each subject.
    [double] $Seconds = 180,
    [int] $Seed = (Get-Random),
    [switch] $NoBuild
)

$plain = "$PWD/artifacts/fuzz/plain"
$instrumented = "$PWD/artifacts/fuzz/instrumented"
$findings = "$PWD/artifacts/fuzz/findings"
if (-not $NoBuild) {
    dotnet build tests/Pyerrors.Fuzz --configuration Release --output $plain --verbosity quiet -p:RunAnalyzers=false
}

Remove-Item $instrumented -Recurse -ErrorAction Ignore
Copy-Item $plain $instrumented -Recurse
dotnet "$plain/Pyerrors.Fuzz.dll" instrument $instrumented

$names = if ($Subject) { $Subject -split ',' } else { dotnet "$plain/Pyerrors.Fuzz.dll" list }
Write-Host "The seed is $Seed."

# One subject's fault should not stop the others. On one core, no other thread blurs the branches of an input.
$PSNativeCommandUseErrorActionPreference = $false
$processors = $env:DOTNET_PROCESSOR_COUNT
$env:DOTNET_PROCESSOR_COUNT = 1
$failed = @()
try {
    foreach ($name in $names) {
        dotnet "$instrumented/Pyerrors.Fuzz.dll" run $name "$Seconds" $Seed $findings
        if ($LASTEXITCODE) { $failed += $name }
    }
}
finally { $env:DOTNET_PROCESSOR_COUNT = $processors }

if ($failed) {
    throw "There are faults in $($failed -join ', '). Mend them, and move their inputs to tests/fixtures/fuzz."
}

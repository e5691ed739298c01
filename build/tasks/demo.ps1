# Builds the module and runs the analysis of examples/demo.ps1.
& "$PSScriptRoot/build.ps1"
$demo = 'Import-Module ./artifacts/pyerrors/pyerrors.psd1; ./examples/demo.ps1 artifacts/demo | Format-Table'
& "$PSScriptRoot/../Invoke-Pwsh.ps1" -Command $demo
'The report, a figure and the results as JSON are in artifacts/demo.'

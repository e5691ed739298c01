# The analysis across ensembles: replace it with yours.
# It gets the rows of ensembles.csv, each with its Results, and returns a dictionary.
param([object[]] $Ensemble)

$masses = [ordered]@{}
$Ensemble | ForEach-Object { $masses[$_.Name] = $_.Results.mass / [double]$_.Spacing }
$fit = Invoke-ObsFit -X $Ensemble.Spacing -Y $masses.Values -Model 'm + c * x^2'
[ordered]@{ continuum = $fit['m']; slope = $fit['c']; masses = $masses }

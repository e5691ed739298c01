# The analysis of one ensemble: replace it with yours. It returns a dictionary of results, and throws if there are none.
param([string] $Name, [string] $Folder)

$files = Get-ChildItem -LiteralPath $Folder -Filter 'pion_r*.dat'
$corr = $files | Import-ObsSample -Ensemble $Name -ConfigurationColumn cfg -TimeColumn t -Column re
$fit = $corr | Invoke-CorrFit Exp 2, 10
[ordered]@{ correlator = $corr; mass = $fit['E0'] }

# Makes three ensembles of two replicas, with a correlator whose mass is 2 + 10 a² in units of 1/fm.
param([Parameter(Mandatory)] [string] $Data)
$ErrorActionPreference = 'Stop'

$ensembles = ([ordered]@{ A10 = 0.1; B08 = 0.08; C06 = 0.06 }).GetEnumerator() | ForEach-Object { [pscustomobject]@{ Name = $_.Key; Spacing = $_.Value } }
$random = [Random]::new(1)
foreach ($ensemble in $ensembles) {
    $folder = New-Item -ItemType Directory (Join-Path $Data $ensemble.Name)
    $a = $ensemble.Spacing
    foreach ($replica in 'r1', 'r2') {
        $rows = foreach ($cfg in 1..100) {
            foreach ($t in 0..11) { "$cfg $t $([Math]::Exp(-$a * (2 + 10 * $a * $a) * $t) * (1 + 0.1 * ($random.NextDouble() - 0.5)))" }
        }
        Set-Content -LiteralPath "$folder/pion_$replica.dat" ('# cfg t re', $rows | Write-Output)
    }
}
Set-Content -LiteralPath "$Data/ensembles.csv" (@('Name,Spacing') + $ensembles.ForEach{ "$($_.Name),$($_.Spacing)" })

# Makes three ensembles of two replicas, with a correlator whose mass is 2 + 10 a² in units of 1/fm.
param([Parameter(Mandatory)] [string] $Data)
$ErrorActionPreference = 'Stop'

$ensembles = @(
    [pscustomobject]@{ Name = 'A10'; Spacing = 0.1 }
    [pscustomobject]@{ Name = 'B08'; Spacing = 0.08 }
    [pscustomobject]@{ Name = 'C06'; Spacing = 0.06 }
)
$random = [Random]::new(1)
foreach ($ensemble in $ensembles) {
    $folder = New-Item -ItemType Directory (Join-Path $Data $ensemble.Name)
    $a = $ensemble.Spacing
    $mass = $a * (2 + 10 * $a * $a)
    foreach ($replica in 'r1', 'r2') {
        $rows = foreach ($cfg in 1..100) {
            foreach ($t in 0..11) {
                $noise = 0.1 * ($random.NextDouble() - 0.5)
                "$cfg $t $([Math]::Exp(-$mass * $t) * (1 + $noise))"
            }
        }
        Set-Content -LiteralPath "$folder/pion_$replica.dat" ('# cfg t re', $rows | Write-Output)
    }
}
Set-Content -LiteralPath "$Data/ensembles.csv" (@('Name,Spacing') + $ensembles.ForEach{ "$($_.Name),$($_.Spacing)" })

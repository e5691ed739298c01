# What the steps share. Each dot-sources it, with $Data and $Output set.
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

function Get-Ensemble {
    $rows = @(Import-Csv -LiteralPath "$Data/ensembles.csv")
    $names = @($rows.ForEach{ "$($_.Name)" })
    $badNames = @($names -notmatch '^\w[\w.+-]*$')
    $areDistinct = @($names | Sort-Object -Unique).Count -eq $names.Count
    if (-not $rows -or $badNames.Count -gt 0 -or -not $areDistinct) {
        throw "$Data/ensembles.csv needs a column Name of distinct folder names, made of letters, digits and _ . + -."
    }
    $rows
}

function Get-ResultPath([string] $Name) { "$Output/ensembles/$Name.json.gz" }

function Get-FailurePath([string] $Name) { "$Output/ensembles/$Name.failed" }

# Changes when the ensemble's files or the analysis do.
function Get-Stamp([string] $Name) {
    $folder = Join-Path $Data $Name
    $files = Get-ChildItem -LiteralPath $folder -File -Recurse -FollowSymlink | ForEach-Object {
        $content = $_.ResolveLinkTarget($true) ?? $_
        "$([IO.Path]::GetRelativePath($folder, $_.FullName)) $($content.Length) $($content.LastWriteTimeUtc.Ticks)"
    }
    $lines = [string[]]@($files; (Get-FileHash -LiteralPath "$PSScriptRoot/Measure-Ensemble.ps1").Hash)
    [Array]::Sort($lines, [StringComparer]::Ordinal)
    [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData([Text.Encoding]::UTF8.GetBytes($lines -join "`n")))
}

# The results of a finished task. Nothing if they are missing, unreadable, or from other data or another analysis.
function Get-Result([string] $Name) {
    try {
        $document = Import-ObsJson -LiteralPath (Get-ResultPath $Name) -Metadata
        if ($document.Description -eq (Get-Stamp $Name)) { $document.Data[0] }
    }
    catch { Write-Verbose "$Name is not finished: $_" }
}

BeforeDiscovery {
    $kinds = 'Obs', 'CObs', 'ObsMatrix', 'CObsMatrix', 'Corr', 'MatrixCorr', 'ComplexCorr', 'FitResult', 'CorrSlice',
        'ModelWeight', 'ObsSummary', 'GevpVector', 'PropagatedVector',
        'ComplexMatrixCorr', 'ComplexVector', 'PropagatedComplexVector'
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $corr = Import-ObsJson "$exampleData/decay.json.gz" | Invoke-GammaMethod -S 3
    $matrix = Import-ObsJson "$exampleData/matrix.json.gz"
    $obs = ($corr[3] * (New-CovObs '1.5(1)' -Name Z) | Invoke-GammaMethod -TauExp 7).WithTag('m')
    $fit = $corr | Invoke-CorrFit Exp 9, 18
    $complex = New-CObs $matrix (0.1 * $matrix)
    $samples = [ordered]@{
        Obs = $obs
        CObs = New-CObs $obs $corr[1]
        ObsMatrix = $matrix[2]
        CObsMatrix = [Pyerrors.CObsMatrix]::new($matrix[2], $matrix[3])
        Corr = $corr | Get-EffectiveMass
        MatrixCorr = $matrix
        ComplexCorr = $corr * [Numerics.Complex]::new(1, 2)
        FitResult = $fit
        CorrSlice = $corr | Get-CorrSlice 4
        ModelWeight = ($fit, $fit | Get-ModelAverage -Parameter E0 -Weights)[0]
        ObsSummary = $obs, $corr[1] | Measure-Obs
        GevpVector = ($matrix | Get-GevpVector -T0 2 -State 0)[0]
        PropagatedVector = ($matrix | Get-GevpVector -T0 2 -State 0 -PropagateVectors)[0]
        ComplexMatrixCorr = $complex; ComplexVector = ($complex | Get-GevpVector -T0 2 -State 0)[0]
        PropagatedComplexVector = ($complex | Get-GevpVector -T0 2 -State 0 -PropagateVectors)[0]
    }

    function Assert-Same($Copy, $Original) {
        $Copy.GetType() | Should -Be $Original.GetType()
        "$Copy" | Should -BeExactly "$Original"
        $Original.PyerrorsData.Length | Should -BeGreaterThan 30
        [Linq.Enumerable]::SequenceEqual([byte[]]$Copy.PyerrorsData, [byte[]]$Original.PyerrorsData) | Should -BeTrue
    }
}

Describe 'CLIXML' {
    It 'keeps a <_>, by itself and as a property' -ForEach $kinds {
        $samples[$_], [pscustomobject]@{ Inner = [pscustomobject]@{ List = @(@{ Item = $samples[$_] }) } } |
            Export-Clixml "$TestDrive/o.xml"
        $alone, $nested = Import-Clixml "$TestDrive/o.xml"
        Assert-Same $alone $samples[$_]
        Assert-Same $nested.Inner.List[0].Item $samples[$_]
    }

    It 'opens a file of format 1' {
        # The samples are 1, 2, 3, 4, 5, and the fit is the line through that observable times 1, 2 and 3.
        $stored = Import-Clixml "$root/tests/fixtures/clixml/format1.xml"
        $stored.Obs.Error | Should -BeGreaterThan ([Math]::Sqrt(0.5) - 1e-14)
        $stored.Obs.Error | Should -BeLessThan ([Math]::Sqrt(0.5) + 1e-14)
        $stored.Obs.Replicas[0].Configurations | Should -Be 1, 2, 4, 8, 9
        "$($stored.Corr.Tag) $($stored.Corr.T) $($stored.Corr.PlateauRange) $($stored.Corr[3])" |
            Should -Be 'line 4 1..3 9.0(2.1)'
        ($stored.Fit.Evaluate(10) - 10 * $stored.Obs).IsZero(1e-7) | Should -BeTrue
        $stored.Others | Should -HaveCount 12
        $stored.Others | ForEach-Object { $_.GetType().Namespace | Should -Be Pyerrors }
    }

    It 'opens a file with a time unit and the settings of version 0.2' {
        $stored = Import-Clixml "$root/tests/fixtures/clixml/settings-0.2.xml"
        $source = $stored | Get-ErrorBudget | Where-Object Source -EQ A
        "$($source.Spacing): $($source.Settings)" | Should -Be '8: S=3, BinSize=2, Conservative'
        $stored.Gradient('Z') | Should -Be 1
        $null = $stored | Select-Obs -Skip 4 -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*different configurations*'
    }

    It 'names the damage when a changed file is used' {
        $text = [Management.Automation.PSSerializer]::Serialize($obs) -replace '(?<=<BA [^>]*>.{400})....', 'AAAB'
        { [Management.Automation.PSSerializer]::Deserialize($text) | Get-ErrorBudget -ErrorAction Stop } |
            Should -Throw -ErrorId 'DamagedObject*'
    }
}

Describe 'A job' {
    BeforeAll {
        $back = Start-Job {
            Import-Module $using:manifest
            $all, $c, $o = $using:samples, $using:corr, $using:obs
            $all
            [pscustomobject]@{
                Mass = $c | Get-EffectiveMass
                Formula = Invoke-ObsFormula 'x * y' @{ x = $o; y = $o }
                Block = 2 | Invoke-ObsFormula { $_ * $o }
                Cast = ([Pyerrors.Quantity]$c)[3] * [Pyerrors.Quantity]$o
                Band = ([Pyerrors.Quantity]$all.FitResult).Evaluate(5)
                Table = Import-ObsCsv ([pscustomobject]@{ m = $o } | Export-ObsCsv "$using:TestDrive/t.csv" -PassThru)
                Json = @{ c = $c } | ConvertTo-ObsJson | ConvertFrom-ObsJson
                Piped = $input | ForEach-Object { $_ | Invoke-ObsFormula 'x' }
            }
        } -InputObject $obs | Receive-Job -Wait -AutoRemoveJob
    }

    It 'takes and returns a <_>' -ForEach $kinds { Assert-Same $back[0][$_] $samples[$_] }

    It 'computes with values that arrived before the module' {
        Assert-Same $back[1].Mass $samples.Corr
        $back[1].Cast | Should -Be ($corr[3] * $obs)
        $back[1].Band | Should -Be $fit.Evaluate(5)
        $differences = @(
            $back[1].Formula - $obs * $obs
            $back[1].Block - 2 * $obs
            $back[1].Table.m - $obs
            $back[1].Json.c[2] - $corr[2]
            $back[1].Piped - $obs
        )
        $differences.ForEach{ $_.IsZero() } | Should -Be (@($true) * 5)
    }

    It 'that imports the module in its initialization script gets live objects at once' {
        $import = [scriptblock]::Create("Import-Module '$manifest'")
        $job = Start-Job -ArgumentList $obs -InitializationScript $import {
            $c = $using:corr
            $c[3] * $using:obs * $args[0]
        }
        $job | Receive-Job -Wait -AutoRemoveJob | Should -Be ($corr[3] * $obs * $obs)
    }

    It 'without the module sees the value and the error, and hands the object back whole' {
        $value, $returned = Start-Job { $o = $using:obs; $o.Value, $o.Error -join ' '; $o } |
            Receive-Job -Wait -AutoRemoveJob
        $value | Should -Be ($obs.Value, $obs.Error -join ' ')
        Assert-Same $returned $obs
    }
}

Describe 'A session in another process' {
    It 'gets live objects once it has the module' {
        $process = Start-Pwsh "'ready'; Start-Sleep 300"
        try {
            $null = $process.StandardOutput.ReadLine()
            $pipe = [Management.Automation.Runspaces.NamedPipeConnectionInfo]::new($process.Id)
            $typeFiles = [string[]]"$root/artifacts/pyerrors/pyerrors.types.ps1xml"
            $types = [Management.Automation.Runspaces.TypeTable]::new($typeFiles)
            $runspace = [runspacefactory]::CreateRunspace($pipe, $Host, $types)
            $runspace.Open()
            $session = [Management.Automation.Runspaces.PSSession]::Create($runspace, 'pipe', $null)
            Invoke-Command $session { Import-Module $using:manifest }
            $product, $band = Invoke-Command $session -ArgumentList $fit {
                param($f)
                $c = $using:corr
                $c[3] * $using:obs
                $f.Evaluate(5)
            }
            $product | Should -Be ($corr[3] * $obs)
            $band | Should -Be $fit.Evaluate(5)
        }
        finally { ${runspace}?.Dispose(); $process.Kill() }
    }
}

Describe 'General cmdlets' {
    It 'show a <_> without its fluctuations or type names of lists' -ForEach $kinds {
        $item = $samples[$_]
        ($item | Get-Member).Name | Should -Not -Contain PyerrorsData
        $texts = @(
            $item | Select-Object * | Out-String
            $item | Format-List * | Out-String
            $item | ConvertTo-Csv | Out-String
            $item | ConvertTo-Json -Depth 3 -Compress -WarningAction Ignore
        )
        $texts | ForEach-Object { $_ | Should -Not -Match 'PyerrorsData|Deltas'; $_.Length | Should -BeLessThan 5000 }
        $texts[2] | Should -Not -Match 'System\.|\[\]'
    }

    It 'leave the samples of a replica out, which are there by name' {
        $obs.Replicas | ConvertTo-Json | Should -Not -Match 'Deltas|Configurations'
        $obs.Replicas.Deltas | Should -HaveCount $obs.SampleCount
    }

    It 'give the value and the error in full' {
        foreach ($row in ($obs | ConvertTo-Json | ConvertFrom-Json), ($obs | ConvertTo-Csv | ConvertFrom-Csv)) {
            [double]$row.Value, [double]$row.Error, $row.Tag | Should -Be $obs.Value, $obs.Error, 'm'
        }
    }

    It 'sort observables by value, also as a property' {
        $unsorted = 10, -2, 9 | ForEach-Object { New-CovObs $_ -Error 1 -Name x }
        ($unsorted | Sort-Object).Value | Should -Be -2, 9, 10
        ($unsorted | ForEach-Object { [pscustomobject]@{ m = $_ } } | Sort-Object m -Descending).m.Value |
            Should -Be 10, 9, -2
    }
}

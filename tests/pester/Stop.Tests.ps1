BeforeDiscovery {
    # Each would run for many seconds.
    $works = [ordered]@{
        bootstrap = '$long | ConvertTo-Bootstrap -Count 100000'
        'list of items' = 'Get-ErrorBudget -InputObject (@($long) * 2000000)'
        'JSON export' = '@($long) * 500 | Export-ObsJson big.json.gz'
        'XML export' = '@($long) * 100 | Export-ObsXml big.xml.gz'
        'CSV export' = '@(@{ m = $long }) * 500 | Export-ObsCsv big.csv'
        'SQLite export' = '@(@{ m = $long }) * 500 | Export-ObsSqlite big.sqlite t'
        'SQL query' = 'Import-ObsSqlite small.sqlite -Query ' +
            '"WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n"'
        'scan of ranges' = '$extended | Invoke-CorrFit "a + b*t" -Start (0..200) -End (300..500)'
        GEVP = '$matrices | Invoke-Gevp -T0 0 -PropagateVectors'
        'matrix pencil' = '$extended | Invoke-MatrixPencil -Range 0, 1500'
        'samples from a bootstrap' = '0..4000 | ConvertFrom-Bootstrap -Ensemble A -SampleCount 3000'
        covariance = '@($many) * 5 | Get-ObsCovariance -Correlation -Smooth 5'
        'correlated fit' = 'Invoke-ObsFit (1..3000) (@($many) * 5) "a + b*x" -Correlated -SvdCut 1e-6'
        'correlator fit' = '$extended | Invoke-CorrFit "a + b*t" 0, 2999 -Correlated -SvdCut 1e-6'
        plateau = '$extended | Get-Plateau 0, 2999 -Correlated -SvdCut 1e-6'
    }
}

Describe 'Ctrl+C' -ForEach @{ Works = $works } {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"

        $Works | Export-Clixml "$TestDrive/works.xml"
        $trial = {
            # A console has a thread for Ctrl+C, while BeginStop would queue behind the computations.
            $null = [Threading.ThreadPool]::SetMinThreads(256, 16)

            # Whether it happens before this process has worked for so long. A busy machine does not change that.
            function Test-Sooner([IAsyncResult] $Outcome, [double] $ProcessorSeconds) {
                $limit = [Environment]::CpuUsage.TotalTime.TotalSeconds + $ProcessorSeconds
                Wait-Until 'the work to go on or to end' {
                    $Outcome.IsCompleted -or [Environment]::CpuUsage.TotalTime.TotalSeconds -gt $limit
                }
                $Outcome.IsCompleted
            }

            $shell = [powershell]::Create()
            $null = $shell.AddScript("Import-Module '$manifest'; " + {
                $ErrorActionPreference = 'Stop'
                $long = New-PseudoObs 1 -Error 0.1 -Ensemble A -SampleCount 200000
                $many = 1..600 | ForEach-Object { New-PseudoObs 1 -Error 0.1 -Ensemble A -SampleCount 2000 -Seed $_ }
                $extended = @($many) * 5 | New-Corr
                $entries = 0..2499 | ForEach-Object { $_ % 51 ? $many[0] : $many[$_ / 51] + $_ + 100 }
                $matrix = $entries | New-ObsMatrix -Rows 50
                $matrices = @($matrix) + @($matrix * $matrix) * 30 | New-Corr
                @{ m = 1 } | Export-ObsSqlite small.sqlite t -Force
            }).Invoke()
            foreach ($work in @((Import-Clixml works.xml).GetEnumerator())[$chosen]) {
                $shell.Commands.Clear()
                $running = $shell.AddScript("`$null = $($work.Value)").BeginInvoke()
                if (Test-Sooner $running -ProcessorSeconds 0.8) {
                    "$($work.Key): ended by itself. $($shell.InvocationStateInfo.Reason.Message)"
                    continue
                }

                # This is one second of both cores.
                if (-not (Test-Sooner $shell.BeginStop($null, $null) -ProcessorSeconds 2)) {
                    "$($work.Key): went on"
                    break
                }
                "$($work.Key): $($shell.InvocationStateInfo.State)"
            }
            [Environment]::Exit(0)
        }

        # The first seven end their work when stopped. Each of the others leaves it to finish unseen, so it gets a
        # process of its own.
        $outcomes = foreach ($chosen in @('0..6') + (7..($Works.Count - 1))) {
            $code = ". '$PSScriptRoot/Support.ps1'; `$chosen = $chosen; $trial"
            Receive-Pwsh (Start-Pwsh $code @{ DOTNET_PROCESSOR_COUNT = 2 })
        }
    }

    It 'stops <_> promptly' -ForEach @($works.Keys) { $outcomes -like "${_}:*" | Should -Be "${_}: Stopped" }

    It 'leaves no part of a file' { (Get-ChildItem $TestDrive -Force).Name | Should -Be small.sqlite, works.xml }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Threads' {
    It 'share one object whose errors nobody has asked for yet' {
        $analysis = {
            param($corr, $fit)
            $plateau = $corr | Get-EffectiveMass | Get-Plateau 9, 18
            @(($corr | Get-CorrSlice).Error; $plateau.Error; $fit.PValue; $fit.Evaluate(3).Error) -join ' '
        }.ToString()
        $corr, $other = 1, 2 | ForEach-Object { Import-ObsJson "$exampleData/decay.json.gz" }
        $fit = Import-ObsJson "$exampleData/decay.json.gz" | Invoke-CorrFit Exp 9, 18
        $results = 1..8 | ForEach-Object -ThrottleLimit 8 -Parallel {
            Import-Module $using:manifest
            & ([scriptblock]::Create($using:analysis)) $using:corr $using:fit
        }
        $results | Should -Be (@(& ([scriptblock]::Create($analysis)) $other ($other | Invoke-CorrFit Exp 9, 18)) * 8)
    }

    It 'give the same bits however many there are' {
        # Each of these is large enough to be shared between threads.
        $code = "Import-Module '$manifest'; " + {
            [Environment]::ProcessorCount
            $long = New-PseudoObs 1 -Error 0.01 -Ensemble A -SampleCount 600000 -TauInt 20 -Seed 1
            $many = foreach ($k in 1..36) {
                New-PseudoObs ([Math]::Sin($k * $k)) -Error 0.1 -Ensemble B -SampleCount 20000 -TauInt 2 -Seed $k
            }
            $square = $many | New-ObsMatrix -Rows 6
            $long.Error, ($long | Invoke-GammaMethod -TauExp 50).Error, (($many | Get-ObsCovariance) -join ' ')
            $results = @(
                $square * $square
                $square.Inverse()
                Invoke-ObsFit (1..36) $many 'a + b*x' -Correlated
                $square | ConvertTo-ObsJson | ConvertFrom-ObsJson
            )
            foreach ($result in $results) {
                [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData($result.PyerrorsData))
            }
        }
        $one = Receive-Pwsh (Start-Pwsh $code @{ DOTNET_PROCESSOR_COUNT = 1 })
        $seven = Receive-Pwsh (Start-Pwsh $code @{ DOTNET_PROCESSOR_COUNT = 7 })
        $one[0], $seven[0], $one.Count | Should -Be 1, 7, 8
        $seven[1..7] | Should -BeExactly $one[1..7]
    }
}

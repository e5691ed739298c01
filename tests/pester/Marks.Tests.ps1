BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The mark of a failed check' {
    BeforeAll {
        $healthy = New-PseudoObs 1 -Error 0.01 -Ensemble A -Seed 1
        $short = New-PseudoObs 1 -Error 0.01 -Ensemble A -Seed 1 -SampleCount 300 -TauInt 20
    }

    It 'names the check and Test-Obs in the table and the list, but not in the text of a result' {
        $short | Out-String | Should -Match 'fails Length.*Test-Obs'
        $short | Format-List | Out-String | Should -Match 'fails Length.*Test-Obs'
        New-CObs $short 1 | Out-String | Should -Match 'Test-Obs'
        "$short" | Should -BeExactly '1.000(10)'
    }

    It 'is absent from a healthy result and an external input' {
        $healthy, (New-CovObs '1.0(1)' -Name Z) | Out-String | Should -Not -Match 'Test-Obs'
        $healthy | Format-List | Out-String | Should -Not -Match 'Test-Obs'
    }

    It 'goes once -Conservative covers a slow mode' {
        $fast = New-PseudoObs 1 -Error 0.01 -Ensemble A -SampleCount 8000 -Seed 1
        $sum = $fast + (New-PseudoObs 0 -Error 0.03 -Ensemble A -SampleCount 8000 -Seed 2 -TauInt 40)
        $sum | Out-String | Should -Match 'fails Tail'
        $careful = $sum | Invoke-GammaMethod -Conservative
        $careful | Out-String | Should -Match '\[Conservative\]\s*$'
        ($careful | Invoke-GammaMethod -Conservative:$false).Error | Should -Be $sum.Error
    }
}

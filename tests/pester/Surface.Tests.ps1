Describe 'The cmdlets' {
    BeforeAll {
        $recorded = Get-Content "$PSScriptRoot/cmdlets.txt"
        $present = & "$PSScriptRoot/Get-Surface.ps1"
    }

    It 'offer everything that was ever recorded' {
        $missing = [Linq.Enumerable]::Except([string[]]$recorded, [string[]]$present) -join "`n"
        $missing | Should -BeNullOrEmpty -Because 'scripts rely on it'
    }

    It 'offer nothing that is not recorded' {
        $new = [Linq.Enumerable]::Except([string[]]$present, [string[]]$recorded) -join "`n"
        $new | Should -BeNullOrEmpty -Because './build.sh api records what is to stay for good'
    }
}

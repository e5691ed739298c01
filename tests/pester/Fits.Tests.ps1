BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $decay, $matrix = 'decay', 'matrix' | ForEach-Object { Import-ObsJson "$exampleData/$_.json.gz" }
    function Get-Text { ($input | Out-String -Width 120).Trim() }

    $large = Invoke-ObsFit -Bayesian -SvdCut 1e-4 -Constant @{ last = 7 } -LogNormal a, b, dE -DataSet @(
        @{ Name = 'open'; Y = $decay; Range = 3, 20; Model = 'sum(n, 0, last, a[n] * exp(-E(n)*t))' }
        @{ Name = 'doubled'; Y = $decay * 2; Range = 21, 23; Model = 'sum(n, 0, last, b[n] * exp(-E(n)*t))' }
    ) -Define 'E(n) = sum(k, 0, n, dE[k])' -Prior @{ a = '1(1)'; b = '2(2)'; dE = '0.5(5)' } 3>$null

    # Twenty slices from sixty independent samples.
    $random = [Random]::new(1)
    $few = 1..20 | ForEach-Object { New-Obs (1..60).ForEach{ $random.NextDouble() } -Ensemble A } | New-Corr |
        Invoke-GammaMethod -S 0
}

Describe 'A large fit' {
    It 'fits a screen, with the data sets and without the parameters that return their prior' {
        $lines = ($large | Get-Text) -split '\r?\n'
        $lines.Count | Should -BeLessThan 24
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 80
        "$lines" | Should -Match '^Bayesian fit.*log evidence.*open .*/18.*doubled .*/3.*dE\[0\] .*0\.50\(50\)'
        $lines -match 'only return their prior' | Should -HaveCount 1
        $lines -match '^ +a\[7\] ' | Should -BeNullOrEmpty
    }

    It 'survives CLIXML and a job, with its model and its definitions' {
        $large | Export-Clixml "$TestDrive/large.xml"
        $back = Start-Job {
            Import-Module $using:manifest
            $fit = Import-Clixml "$using:TestDrive/large.xml"
            $fit, $fit.Evaluate(2.5, 1), ($using:large | Invoke-ObsFormula 'E(1) - E(0)')
        } | Receive-Job -Wait -AutoRemoveJob
        $back[0] | Get-Text | Should -BeExactly ($large | Get-Text)
        ($back[0].Evaluate(4) - $large.Evaluate(4)).IsZero() | Should -BeTrue
        ($back[1] - $large.Evaluate(2.5, 1)).IsZero() | Should -BeTrue
        ($back[2] - $large['dE[1]']).IsZero() | Should -BeTrue
    }

    It 'opens from a stored file' {
        # The points are 1.0(1) and 3.0(1) at x = 0 and 1, and the slope is held on its bound, 1.
        $fit = Import-Clixml "$root/tests/fixtures/clixml/bounded-fit.xml"
        "$($fit.DataSets[0].Name) $($fit.Evaluate(2))" | Should -Be 'line 3.500(71)'
        [Math]::Round($fit.DataSetChiSquares[0], 8) | Should -Be 50
        $fit.Warnings | Should -BeLike '*held at c?1? = 1*'
    }
}

Describe 'Too few samples for the weights' {
    It 'make <Name> warn once, with the factor and the remedy' -ForEach @(
        @{ Name = 'a plateau'; Run = { $few | Get-Plateau -Range 0, 19 -Correlated @args } }
        @{ Name = 'a fit'; Run = { Invoke-ObsFit (0..19) $few c -Correlated @args } }
        @{ Name = 'a scan'; Run = { $few | Invoke-CorrFit c -Start (0..5) -Correlated @args } }
    ) {
        $warnings = @(& $Run 3>&1).Where{ $_ -is [Management.Automation.WarningRecord] }
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike '*factor of about 1.5*-Conservative*'
        @(& $Run -Conservative 3>&1).Where{ $_ -is [Management.Automation.WarningRecord] } | Should -BeNullOrEmpty
    }

    It 'mark the view of the fit and its row in a table' {
        $fit = $few | Invoke-CorrFit c -Correlated -WarningAction SilentlyContinue
        $fit | Get-Text | Should -Match 'fails .*Weights.*Test-Obs'
        $fit | Format-Table | Get-Text | Should -Match 'Weights'
        $few | Invoke-CorrFit c -Correlated -Conservative | Get-Text | Should -Not -Match 'Weights'
    }
}

Describe 'The fit cmdlets' {
    It 'take a matrix as a data set, as Invoke-CorrFit does' {
        $symmetric = $matrix | Convert-Corr -MatrixSymmetric
        $one = $symmetric | Invoke-CorrFit Exp -States 3 -Range 1, 8
        $other = Invoke-ObsFit -DataSet @{ Y = $symmetric; Range = 1, 8; Model = 'Exp' } -States 3
        ($one['Z[1,2]'] - $other['Z[1,2]']).IsZero() | Should -BeTrue
        $other.Dof | Should -Be 36
    }

    It 'give -States to a built-in model beside a formula' {
        $fit = Invoke-ObsFit -States 2 -DataSet @(
            @{ Y = $decay; Range = 1, 12; Model = 'Exp' }
            @{ Y = 2 * $decay; Range = 15, 20; Model = 'c*exp(-E0*t)' })
        @($fit.Parameters.Keys) | Should -Be 'A0', 'E0', 'A1', 'E1', 'c'
        ($fit['c'] - 2 * $fit['A0']).IsZeroWithinError(3) | Should -BeTrue
    }

    It 'refuse with the words <Words>' -ForEach @(
        @{ Words = '*least and the largest*'; Run = { $decay | Invoke-CorrFit Exp -Bound @{ E0 = 1 } } }
        @{ Words = "*'m'*A0*E0*"; Run = { $decay | Invoke-CorrFit Exp -Bound @{ m = 0, 1 } } }
        @{ Words = '*(-1)^t*'; Run = { $decay | Invoke-CorrFit c -Oscillating 1 } }
        @{ Words = '*needs a prior*'; Run = { $decay | Invoke-CorrFit Exp -LogNormal E0 } }
        @{ Words = '*Rnage*'; Run = { Invoke-ObsFit -DataSet @{ Y = $decay; Rnage = 1, 5; Model = 'c' } } }
    ) {
        $ErrorActionPreference = 'Stop'
        $Run | Should -Throw $Words
    }
}

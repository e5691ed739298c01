BeforeAll {
    $decay = Import-ObsJson "$PSScriptRoot/../../examples/data/decay.json.gz"
    $m = New-CovObs '0.50(1)' -Name m
}

Describe 'Sums, indices and definitions' {
    It 'serve formulas, roots and integrals' {
        $options = @{ Define = 'p(x) = sum(n, 0, 2, c[n] * x^n)'; Variable = @{ c = (-$m), 0, 2 } }
        "$(Invoke-ObsFormula 'p(3)' @options)" | Should -Be '17.500(10)'
        "$(Find-ObsRoot 'p(x)' @options)" | Should -Be '0.5000(50)'
        "$(Get-ObsIntegral 'p(x)' 0 3 @options)" | Should -Be '16.500(30)'
    }

    It 'take a list of rows, and a single element over its list' {
        $values = @{ V = (1, 2), (3, 4); 'V[1, 0]' = $m }
        "$(Invoke-ObsFormula 'V[0,1] * V[1,0] + V[1,1]' $values)" | Should -Be '5.000(20)'
    }

    It 'have their counterpart in a script block' {
        $block = { param($x, $c) $sum = 0; foreach ($n in 0..2) { $sum += $c[$n] * [Math]::Pow($x, $n) }; $sum }
        "$($m | Invoke-ObsFormula $block -Variable @{ c = 1, 2, 4 })" | Should -Be '3.000(60)'
    }

    It 'are refused beyond the limit, in a script block too' {
        { Invoke-ObsFormula 'sum(n, 0, 1e9, n)' } | Should -Throw '*limit*'
        { Invoke-ObsFormula { $s = 0; foreach ($n in 0..1000000000) { $s += $n }; $s } } | Should -Throw '*limit*'
    }
}

Describe 'A piped fit' {
    BeforeAll {
        $options = @{ Define = 'E(n) = sum(k, 0, n, dE[k])'; Constant = @{ last = 1 }; Range = 1, 20 }
        $fit = $decay | Invoke-CorrFit 'sum(n, 0, last, a[n] * exp(-E(n)*t))' @options -Guess @{ a = 1; dE = 0.4 }
    }

    It 'gives its parameters, constants and definitions, also after CLIXML' {
        $stored = $fit | ConvertTo-CliXml | ConvertFrom-CliXml
        $gaps = $fit, $stored | Invoke-ObsFormula 'E(last) - E(0)'
        $gaps | Should -HaveCount 2
        $gaps | ForEach-Object { ($_ - $fit['dE[1]']).IsZero() | Should -BeTrue }
        ($fit | Invoke-ObsFormula 'T').Value | Should -Be $decay.T
    }

    It 'does not take T for a t without a value' {
        { $fit | Invoke-ObsFormula 'exp(-E(0)*t)' -ErrorAction Stop } | Should -Throw "*'t'*"
    }

    It 'has no samples to apply a formula to' {
        { $fit | Invoke-ObsFormula 'a[0]^2' -PerSample -ErrorAction Stop } | Should -Throw '*measurements*'
    }
}

Describe '-PerSample' {
    It 'gives the mean of the square, for text and for both kinds of script block' {
        $x = New-Obs 1, 2, 3, 4, 5 -Ensemble A
        ($x | Invoke-ObsFormula 'x^2' -PerSample).Value | Should -Be 11
        ($x | Invoke-ObsFormula { $_ * $_ } -PerSample).Value | Should -Be 11
        ($x | Invoke-ObsFormula { if ($_ -gt 3) { 1 } else { 0 } } -PerSample -NumericalDerivative).Value |
            Should -Be 0.4
    }
}

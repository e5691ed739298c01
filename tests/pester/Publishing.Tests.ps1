BeforeAll {
    $errors = [ordered]@{ E1 = 0.00048; E2 = 0.00064; spacing = 0.00121; 'prior a[0]' = 0.0003 }
    $result = 0.10638
    $errors.Keys | ForEach-Object { $result = (New-CovObs 0 -Error $errors[$_] -Name $_) + $result }
}

Describe 'Groups of sources' {
    It 'come in the order given, with the rest last' {
        $rows = $result | Get-ErrorBudget -Group ([ordered]@{ statistics = 'E[12]'; priors = 'prior a[0]' })
        $rows.Source | Should -Be statistics, priors, other
        $rows.Error.ForEach{ [Math]::Round($_, 12) } | Should -Be 0.0008, 0.0003, 0.00121
    }

    It 'give a warning for a pattern that matches nothing in any input' {
        $group = [ordered]@{ stat = 'E*', 'F*'; scale = 'spaceing' }
        $null = $result, (New-CovObs '1(1)' -Name F1) | Format-Obs -Group $group -WarningVariable warned 3>$null
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike "'spaceing'*'spacing'*"
    }

    It 'need an order wherever it would change the result' {
        ($result | Get-ErrorBudget -Group @{ b = 'E1'; a = 'E2' }).Source | Should -Be a, b, other
        $overlapping = @{ stat = 'E*'; sys = '*' }
        { $result | Get-ErrorBudget -Group $overlapping -ErrorAction Stop } | Should -Throw '*ordered*'
        { $result | Format-Obs -Group @{ b = 'E1'; a = 'E2' } } | Should -Throw '*ordered*'
    }
}

Describe 'Format-Obs' {
    It 'never leaves out a part of the error' {
        $result | Format-Obs -Group ([ordered]@{ stat = 'E*'; sys = '*' }) | Should -BeExactly '0.1064(8)(12)'
        $result | Format-Obs -Group @{ stat = 'E*' } -Digits 3 | Should -BeExactly '0.10638(80)(125)'
    }

    It 'writes complex numbers, and the parts of a correlator by name' {
        New-CObs $result (-1e-9 * $result) | Format-Obs -Latex |
            Should -BeExactly '$0.1064(15)-1.064(15)\times 10^{-10}\,i$'
        $result, $null, (2 * $result) | New-Corr | Format-Obs | Should -Be 't=0 = 0.1064(15)', 't=2 = 0.2128(30)'
    }
}

Describe 'ConvertTo-ObsTable' {
    It 'takes objects and ordered hashtables, and writes the same in every culture' {
        $rows = [pscustomobject]@{ kappa = 0.13675962; m = $result }, [ordered]@{ kappa = '0.1370'; m = $null }
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $lines = ($rows | ConvertTo-ObsTable -As Markdown -Group @{ stat = 'E*' }) -split "`n"
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
        $lines[2, 3] | Should -Be '| 0.13675962 | 0.1064(8)(12) |', '|     0.1370 |               |'
    }

    It 'shows a slice of a correlator as its observable' {
        $slice = $result, $result | New-Corr | Get-CorrSlice | Select-Object -First 1
        ((@{ c = $slice } | ConvertTo-ObsTable -As Markdown) -split "`n")[2] | Should -Be '| 0.1064(15) |'
    }

    It 'warns of what pdfLaTeX will not take, also in a raw column' {
        $null = @{ a = 'η′' } | ConvertTo-ObsTable -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
        $null = @{ a = '$η$' } | ConvertTo-ObsTable -Raw a -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*pdfLaTeX*U+03B7*'
    }

    It 'gives no table when a row is refused' {
        $table = [pscustomobject]@{ m = $result }, $result | ConvertTo-ObsTable -ErrorAction SilentlyContinue
        $table | Should -BeNullOrEmpty
    }
}

Describe 'Values with errors' {
    It 'may have any size: <_>' -ForEach 1e-300, 1e-170, 1e170, 1e300 {
        $external = New-CovObs $_, 1 -Error ($_ / 8), 0.5 -Name q
        $pseudo = New-PseudoObs $_, 1 -Error ($_ / 8), 0.5 -Ensemble A -Seed 1
        [Math]::Abs($external[0].Error / $_ - 0.125) | Should -BeLessThan 1e-12
        [Math]::Abs($pseudo[0].Error / $_ - 0.125) | Should -BeLessThan 1e-12
    }

    It 'are read in a prior as papers print them' {
        $y = New-CovObs '0(1000000)' -Name y
        "$((Invoke-ObsFit 0 $y 'c' -Prior @{ c = '1.2(3)(4)' })['c'])" | Should -Be '1.20(50)'
    }
}

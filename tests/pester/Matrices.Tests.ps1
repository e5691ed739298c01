BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $decay = Import-ObsJson "$exampleData/decay.json.gz"
    $a = New-CovObs '2.0(1)' -Name a
    $m = $a, 1, 3, ($a + 1) | New-ObsMatrix -Rows 2

    # The states have the overlaps (1, i) and (1, -i), and the energies 0.2 and 0.6.
    $low, $high = foreach ($energy in 0.2, 0.6) {
        0..7 | ForEach-Object { $decay[$_] / $decay[$_].Value * [Math]::Exp(-$energy * $_) } | New-Corr
    }
    $mixed = New-CObs (0 * $low) ($high - $low)
    $hermitian = ($low + $high), $mixed, $mixed.Conjugate(), ($low + $high) | New-Corr -Size 2
}

Describe 'Matrices' {
    It 'take a function on each entry' {
        $m.Sinh()[0, 0].Error | Should -BeGreaterThan (0.0999 * [Math]::Cosh(2))
        $m.Sinh()[1, 0].Value | Should -Be ([Math]::Sinh(3))
        { ($m - 2.5).Log() } | Should -Throw '*entry `[0, 0`]*'
    }

    It 'take a list of rows and a two-dimensional array as a matrix' {
        $grid = [double[,]]::new(2, 2)
        $grid[0, 1] = $grid[1, 0] = 1
        foreach ($swap in $grid, ((0, 1), (1, 0))) {
            ($m * $swap - (1, $a, ($a + 1), 3 | New-ObsMatrix)).IsZero() | Should -BeTrue
            ($m + $swap)[1, 0].Value | Should -Be 4
            $m.ElementwiseProduct($swap).Row(1).Value | Should -Be 3, 0
        }
    }

    It 'take a flat list as a vector' {
        $product = $m * (1, $a)
        ($product[0] - 2 * $a).IsZero() | Should -BeTrue
        $product[1].Value | Should -Be 9
        ($m * (1, [Numerics.Complex]::ImaginaryOne))[0].Imaginary.Value | Should -Be 1
    }

    It 'say why an array does not fit' {
        { $m * (1, 2, 3) } | Should -Throw '*2 x 2*3 components*'
        { $m * ((1, 2), (3, 4, 5)) } | Should -Throw '*Row 2*'
        { $m * ('1,5', 2) } | Should -Throw "*'1,5', is not a number*"
        { $m * (1, $null) } | Should -Throw '*entry of the array*'
    }
}

Describe 'Complex matrix correlators' {
    It 'give the states of the Hermitian problem' {
        $masses = $hermitian | Invoke-Gevp -T0 1 | Get-EffectiveMass
        [Math]::Round($masses[0][4].Value, 9), [Math]::Round($masses[1][4].Value, 9) | Should -Be 0.2, 0.6
    }

    It 'are projected by the rows of Get-GevpVector as by Invoke-Gevp' {
        $projected = $hermitian | Convert-Corr -Project ($hermitian | Get-GevpVector -T0 1 -State 1)
        ($projected[4] - ($hermitian | Invoke-Gevp -T0 1 -State 1)[4]).IsZero() | Should -BeTrue
    }

    It 'take the transforms of Convert-Corr' {
        ($hermitian | Convert-Corr -Roll 2)[2][0, 1].Value | Should -Be $mixed[0].Value
        ($hermitian | Convert-Corr -Element 0, 1)[3].Value | Should -Be $mixed[3].Value
        ($hermitian | Convert-Corr -Transpose)[3][1, 0].Value | Should -Be $mixed[3].Value
        (($hermitian | Convert-Corr -Hermitian) - $hermitian)[3].IsZero() | Should -BeTrue
        ($hermitian | Convert-Corr -Prune 1 -T0 1).Size | Should -Be 1
        ($mixed | Convert-Corr -Hankel 2)[1][1, 1].Value | Should -Be $mixed[3].Value
    }

    It 'have a modulus and a product of entries' {
        $square = $hermitian.ElementwiseProduct($hermitian.Conjugate())
        ($square[3] - $hermitian.Abs().Pow(2)[3]).IsZero() | Should -BeTrue
        ($square[3] - $hermitian[3].ElementwiseProduct($hermitian[3].Conjugate())).IsZero() | Should -BeTrue
    }

    It 'show both parts of their vectors' {
        # The ground state is (1, i) or (-i, 1), times exp(0.1)/2.
        $hermitian | Get-GevpVector -T0 1 -Ts 2 -Sort None -State 0 | Out-String |
            Should -Match '0\.55259\+0i.*\+0\.55259i|-0\.55259i +0\.55259\+0i'
    }

    It 'take settings on every part' {
        $entry = ($hermitian | Invoke-GammaMethod -Window 7)[3][0, 1]
        $entry.Imaginary.Window | Should -Be 7
    }

    It 'warn when the reference matrix is within its errors of singular' {
        $noisy = $low + ($decay[0] - $decay[0].Value) / $decay[0].Error
        $null = $high, (0 * $low), (0 * $low), $noisy | New-Corr -Size 2 |
            Invoke-Gevp -T0 5 -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*eigenvalue*T0 = 5*-Prune*'
    }
}

Describe 'The views of matrices and correlators' {
    It 'mark a failed check, and only that' {
        $drift = New-Obs (1..200) -Ensemble D
        $corr = $drift, $drift | New-Corr
        $matrix = $drift, 1, 1, 1 | New-ObsMatrix
        foreach ($item in $corr, $matrix, (New-CObs $matrix 1), (New-CObs ($matrix, $matrix | New-Corr) 1)) {
            $item | Out-String | Should -Match 'fails Length.*Test-Obs'
        }

        $m | Out-String | Should -Not -Match 'Test-Obs'
        $a, $a | New-Corr | Out-String | Should -Not -Match 'Test-Obs'
    }
}

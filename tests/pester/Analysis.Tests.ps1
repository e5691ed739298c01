BeforeAll {
    $samples = Get-Content "$PSScriptRoot/../fixtures/samples.json" -Raw | ConvertFrom-Json -AsHashtable
    $a, $b = 'a', 'b' | ForEach-Object { New-Obs $samples[$_] -Ensemble A }
    $decay = Import-ObsJson "$PSScriptRoot/../../examples/data/decay.json.gz"
    $matrix = Import-ObsJson "$PSScriptRoot/../../examples/data/matrix.json.gz"
    function Get-Text { ($input | Out-String -Width 120).Trim() }
}

# The expected numbers are those of pyerrors 2.17.0.
Describe 'The analysis in pipelines' {
    It '<Name>' -ForEach @(
        @{ Name = 'piped samples'; Run = { $samples.b | New-Obs -Ensemble A }; Expected = '1.0078752(102383)' }
        @{
            Name = 'a tail'
            Run = { New-Obs $samples.slow -Ensemble A | Invoke-GammaMethod -TauExp 60 }
            Expected = '4.9503156(764502)'
        }
        @{
            Name = 'a plateau'
            Run = { $decay | Get-EffectiveMass | Get-Plateau -Range 10, 20 }
            Expected = '0.300195289(147972)'
        }
        @{
            Name = 'a correlated fit'
            Run = { ($decay | Invoke-CorrFit 'Z^2 * exp(-m*t)' -Range 10, 20 -Correlated)['Z'] }
            Expected = '1.22316300(226666)'
        }
        @{
            Name = 'a GEVP'
            Run = { $matrix | Invoke-Gevp -T0 2 -State 1 | Get-EffectiveMass | Get-Plateau -Range 4, 8 }
            Expected = '0.50132655(101712)'
        }
        @{
            Name = 'a projection on GEVP vectors'
            Run = { ($matrix | Convert-Corr -Project ($matrix | Get-GevpVector -T0 2 -State 1))[5] }
            Expected = '0.22448561(117803)'
        }
    ) {
        '{0:6}' -f (& $Run) | Should -Be $Expected
    }
}

Describe 'Arguments' {
    It 'can be given by position' {
        (Get-ErrorBudget $a).Source | Should -Be A
        $fits = $decay | Invoke-CorrFit Exp -Start (6..14) -End 20 -Correlated
        "$($fits | Get-ModelAverage E0)" | Should -Be '0.300181(98)'
    }

    It 'may be slices where observables are wanted' {
        ($decay | Get-CorrSlice -Range 3, 4 | Get-ErrorBudget).Error | Should -Be $decay[3].Error, $decay[4].Error
    }

    It 'of Evaluate are a number, a list or a table' {
        $fit = Invoke-ObsFit -X 1, 2 -Y $a, $b -Model 'c + s*x'
        ($fit.Evaluate(1) - $a).IsZero() | Should -BeTrue
        ($fit.Evaluate(@(0.5, 2))[1] - $b).IsZero() | Should -BeTrue
        ($fit.Evaluate(@{ x = $a }) - $fit.Evaluate($a)).IsZero() | Should -BeTrue
    }
}

Describe 'Operators' {
    It '<Left> * <Right> is a <Type>' -ForEach @(
        @{ Left = '2'; Right = '$a'; Type = 'Obs' }
        @{ Left = '$a'; Right = '2L'; Type = 'Obs' }
        @{ Left = '$a'; Right = '0.5d'; Type = 'Obs' }
        @{ Left = '$a'; Right = '$decay'; Type = 'Corr' }
        @{ Left = '0.5'; Right = '$decay'; Type = 'Corr' }
        @{ Left = '2L'; Right = '$decay'; Type = 'Corr' }
        @{ Left = '($matrix | Convert-Corr -Trace)'; Right = '$matrix'; Type = 'MatrixCorr' }
        @{ Left = '$matrix[1]'; Right = '$matrix'; Type = 'MatrixCorr' }
        @{ Left = '$a'; Right = '[Numerics.Complex]::ImaginaryOne'; Type = 'CObs' }
        @{ Left = '$decay'; Right = '(New-CObs $a $b)'; Type = 'ComplexCorr' }
        @{ Left = '2'; Right = '(New-CObs $a $b)'; Type = 'CObs' }
        @{ Left = '$matrix[1]'; Right = '[Numerics.Complex]::ImaginaryOne'; Type = 'CObsMatrix' }
        @{ Left = '(Get-DiracMatrix GammaX)'; Right = '$a'; Type = 'CObsMatrix' }
    ) {
        (& ([scriptblock]::Create("$Left * $Right"))).GetType().Name | Should -Be $Type
    }

    It 'one place in a script serves operands of changing types' {
        $b, 2, 2.5, '1e1', $decay | ForEach-Object { $a / $_ } |
            ForEach-Object { ($_ -is [Pyerrors.Corr] ? $_[0] : $_).Value } |
            Should -Be ($b.Value, 2, 2.5, 10, $decay[0].Value | ForEach-Object { $a.Value / $_ })
    }

    It 'an undefined slice or a decimal comma is no operand' {
        { $a * ($decay | Get-EffectiveMass)[23] } | Should -Throw '*undefined slice*'
        foreach ($left in $decay, $matrix, $matrix[1], (New-CObs $a $b)) {
            { $left * $null } | Should -Throw '*undefined slice*'
        }
        { $a * '1,5' } | Should -Throw '*1,5*'
        { [double]$a } | Should -Throw
    }

    It 'compares by value' {
        ($a -gt $b), ($a -lt 2), ($a -ge 2.5), ($a -eq $a), ($a -eq $b) | Should -Be $true, $true, $false, $true, $false
    }
}

Describe 'Script blocks' {
    It 'translate <Name>' -ForEach @(
        @{
            Name = 'assignments and return'
            Block = { param($x) $y = $x * $x; $y += 1; return -[Math]::Log($y, 2) }
            Text = '-log2(x^2 + 1)'
        }
        @{
            Name = 'captured numbers'
            Block = { param([double] $x) $table.k[1] * [Math]::Pow($x, [Math]::PI) }
            Text = '7 * x^pi'
        }
        @{ Name = 'captured observables'; Block = { $_ / $b }; Text = 'x / b' }
        @{
            Name = 'methods of an observable'
            Block = { param($x) $x.BesselK(1) + $x.Sqrt() }
            Text = 'besselk(1, x) + sqrt(x)'
        }
        @{ Name = 'closures'; Block = & { $k = 3; { param($x) $k * $x }.GetNewClosure() }; Text = '3*x' }
    ) {
        $table = @{ k = 5, 7 }
        (($a | Invoke-ObsFormula $Block) - ($a | Invoke-ObsFormula $Text -Variable @{ b = $b })).IsZero(1e-12) |
            Should -BeTrue
    }

    It 'point at <Part>, which they cannot translate' -ForEach @(
        @{ Part = 'Decay $x'; Block = { param($x) 2 * (Decay $x) } }
        @{ Part = '$x % 2'; Block = { param($x) $x % 2 } }
        @{ Part = '$neverSet'; Block = { param($x) $neverSet * $x } }
        @{ Part = 'Floor'; Block = { param($x) [Math]::Floor($x) } }
        @{ Part = 'if (*'; Block = { param($x) if ($x -gt 0) { $x } } }
    ) {
        { $a | Invoke-ObsFormula $Block } |
            Should -Throw "*$Part*line*-NumericalDerivative*" -ErrorId 'UnsupportedScriptBlock*'
    }

    It 'run as they are in roots, integrals and scans' {
        $root = Find-ObsRoot { param($x, $c) $x -gt 0 ? $x * $x - $c : -1 } -Variable @{ c = $a } -NumericalDerivative
        ($root - $a.Sqrt()).IsZero(1e-8) | Should -BeTrue
        $ramp = { param($x, $c) $c * [Math]::Max($x, 0) }
        ((Get-ObsIntegral $ramp 0 1 -Variable @{ c = $a } -NumericalDerivative) - $a / 2).IsZero(1e-7) | Should -BeTrue
        $model = { param($t, $A, $m) $A * [Math]::Exp(-$m * $t) }
        $fits = $decay | Invoke-CorrFit $model -Start 10, 11 -End 20 -NumericalDerivative
        '{0:3}' -f $fits[0]['m'] | Should -Be '0.3001796(744)'
    }
}

Describe 'Bad input' {
    It 'gives the id <Id>' -ForEach @(
        @{ Id = 'NotANumber'; Run = { New-Obs 1, 2, $null, 4, 5, 6 -Ensemble A } }
        @{ Id = 'NotANumber'; Run = { '1,5', '2', '3', '4', '5' | New-Obs -Ensemble A } }
        @{ Id = 'NotAnInteger'; Run = { New-Obs (1..5) -Ensemble A -Configuration 1, 2, 3.5, 4, 5 } }
        @{ Id = 'BadError'; Run = { New-CovObs 1.5 -Name x } }
        @{ Id = 'OutOfRange'; Run = { $decay | Get-Plateau -Range 10, 99 } }
        @{ Id = 'WrongInput'; Run = { $matrix | Get-EffectiveMass } }
        @{ Id = 'NullOperand'; Run = { $a, $null | Measure-Obs } }
        @{ Id = 'ConflictingOptions'; Run = { $decay | Invoke-CorrFit 'c' -States 2 } }
        @{
            Id = 'AmbiguousName'
            Run = { $decay | Invoke-CorrFit { param($t, $A, $m) $A * [Math]::Cosh($m * ($t - $T / 2)) } }
        }
        @{ Id = 'ShapeMismatch'; Run = { $a, $b, $a | New-ObsMatrix } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }

    It 'is not turned into a number by a parameter' {
        '', '1,5' | ForEach-Object { { $a | Invoke-GammaMethod -S $_ } | Should -Throw "*decimal point*'$_'*" }
        { $a | Invoke-GammaMethod -Window 2.5 } | Should -Throw '*whole numbers*'
        ($a | Invoke-GammaMethod -S '3.5' -Window $null).Window | Should -Be 30
        $unguarded = foreach ($command in Get-Command -Module pyerrors) {
            $command.Parameters.Values |
                Where-Object Name -NE OutBuffer |
                Where-Object { $_.ParameterType.FullName -match 'System\.(Double|Int32)' } |
                Where-Object { 'NumberAttribute' -notin $_.Attributes.ForEach{ $_.GetType().Name } } |
                ForEach-Object { "$command -$($_.Name)" }
        }
        $unguarded | Should -BeNullOrEmpty
    }

    It 'skips one bad item in a pipeline' {
        $decay, 'text', $decay | Get-EffectiveMass -ErrorAction SilentlyContinue -ErrorVariable faults |
            Should -HaveCount 2
        $faults | Should -HaveCount 1
    }

    It 'makes no observable of the samples that are left' {
        1, 2, 3, 'x', 4, 5, 6 | New-Obs -Ensemble A -ErrorAction SilentlyContinue -ErrorVariable faults |
            Should -BeNullOrEmpty
        "$faults" | Should -BeLike 'Sample 4*'
    }

    It 'goes on with a scan after a range fails' {
        $scan = @{ Start = 17, 20, 18; End = 20 }
        $fits = $decay | Invoke-CorrFit Exp @scan -ErrorAction SilentlyContinue -ErrorVariable faults
        $fits.Range.First | Should -Be 17, 18
        "$faults" | Should -BeLike 'Range 20..20:*'
    }
}

Describe 'Views' {
    It 'show an observable in the short notation, with its tag and settings' {
        $a | Get-Text | Should -BeExactly '1.995(26)'
        $a, ($b.WithTag('mass') | Invoke-GammaMethod -S 0) | Get-Text |
            Should -Match '^1\.995\(26\)\s+1\.0079\(\d\d\) +mass \[S=0\] \(fails Tail: see Test-Obs\)$'
    }

    It 'give the details as a list' {
        $a * (New-CovObs '1.00(1)' -Name spacing) | Format-List | Get-Text |
            Should -Match '(?s)tau_int 3\.55\(92\), window 21.*spacing.*1000 configurations, 1 to 1000'
    }

    It 'show the slices of a correlator, also after other output' {
        $a, ($decay | Get-EffectiveMass) | Get-Text | Should -Match '(?s) 0 +0\.5000\(12\).*23 +undefined'
    }

    It 'show the quality and the parameters of a fit' {
        $decay | Invoke-CorrFit 'Z^2 * exp(-m*t)' -Range 10, 20 -Correlated | Get-Text |
            Should -Match '(?s)chi-square 5\.864.*dof 9, p = 0\.75.*m +0\.300195\(76\)'
    }
}

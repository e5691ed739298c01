BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function New-Chain([string] $Name, [int] $Seed) { New-PseudoObs 1 -Error 0.01 -Ensemble $Name -Seed $Seed }
}

Describe 'Select-Obs' {
    It 'takes the command that Test-Obs advises, and then the check passes' {
        $deltas = (New-Chain A 1).Replicas[0].Deltas
        $drifting = 0..999 | ForEach-Object { $deltas[$_] + 3 * [Math]::Exp(-$_ / 30) } | New-Obs -Ensemble "it's|r1"
        $row = $drifting | Test-Obs | Where-Object Check -EQ Thermalisation
        $row.Passed | Should -BeFalse
        $command = [regex]::Match($row.Advice, "Select-Obs .*'").Value
        $cut = & ([scriptblock]::Create("`$args[0] | $command")) $drifting
        $cut.SampleCount | Should -Be (1000 - $row.Cut)
        $cut | Test-Obs -Quiet | Should -BeTrue
    }

    It 'passes on what is not on the named ensemble' {
        $results = (New-Chain A 1), (New-Chain B 2) | Select-Obs -Last 600 -Ensemble B
        $results.SampleCount | Should -Be 1000, 600
    }

    It 'gives nothing for a mistyped name, or without a condition' {
        New-Chain A 1 | Select-Obs -Skip 10 -Ensemble a -ErrorAction SilentlyContinue -ErrorVariable faults |
            Should -BeNullOrEmpty
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'UnknownSource*'
        { New-Chain A 1 | Select-Obs -Ensemble A } | Should -Throw '*Say what to cut*'
    }
}

Describe 'Rename-ObsSource' {
    It 'mends what the check Independence finds' {
        $plaquette = New-Chain plaq 1
        $charge = (New-Chain charge 1) + 0.3 * (New-Chain charge 2)
        ($plaquette / $charge | Test-Obs | Where-Object { -not $_.Passed }).Check | Should -Contain Independence
        $joined = $plaquette / $charge | Rename-ObsSource charge plaq
        $expected = $plaquette / ((New-Chain plaq 1) + 0.3 * (New-Chain plaq 2))
        ($joined - $expected).IsZero() | Should -BeTrue
    }

    It 'passes on what lacks the source' {
        ((New-Chain A 1), (New-Chain B 2) | Rename-ObsSource A C).Replicas.Name | Should -Be C, B
    }
}

Describe 'The Ising example' {
    BeforeAll {
        $beta = 0.5
        $small, $large = & "$PSScriptRoot/../../examples/ising.ps1" -Beta $beta
    }

    It 'agrees with the sum over all states of a 4 x 4 lattice' {
        # A state is 16 bits, four to a row. A link is broken where a state differs from its shifted self.
        $z = $e1 = $e2 = $m2 = $m4 = 0.0
        for ($state = 0; $state -lt 65536; $state++) {
            $down = (($state -shl 4) -bor ($state -shr 12)) -band 0xFFFF
            $right = (($state -shl 1) -band 0xEEEE) -bor (($state -shr 3) -band 0x1111)
            $broken = [int]::PopCount($state -bxor $down) + [int]::PopCount($state -bxor $right)
            $e = (2 * $broken - 32) / 16
            $m = (2 * [int]::PopCount($state) - 16) / 16
            $weight = [Math]::Exp(-16 * $beta * $e)
            $z += $weight
            $e1 += $weight * $e
            $e2 += $weight * $e * $e
            $m2 += $weight * $m * $m
            $m4 += $weight * $m * $m * $m * $m
        }

        $exact = @{
            Energy = $e1 / $z
            SpecificHeat = 16 * $beta * $beta * ($e2 / $z - $e1 * $e1 / ($z * $z))
            Binder = 1 - $m4 * $z / (3 * $m2 * $m2)
        }
        foreach ($name in $exact.Keys) {
            ($small.$name - $exact[$name]).IsZeroWithinError(2) | Should -BeTrue -Because "$name is $($exact[$name])"
            $small.$name.Error | Should -BeLessThan (0.05 * [Math]::Abs($exact[$name]))
        }
    }

    It 'cuts the start of the large lattice, and then has the energy and specific heat of Onsager' {
        $large.Cut | Should -BeGreaterThan 50
        ($large.Energy + 1.745565).IsZeroWithinError(2) | Should -BeTrue
        ($large.SpecificHeat - 0.724871).IsZeroWithinError(2) | Should -BeTrue
    }
}

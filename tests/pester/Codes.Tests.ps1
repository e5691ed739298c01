BeforeAll {
    $data = (Resolve-Path "$PSScriptRoot/../../examples/data").Path
    function Get-ErrorId([scriptblock] $Run) {
        $ErrorActionPreference = 'Stop'
        try { $null = & $Run } catch { $_.FullyQualifiedErrorId -replace ',.*' }
    }
}

Describe 'Readers of lattice codes' {
    It 'joins piped files as replicas, with a list of configurations for each' {
        $files = Get-ChildItem "$data/openqcd/*.ms1.dat"
        $weight = ($files | Import-OpenQcdWeight -Configuration (1..5), (2, 4, 6, 7, 9, 12))[0]
        $weight.Replicas.Name | Should -Be 'N1|r1', 'N1|r2'
        @($weight.Replicas)[1].Configurations | Should -Be 2, 4, 6, 7, 9, 12
    }

    It 'gives nothing if one replica is not found' {
        Import-OpenQcdWeight "$data/openqcd/N1r1.ms1.dat", "$data/openqcd/N1r3.ms1.dat" -ErrorAction SilentlyContinue |
            Should -BeNullOrEmpty
    }

    It 'refuses a parameter that would be ignored' {
        Get-ErrorId { Import-OpenQcdFlow "$data/openqcd/N1r1.ms.dat" Energy -SpatialExtent 8 -Sector 0 } |
            Should -Be NotApplicable
        Get-ErrorId { Import-Hadrons "$data/hadrons" -Ensemble A -Index 0 -Diagram box } | Should -Be NotApplicable
        Get-ErrorId { Import-ObsBdio "$PSScriptRoot/../fixtures/bdio/written.bdio" -First 4 } | Should -Be NotApplicable
        Get-ErrorId { Import-OpenQcdFlow "$data/openqcd/N1r1.ms.dat" Coupling -C 0.35 } | Should -Be Unsupported
    }

    It 'reads the log of a run and the correlators of mesons' {
        $deltaH, $exponential = Import-OpenQcdRun "$data/openqcd/N1r1.dat" DeltaH, ExpMinusDeltaH -First 11
        $exponential.SampleCount | Should -Be 110
        ((Invoke-ObsFormula 'exp(-h)' @{ h = $deltaH } -PerSample) - $exponential).IsZero() | Should -BeTrue
        $meson = Import-Mesons "$data/openqcd/N1r1.mesons.dat" 'G5 G0G5' -Part Complex -Last 8
        $meson.Tag, $meson.T, $meson[0].Real.SampleCount | Should -Be 'G5 G0G5, x0 1, kappa 0.135 0.135', 10, 8
    }

    It 'chooses a result of a bundle by its group, its momentum and its field' {
        1..5 | ForEach-Object { Copy-Item "$PSScriptRoot/../fixtures/hadrons/bundle.h5" "$TestDrive/bundle.$_.h5" }
        $bundle = @{ Path = "$TestDrive/bundle.*.h5"; Ensemble = 'A' }
        (Import-Hadrons @bundle -Group loop -Attribute @{ mom = 1, 0, -1 })[0].Value | Should -Be 2
        (Import-Hadrons @bundle -Group ward -Field PJ5q, PA0).ForEach{ $_[0].Value } | Should -Be 4, 3
        (Import-Hadrons @bundle -Group leg).MomentumIn | Should -Be 1, 1, 0, 0
        (Import-Hadrons @bundle -Group vertex -Vertex Gamma5)[0, 0, 0, 0].Real.Value | Should -Be 6
        (Import-Hadrons @bundle -Group flow)[1].T2E.Value | Should -Be 0.5
        Get-ErrorId { Import-Hadrons @bundle -Group leg -Field corr } | Should -Be NotApplicable
    }

    It 'has sectors whose weights add up to one' {
        $sectors = foreach ($sector in -1..1) {
            Import-OpenQcdFlow "$data/openqcd/N1r1.ms.dat" Charge -SpatialExtent 8 -C 0.5 -Sector $sector
        }
        $sum = $sectors.Value | Measure-Object -Sum
        [Math]::Abs($sum.Sum - 1) | Should -BeLessThan 1e-12
    }

    It 'finds the scale of any objects with a time and an energy' {
        $slope = New-Obs 0.09, 0.11, 0.10, 0.12, 0.08 -Ensemble A
        $t0 = 1..8 | ForEach-Object { [pscustomobject]@{ Time = $_; Energy = $slope / $_ } } |
            Get-FlowScale -FitRange 2 -Reference 0.35
        ($t0 - 0.35 / $slope).IsZero() | Should -BeTrue
    }

    It 'writes lists of observables to BDIO, and nothing if a correlator is among them' {
        $weights = Import-OpenQcdWeight "$data/openqcd/*.ms1.dat"
        , $weights | Export-ObsBdio "$TestDrive/w.bdio"
        ((Import-ObsBdio "$TestDrive/w")[1] - $weights[1]).IsZero() | Should -BeTrue
        Get-ErrorId { $weights[0], (Import-Sfcf "$data/sfcf" -Wf 0) | Export-ObsBdio "$TestDrive/c.bdio" } |
            Should -Be WrongInput
        "$TestDrive/c.bdio" | Should -Not -Exist
    }
}

Describe 'Import-ObsArray' {
    It 'takes names and numbers in -Axes' {
        $sources = @{ Path = "$data/arrays/run.h5"; Ensemble = 'A'; Dataset = 'sources' }
        $count = (Import-ObsArray @sources -List).Shape[1]
        $sum = 0
        0..($count - 1) | ForEach-Object { $sum += (Import-ObsArray @sources -Axes configuration, $_, time)[2] }
        ($sum / $count - (Import-ObsArray @sources -Axes Configuration, average, time)[2]).IsZero() | Should -BeTrue
        Get-ErrorId { Import-ObsArray @sources -Axes configuration, 0.5, time } | Should -Be NotAnInteger
    }

    It 'lists the names, shapes and types' {
        Import-ObsArray "$data/arrays/run.h5" -List | Out-String | Should -Match 'pion/p0 +40 x 6 +float64'
    }
}

Describe 'Tab completion' {
    It 'offers <Expected> after <Line>' -ForEach @(
        @{ Line = 'Import-ObsArray DATA/arrays/run.h5 -Dataset pi'; Expected = 'pion/p0', 'pion/p1' }
        @{ Line = 'Import-ObsArray a.h5 -Axes configuration, av'; Expected = 'average' }
        @{ Line = 'Import-Hadrons FIXTURES/bundle.h5 -Group l'; Expected = 'leg', 'loop' }
        @{ Line = 'Import-Hadrons FIXTURES/bundle.h5 -Group ward -Field P'; Expected = 'PA0', 'PJ5q' }
        @{ Line = 'Import-Mesons DATA/openqcd/N1r1.mesons.dat -Name G'; Expected = 'G5 G5', 'G5 G0G5' }
        @{ Line = 'Import-OpenQcdRun a.dat -Name E'; Expected = 'ExpMinusDeltaH' }
    ) {
        $typed = $Line -creplace 'DATA(\S+)', "'$data`$1'"
        $typed = $typed -creplace 'FIXTURES(\S+)', "'$PSScriptRoot/../fixtures/hadrons`$1'"
        (TabExpansion2 $typed $typed.Length).CompletionMatches.ListItemText | Should -Be $Expected
    }
}

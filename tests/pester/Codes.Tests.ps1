BeforeAll {
    $data = (Resolve-Path "$PSScriptRoot/../../examples/data").Path
    function Get-ErrorId([scriptblock] $Run) {
        $ErrorActionPreference = 'Stop'
        try { $null = & $Run } catch { $_.FullyQualifiedErrorId -replace ',.*' }
    }
}

Describe 'Readers of lattice codes' {
    It 'joins piped files as replicas, with a list of configurations for each' {
        $weight = (Get-ChildItem "$data/openqcd/*.ms1.dat" | Import-OpenQcdWeight -Configuration (1..5), (2, 4, 6, 7, 9, 12))[0]
        $weight.Replicas.Name | Should -Be 'N1|r1', 'N1|r2'
        @($weight.Replicas)[1].Configurations | Should -Be 2, 4, 6, 7, 9, 12
    }

    It 'gives nothing if one replica is not found' {
        Import-OpenQcdWeight "$data/openqcd/N1r1.ms1.dat", "$data/openqcd/N1r3.ms1.dat" -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
    }

    It 'refuses a parameter that would be ignored' {
        Get-ErrorId { Import-OpenQcdFlow "$data/openqcd/N1r1.ms.dat" Energy -SpatialExtent 8 -Sector 0 } | Should -Be NotApplicable
        Get-ErrorId { Import-Hadrons "$data/hadrons" -Ensemble A -Index 0 -Diagram box } | Should -Be NotApplicable
        Get-ErrorId { Import-ObsBdio "$PSScriptRoot/../fixtures/bdio/written.bdio" -First 4 } | Should -Be NotApplicable
        Get-ErrorId { Import-OpenQcdFlow "$data/openqcd/N1r1.ms.dat" Coupling -C 0.35 } | Should -Be Unsupported
    }

    It 'has sectors whose weights add up to one' {
        $sum = -1..1 | ForEach-Object { (Import-OpenQcdFlow "$data/openqcd/N1r1.ms.dat" Charge -SpatialExtent 8 -C 0.5 -Sector $_).Value } | Measure-Object -Sum
        [Math]::Abs($sum.Sum - 1) | Should -BeLessThan 1e-12
    }

    It 'finds the scale of any objects with a time and an energy' {
        $slope = New-Obs 0.09, 0.11, 0.10, 0.12, 0.08 -Ensemble A
        $t0 = 1..8 | ForEach-Object { [pscustomobject]@{ Time = $_; Energy = $slope / $_ } } | Get-FlowScale -FitRange 2 -Reference 0.35
        ($t0 - 0.35 / $slope).IsZero() | Should -BeTrue
    }

    It 'writes lists of observables to BDIO, and nothing if a correlator is among them' {
        $weights = Import-OpenQcdWeight "$data/openqcd/*.ms1.dat"
        , $weights | Export-ObsBdio "$TestDrive/w.bdio"
        ((Import-ObsBdio "$TestDrive/w")[1] - $weights[1]).IsZero() | Should -BeTrue
        Get-ErrorId { $weights[0], (Import-Sfcf "$data/sfcf" -Wf 0) | Export-ObsBdio "$TestDrive/c.bdio" } | Should -Be WrongInput
        "$TestDrive/c.bdio" | Should -Not -Exist
    }
}

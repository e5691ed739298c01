BeforeAll {
    $a = New-Obs 1, 2, 3, 4, 5 -Ensemble A -Tag first
    $b = New-Obs 2, 4, 6, 8, 10 -Ensemble B
}

Describe 'JSON files' {
    BeforeEach { Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))) }
    AfterEach { Pop-Location }

    It 'writes <Name> as <File>, and finds it by the same name' -ForEach @(
        @{ Name = 'beta3.4'; File = 'beta3.4.json.gz'; FirstByte = 0x1f }
        @{ Name = 'r.json'; File = 'r.json'; FirstByte = 0x7b }
        @{ Name = 'r.json.gz'; File = 'r.json.gz'; FirstByte = 0x1f }
    ) {
        ($a | Export-ObsJson $Name -PassThru).Name | Should -Be $File
        Get-Content $File -AsByteStream -TotalCount 1 | Should -Be $FirstByte
        (Import-ObsJson $Name).Value | Should -Be 3
    }

    It 'gives one pipeline object for each that it got' {
        $a, @($a, $b), @(, $b) | Export-ObsJson r
        Import-ObsJson r | ForEach-Object { $_.GetType().Name } | Should -Be 'Obs', 'Obs[]', 'Obs[]'
    }

    It 'gives metadata with a description of any shape' {
        $a | Export-ObsJson r -Description ([pscustomobject]@{ beta = 3.4; runs = @(@{ id = 'r1' }, 2) })
        $metadata = Import-ObsJson r -Metadata
        $metadata.Who | Should -Be ([Environment]::UserName)
        $metadata.Date | Should -Match '^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d [+-]\d{4}$'
        $metadata.Description.Beta, $metadata.Description.runs[0].id, $metadata.Data[0].Tag |
            Should -Be 3.4, 'r1', 'first'
    }

    It 'keeps nested hashtables' {
        @{ run = [ordered]@{ beta = 3.4; masses = $a, $b } } | Export-ObsJson r
        $run = (Import-ObsJson r).run
        $run.beta, $run.masses[1].Value | Should -Be 3.4, 6
    }

    It 'converts whole documents, and the lines of one' {
        ($a | ConvertTo-ObsJson -Compress), ($b | ConvertTo-ObsJson) | ConvertFrom-ObsJson | ForEach-Object Value |
            Should -Be 3, 6
        $a, $b | Export-ObsJson r.json
        Get-Content r.json | ConvertFrom-ObsJson | ForEach-Object Value | Should -Be 3, 6
    }

    It 'writes nothing if one item is refused' {
        { $a, 'text' | Export-ObsJson r -ErrorAction Stop } | Should -Throw -ErrorId 'WrongInput,*'
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'keeps a fit and a complex correlator whole' {
        $corr = Import-ObsJson "$PSScriptRoot/../../examples/data/decay.json.gz"
        $fit = $corr | Invoke-CorrFit 'A*exp(-m*t)' -Range 9, 18
        $fit, (New-CObs $corr (2 * $corr)) | Export-ObsJson r
        $copy, $complex = Import-ObsJson r
        $copy | Out-String | Should -BeExactly ($fit | Out-String)
        ($copy.Evaluate(20) - $fit.Evaluate(20)).IsZero() | Should -BeTrue
        ($complex[3].Imaginary - 2 * $corr[3]).IsZero() | Should -BeTrue
    }

    It 'takes the parameters of a fit as a dictionary' {
        $corr = Import-ObsJson "$PSScriptRoot/../../examples/data/decay.json.gz"
        $fit = $corr | Invoke-CorrFit 'A*exp(-m*t)' -Range 9, 18
        $fit.Parameters | Export-ObsJson r
        (Import-ObsJson r).m.Value | Should -Be $fit['m'].Value
    }

    It 'reads the other files when one is damaged' {
        '{"obsdata":[' | Set-Content 1.json
        $b | Export-ObsJson 2.json
        (Import-ObsJson *.json -ErrorAction SilentlyContinue -ErrorVariable faults).Value | Should -Be 6
        $faults.FullyQualifiedErrorId | Should -BeLike 'Truncated,*'
    }
}

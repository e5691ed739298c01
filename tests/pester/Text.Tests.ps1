BeforeAll {
    $examples = "$PSScriptRoot/../../examples/data"
    $fixtures = "$PSScriptRoot/../fixtures"
}

Describe 'Import-ObsSample' {
    It 'gives the mean of each column, as Import-Csv sees it' {
        $plaq, $q = Import-ObsSample "$examples/run_r1.csv" -ConfigurationColumn cfg
        $mean = (Import-Csv "$examples/run_r1.csv" | Measure-Object Q -Average).Average
        $q.Tag | Should -BeExactly 'Q'
        [Math]::Abs($q.Value - $mean) | Should -BeLessThan 1e-12
    }

    It 'joins piped files as replicas' {
        $plaq = Get-ChildItem "$examples/run_r*.csv" | Import-ObsSample -Column 2 -Skip 10 -WarningAction Ignore
        $plaq.Replicas.Name | Should -Be 'run|r1', 'run|r2'
        $plaq.SampleCount | Should -Be 100
    }

    It 'takes every part of the format as a parameter' {
        $options = @{
            Delimiter = ';'; DecimalSeparator = ','; Encoding = 'latin1'; HeaderLine = 1; Quote = ''
            LineEnding = 'LF'; Compression = 'None'
        }
        $path = "$fixtures/text/semicolon-decimal-comma.csv"
        (Import-ObsSample $path -Column (2..3) @options -WarningAction Ignore).Tag | Should -Be 'plaq', 'Q'
    }

    It 'gives nothing if one replica is missing' {
        $paths = "$examples/run_r1.csv", "$examples/run_r3.csv"
        Import-ObsSample $paths -ErrorAction SilentlyContinue -ErrorVariable faults | Should -BeNullOrEmpty
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'PathNotFound*'
    }

    It 'says what to do with a folder' {
        { Import-ObsSample $examples -ErrorAction Stop } | Should -Throw '*-FilePerConfiguration*'
    }

    It 'warns of an incomplete last line' {
        Set-Content "$TestDrive/live.csv" ((Get-Content "$examples/run_r1.csv" -Raw) + '244,0.59') -NoNewline
        $plaq = Import-ObsSample "$TestDrive/live.csv" -Column plaq -WarningVariable warnings 3>$null
        $plaq.SampleCount | Should -Be 60
        "$warnings" | Should -BeLike '*line 62*'
    }
}

Describe 'Export-ObsXml' {
    It 'completes the name, and writes what Import-ObsXml reads back as <_>' -ForEach 'Dobs', 'Pobs' {
        $all = Import-ObsSample "$examples/run_r*.csv" -ConfigurationColumn cfg
        ($all | Export-ObsXml "$TestDrive/$_" -Format $_ -PassThru).Name | Should -Be "$_.xml.gz"
        $back = Import-ObsXml "$TestDrive/$_"
        $back.Tag | Should -Be 'plaq', 'Q'
        ($back[1] - $all[1]).IsZero() | Should -BeTrue
    }

    It 'writes nothing if an input is not an observable' {
        (New-Obs 1, 2, 3, 4, 6 -Ensemble A), 'text' | Export-ObsXml "$TestDrive/bad" -ErrorAction SilentlyContinue
        "$TestDrive/bad.xml.gz" | Should -Not -Exist
    }
}

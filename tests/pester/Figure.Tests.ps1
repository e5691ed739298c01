BeforeAll {
    $corr = Import-ObsJson "$PSScriptRoot/../../examples/data/decay.json.gz"

    # The plane 1 + 2u + 3v, whose three parameters are independent and have the error 0.1.
    $y = New-CovObs '-4.0(2)', '0.0(2)', '2.0(2)', '6.0(2)' -Name y
    $plane = Invoke-ObsFit @{ u = -1, 1, -1, 1; v = -1, -1, 1, 1 } $y 'c + p*u + q*v'

    function Get-Number([object[]] $Layers) {
        $Layers | Export-ObsFigure "$TestDrive/f.csv" -ErrorAction Stop
        Import-Csv "$TestDrive/f.csv"
    }

    function Get-SvgText([string] $Path) { ([xml](Get-Content $Path -Raw)).GetElementsByTagName('text').InnerText }
}

Describe 'Export-ObsFigure' {
    It 'writes points with the errors of both axes, however they are given' {
        $rows = Get-Number @(
            @{ X = New-CovObs '1.5(5)' -Name x; Y = $y[3] }
            @{ x = '1.5(5)'; y = '6.0(2)'; color = 'red'; open = $true; marker = 'square'; shift = 0.1 }
            [pscustomobject]@{ X = 1.5; XError = 0.5; Y = 6; YError = 0.2 })
        $rows | ForEach-Object { $_.X, $_.XError, $_.Y, $_.YError -join ' ' } | Should -Be (@('1.5 0.5 6 0.2') * 3)
    }

    It 'draws the band of <_> at a value of the other variable' -ForEach 'Fit', 'Average' {
        $end = (Get-Number @{ $_ = $plane; Variable = 'u'; At = @{ v = 2 }; Range = 0, $y[2] })[-1]
        [double] $end.X, [Math]::Round($end.Y, 6), [Math]::Round($end.YError, 6) | Should -Be 2, 11, 0.3
    }

    It 'writes correlators, bands and lines, with empty cells where a line has no place' {
        $rows = Get-Number @{ Y = $corr; Range = 3, 5 }, @{ Band = $y[3]; Range = 3, 5 }, @{ Vertical = 7, 8 },
            @{ Horizontal = 2; Panel = 'low' }
        $rows.X | Should -Be '3', '4', '5', '3', '5', '7', '8', ''
        [double] $rows[1].YError | Should -Be $corr[4].Error
        $rows[-1].Kind, $rows[-1].Y, $rows[-1].Panel, $rows[-2].Y | Should -Be 'Horizontal', '2', 'low', ''
    }

    It 'takes the slices of a correlator as X, as a data set of a fit does' {
        (Get-Number @{ X = 2, 7; Y = $corr }).Y.ForEach([double]) | Should -Be $corr[2].Value, $corr[7].Value
    }

    It 'picks a data set by its name' {
        $fit = Invoke-ObsFit -DataSet @(
            @{ Name = 'low'; X = 1, 2; Y = $y[0, 1]; Model = 'a' }
            @{ Name = 'high'; X = 3, 4; Y = $y[2, 3]; Model = 'b' })
        $start = (Get-Number @{ Fit = $fit; DataSet = 'high' })[0]
        $start.Label, $start.X, [Math]::Round($start.Y, 6) | Should -Be 'high', '3', 4
    }

    It 'keeps a label as text in the table' {
        $rows = Get-Number @{ X = 1; Y = 1; Label = "a,`"b`"`nc" }, @{ X = 1; Y = 1; Label = '=1+1' }
        $rows.Label | Should -Be "a,`"b`"`nc", "'=1+1"
    }

    It 'gives each panel its own labels' {
        @{ Y = $corr; YLabel = 'left' }, @{ Y = $corr; Panel = 2 }, @{ Panel = 2; Title = 'second' } |
            Export-ObsFigure "$TestDrive/f.svg" -YLabel usual
        (Get-SvgText "$TestDrive/f.svg") -match '^[a-z]{2,}$' | Should -Be 'left', 'usual', 'second'
    }

    It 'names the layer that says <Message>, and writes nothing' -ForEach @(
        @{ Layer = @{ X = 1; Y = 1; Lable = 'a' }; Message = "takes no 'Lable'" }
        @{ Layer = @{ X = 1, 2; Y = 1 }; Message = '1 values of y, but 2 of x' }
        @{ Layer = @{ X = 1; Y = $null }; Message = 'Y, item 1' }
        @{ Layer = @{ X = 1; Y = '1,5' }; Message = '1,5' }
        @{ Layer = @{ X = 1 }; Message = 'needs X and Y' }
        @{ Layer = @{ X = 1; Y = 1; Open = 'no' }; Message = 'Open must be' }
        @{ Layer = @{ Vertical = 1; Colour = 'bleu' }; Message = 'not a colour' }
        @{ Layer = @{ Vertical = 1; Legend = 'Left' }; Message = 'TopLeft' }
        @{ Layer = @{ Vertical = @() }; Message = 'Vertical is empty' }
        @{ Layer = 5; Message = 'must be a hashtable' }
    ) {
        { @{ Y = $corr }, $Layer | Export-ObsFigure "$TestDrive/no.png" -ErrorAction Stop } |
            Should -Throw "Layer 2*$Message*"
        "$TestDrive/no.png" | Should -Not -Exist
    }
}

Describe 'Warnings of the plots' {
    It 'name an unknown command, in a file and in the terminal' {
        $corr | Export-CorrPlot "$TestDrive/c.svg" -XLabel '$\alhpa$' -WarningVariable inFile 3>$null
        $null = $corr.WithTag('$\alhpa$') | Show-Corr -WarningVariable inTerminal 3>$null
        "$inFile", "$inTerminal" | Should -BeLike '*unknown command \alhpa*'
    }

    It 'say that a hard link is split' -Skip:(-not $IsLinux) {
        $writers = [ordered]@{
            'a.svg' = { $corr | Export-CorrPlot $args[0] }
            'a.csv' = { @{ Y = $corr } | Export-ObsFigure $args[0] }
            'a.html' = { $y[0] | Export-ObsReport $args[0] }
        }
        foreach ($name in $writers.Keys) {
            Set-Content "$TestDrive/$name" old
            $null = New-Item "$TestDrive/link-$name" -ItemType HardLink -Target "$TestDrive/$name"
            "$(& $writers[$name] "$TestDrive/$name" 3>&1)" | Should -BeLike '*hard link*'
        }
    }
}

Describe 'Export-FitPlot' {
    It 'leaves out the residuals and chi-square' {
        $plane.WithTag('plane') | Export-FitPlot "$TestDrive/p.svg" -Variable u -NoResiduals -NoChiSquare -Legend None
        (Get-SvgText "$TestDrive/p.svg") -match '[a-z]' | Should -Be 'plane', 'u'
    }

    It 'scans a derived value under the tags of the fits' {
        $plane.WithTag('one'), $plane.WithTag('two') |
            Export-FitPlot "$TestDrive/s.svg" -Value { $_.Evaluate(@{ u = 2; v = 2 }) }
        (Get-SvgText "$TestDrive/s.svg") -match 'one|two|average' | Should -Be 'one', 'two', 'average 11.00(30)'
    }
}

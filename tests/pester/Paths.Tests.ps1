BeforeDiscovery {
    $data = "$PSScriptRoot/../../examples/data"
    $corr = Import-ObsJson "$data/decay.json.gz"
    $row = [pscustomobject]@{ m = $corr[1] }
    $writers = @(
        @{ Name = 'Export-ObsJson'; Ending = 'json.gz'; Item = $corr }
        @{ Name = 'Export-ObsCsv'; Ending = 'csv'; Item = $row }
        @{ Name = 'Export-ObsSqlite'; Ending = 'sqlite'; Item = $row; Options = @{ Table = 't' } }
        @{ Name = 'Export-ObsXml'; Ending = 'xml.gz'; Item = $corr[1] }
        @{ Name = 'Export-ObsBdio'; Ending = 'bdio'; Item = $corr[1] }
        @{ Name = 'Export-ObsPlot'; Ending = 'svg'; Item = $corr[1] }
        @{ Name = 'Export-CorrPlot'; Ending = 'svg'; Item = $corr }
        @{ Name = 'Export-FitPlot'; Ending = 'svg'; Item = $corr | Invoke-CorrFit Exp 9, 18 }
        @{ Name = 'Export-ObsFigure'; Ending = 'csv'; Item = @{ Y = $corr } }
        @{ Name = 'Export-ObsReport'; Ending = 'html'; Item = New-CovObs '1.0(1)' -Name x }
    )
    $readers = @(
        $writers[0..4] | ForEach-Object { @{ Name = $_.Name -replace 'Export', 'Import'; Writer = $_; Options = $_.Options } }
        @{ Name = 'Import-ObsSample'; Files = 'run_r*.csv'; Options = @{ Column = 'plaq'; ConfigurationColumn = 'cfg' } }
        @{ Name = 'Import-Hadrons'; Files = 'hadrons/*.h5'; Options = @{ Ensemble = 'A'; Index = 1 } }
        @{ Name = 'Import-Mesons'; Files = 'openqcd/*.mesons.dat' }
        @{ Name = 'Import-ObsArray'; Files = 'arrays/*.npy' }
        @{ Name = 'Import-OpenQcdRun'; Files = 'openqcd/N1r1.dat' }
        @{ Name = 'Import-OpenQcdFlow'; Files = 'openqcd/*.ms.dat'; Options = @{ Observable = 'Energy'; SpatialExtent = 8 } }
        @{ Name = 'Import-OpenQcdPbp'; Files = 'openqcd/*.pbp.dat' }
        @{ Name = 'Import-OpenQcdWeight'; Files = 'openqcd/*.ms1.dat' }
        @{ Name = 'Import-OpenQcdXsf'; Files = 'openqcd/*xsf*'; Options = @{ Name = 'gA' } }
        @{ Name = 'Import-Sfcf'; Files = 'sfcf/*.f_A'; Options = @{ Name = 'f_A'; Wf = 0 } }
    )
}

Describe 'Paths' {
    BeforeAll { . "$PSScriptRoot/Support.ps1" }

    # The process stays where it was, so only PowerShell's location leads here.
    BeforeEach {
        Push-Location (New-Item -ItemType Directory "$TestDrive/$([guid]::NewGuid())")
        $null = [IO.Directory]::CreateDirectory("$PWD/ü [1]")
        $more = $_.Options ?? @{}
    }
    AfterEach { Pop-Location }

    It 'are tested here for every reader and writer' -ForEach @{ Tested = $readers.Name + $writers.Name } {
        $Tested | Sort-Object | Should -Be ((Get-Command -Module pyerrors -Verb Import, Export).Name | Sort-Object)
    }

    It '<Name> takes wildcards, literal names, drives and piped files' -ForEach $readers {
        if ($Writer) { $Writer.Item | & $Writer.Name "a.$($Writer.Ending)" @more } else { Copy-Item "$exampleData/$Files" . }
        $names = (Get-ChildItem -File).Name
        $names | ForEach-Object { [IO.File]::Copy("$PWD/$_", "$PWD/ü [1]/$_") }
        $null = New-PSDrive Here FileSystem $PWD
        function Read { ($input | ForEach-Object { "$_" }) -join '|' }

        $expected = & $Name $names.ForEach{ "$PWD/$_" } @more | Read
        $expected | Should -Not -BeNullOrEmpty
        & $Name *.* @more | Read | Should -Be $expected
        & $Name Here:/*.* @more | Read | Should -Be $expected
        & $Name 'ü*/*.*' @more | Read | Should -Be $expected
        & $Name -LiteralPath $names.ForEach{ "ü [1]/$_" } @more | Read | Should -Be $expected
        Get-ChildItem -LiteralPath 'ü [1]' | & $Name @more | Read | Should -Be $expected
        $names | & $Name @more | Read | Should -Be $expected
    }

    It '<Name> reports each missing file as an error that does not end the pipeline' -ForEach $readers {
        'nothing.x', 'none*' | & $Name @more -ErrorAction SilentlyContinue -ErrorVariable problems | Should -BeNullOrEmpty
        $problems.FullyQualifiedErrorId -replace ',.*' | Should -Be PathNotFound, PathNotFound
        $problems.TargetObject | Should -Be 'nothing.x', 'none*'
        { & $Name -LiteralPath '*' @more -ErrorAction Stop } | Should -Throw -ErrorId 'PathNotFound*'
        { & $Name Env:PATH @more -ErrorAction Stop } | Should -Throw -ErrorId 'NotAFile*'
    }

    It '<Name> obeys -LiteralPath, -PassThru, -WhatIf, -NoClobber and -Force' -ForEach $writers {
        $path = "ü [1]/a[2].$Ending"
        $Item | & $Name -LiteralPath $path @more -WhatIf
        Get-ChildItem -Recurse -File -Force | Should -BeNullOrEmpty

        $file = $Item | & $Name -LiteralPath $path @more -PassThru
        $file.FullName | Should -Be (Join-Path $PWD $path)
        $hash = (Get-FileHash -LiteralPath $path).Hash
        { $Item | & $Name -LiteralPath $path @more -NoClobber -ErrorAction Stop } | Should -Throw '*exists*'
        $file.IsReadOnly = $true
        { $Item | & $Name -LiteralPath $path @more -ErrorAction Stop } | Should -Throw -ErrorId 'AccessDenied*'
        (Get-FileHash -LiteralPath $path).Hash | Should -Be $hash

        $file.LastWriteTime = '2001-01-01'
        $Item | & $Name "ü*/*.$Ending" @more -Force | Should -BeNullOrEmpty
        (Get-ChildItem -Recurse -File -Force).LastWriteTime.Year | Should -BeGreaterThan 2001

        { $Item | & $Name "new/a.$Ending" @more -ErrorAction Stop } | Should -Throw '*folder does not exist*'
        $Item | & $Name "new/a.$Ending" @more -Force
        "new/a.$Ending" | Should -Exist
        { $Item | & $Name "*/*.$Ending" @more } | Should -Throw -ErrorId 'AmbiguousPath*'
    }

    It '<Name> writes nothing after a failure upstream' -ForEach $writers {
        { & { $Item; throw 'upstream' } | & $Name "a.$Ending" @more } | Should -Throw upstream
        Get-ChildItem -File -Force | Should -BeNullOrEmpty
    }
}

Describe 'One bad item in a pipeline' {
    BeforeAll { $file = "$PSScriptRoot/../../examples/data/decay.json.gz" }

    It 'is a non-terminating error of <_>, and the others are processed' -ForEach 'Get-EffectiveMass', 'Get-CorrDerivative', 'Invoke-GammaMethod' {
        $corr = Import-ObsJson $file
        $corr, 'text', $corr | & $_ -ErrorAction SilentlyContinue -ErrorVariable problems | Should -HaveCount 2
        $problems.TargetObject | Should -Be text
    }

    It 'does not keep a reader from the other files' {
        Set-Content "$TestDrive/bad.json" '{'
        $file, "$TestDrive/bad.json", $file | Import-ObsJson -ErrorAction SilentlyContinue -ErrorVariable problems | Should -HaveCount 2
        $problems | Should -HaveCount 1
    }
}

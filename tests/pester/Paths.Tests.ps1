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
        foreach ($writer in $writers[0..4]) {
            @{ Name = $writer.Name -replace 'Export', 'Import'; Writer = $writer; Options = $writer.Options }
        }
        @{
            Name = 'Import-ObsSample'
            Files = 'run_r*.csv'
            Options = @{ Column = 'plaq'; ConfigurationColumn = 'cfg' }
        }
        @{ Name = 'Import-Hadrons'; Files = 'hadrons/*.h5'; Options = @{ Ensemble = 'A'; Index = 1 } }
        @{ Name = 'Import-Mesons'; Files = 'openqcd/*.mesons.dat' }
        @{ Name = 'Import-ObsArray'; Files = 'arrays/*.npy' }
        @{ Name = 'Import-OpenQcdRun'; Files = 'openqcd/N1r1.dat' }
        @{
            Name = 'Import-OpenQcdFlow'
            Files = 'openqcd/*.ms.dat'
            Options = @{ Observable = 'Energy'; SpatialExtent = 8 }
        }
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
        if ($Writer) { $Writer.Item | & $Writer.Name "a.$($Writer.Ending)" @more }
        else { Copy-Item "$exampleData/$Files" . }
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
        $output = 'nothing.x', 'none*' | & $Name @more -ErrorAction SilentlyContinue -ErrorVariable problems
        $output | Should -BeNullOrEmpty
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

Describe 'On a shared Linux machine, <Name>' -ForEach $writers -Skip:(-not $IsLinux) {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        $file = "t.$Ending"
        $more = $Options ?? @{}
        function Save([string] $Path) { $Item | & $Name $Path @more -Force }
    }
    BeforeEach { Push-Location (New-Item -ItemType Directory "$TestDrive/$([guid]::NewGuid())") }
    AfterEach { Pop-Location }

    It 'follows links as the system does' {
        $null = New-Item -ItemType Directory scratch/run
        Set-Content $file unrelated
        ln -s "../$file" "scratch/run/latest.$Ending"
        ln -s scratch/run run
        foreach ($path in "run/latest.$Ending", "run/../$file") {
            Save $path 3>$null
            Get-Content $file | Should -Be unrelated
            (Get-Item "scratch/$file").Length | Should -BeGreaterThan 100
            Remove-Item "scratch/$file"
        }
    }

    It 'keeps owner, group and mode' -Skip:([Environment]::UserName -ne 'root') {
        Save $file
        chown 2001:3000 $file
        chmod 660 $file
        Save $file 3>&1 | Should -BeNullOrEmpty
        stat -c '%u:%g %a' $file | Should -Be '2001:3000 660'
    }

    # A database is changed in place, and cannot be a stream.
    if ($Ending -eq 'sqlite') { return }

    It 'warns when it splits a hard link' {
        Set-Content $file old
        ln $file twin
        Save $file 3>&1 | Should -BeLike '*one of 2 hard links*'
        Get-Content twin | Should -Be old
    }

    It 'writes into a FIFO' {
        mkfifo $file
        $reader = [Diagnostics.Process]::Start('cp', [string[]]("$PWD/$file", "$PWD/received"))
        try {
            Save $file
            $reader.WaitForExit(60000) | Should -BeTrue
        }
        finally { $reader.Kill() }
        stat -c %F $file | Should -Be fifo
        (Get-Item received).Length | Should -BeGreaterThan 100
    }
}

Describe 'A user who may not give files away' -Skip:(-not $IsLinux -or [Environment]::UserName -ne 'root') {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"

        # User 65534 is known and is not in group 3000. User 2001 is unknown, and so counts as a member.
        $owners = @{ member = '2001:3000'; outsider = '65534:3000'; foreign = '0:3001' }
        foreach ($name in $owners.Keys) {
            Set-Content "$TestDrive/$name.json" old
            chown $owners[$name] "$TestDrive/$name.json"
            chmod 660 "$TestDrive/$name.json"
        }
        $exports = "Import-Module '$manifest'; " + {
            foreach ($file in Get-ChildItem -Name) {
                $warnings = New-CovObs 1 -Error 0.1 -Name x | Export-ObsJson $file 3>&1
                "$file $(stat -c '%u:%g %a' $file) $warnings"
            }
        }

        # Without this one right, root is an ordinary member of group 3000 in what follows.
        $ordinary = 'setpriv', '--groups=3000', '--bounding-set=-chown', '--inh-caps=-chown'
        $foreign, $member, $outsider = Receive-Pwsh (Start-Pwsh $exports -Through $ordinary)
    }

    It 'does not replace a file that is closed to them' {
        Set-Content "$TestDrive/private.json" old
        chown 2001:3000 "$TestDrive/private.json"
        chmod 600 "$TestDrive/private.json"
        $export = "Import-Module '$manifest'; " + {
            try { New-CovObs 1 -Error 0.1 -Name x | Export-ObsJson private.json -ErrorAction Stop } catch { "$_" }
        }
        $rights = '-dac_override,-dac_read_search'
        $bound = 'setpriv', "--bounding-set=$rights", "--inh-caps=$rights"
        Receive-Pwsh (Start-Pwsh $export -Through $bound) | Should -BeLike '*read-only*-Force*'
        Get-Content "$TestDrive/private.json" | Should -Be old
    }

    It 'keeps the group and the mode' { $member.Trim() | Should -Be 'member.json 0:3000 660' }

    It 'is warned when the old owner loses access' {
        $outsider | Should -BeLike 'outsider.json 0:3000 660 *user 65534, has lost access*'
    }

    It 'is warned when the group is lost, whose rights do not pass to another' {
        $foreign | Should -BeLike 'foreign.json 0:0 600 *group 3001 could not be kept*'
    }
}

Describe 'One bad item in a pipeline' {
    BeforeAll { $file = "$PSScriptRoot/../../examples/data/decay.json.gz" }

    It 'is a non-terminating error of <_>, and the others are processed' -ForEach @(
        'Get-EffectiveMass', 'Get-CorrDerivative', 'Invoke-GammaMethod'
    ) {
        $corr = Import-ObsJson $file
        $corr, 'text', $corr | & $_ -ErrorAction SilentlyContinue -ErrorVariable problems | Should -HaveCount 2
        $problems.TargetObject | Should -Be text
    }

    It 'does not keep a reader from the other files' {
        Set-Content "$TestDrive/bad.json" '{'
        $files = $file, "$TestDrive/bad.json", $file
        $files | Import-ObsJson -ErrorAction SilentlyContinue -ErrorVariable problems | Should -HaveCount 2
        $problems | Should -HaveCount 1
    }
}

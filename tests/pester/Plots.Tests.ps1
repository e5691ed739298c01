BeforeDiscovery {
    $PSNativeCommandUseErrorActionPreference = $false
    $canHideFonts = $IsLinux -and (sh -c 'unshare -rm mount -t tmpfs none /usr/share/fonts 2>/dev/null && echo yes') -eq 'yes'
}

BeforeAll {
    $data = (Resolve-Path "$PSScriptRoot/../../examples/data/decay.json.gz").Path
    $corr = Import-ObsJson $data
    $random = [Random]::new(1)
    $healthy = 1..1000 | ForEach-Object { $random.NextDouble() } | New-Obs -Ensemble A -Tag good
    $drifting = 1..200 | New-Obs -Ensemble B

    function Get-SvgText([string] $Path) { ([xml](Get-Content $Path -Raw)).GetElementsByTagName('text').InnerText }

    # Runs code in a new process that has the module and $corr, through a wrapping command if one is given.
    function Invoke-Fresh([string] $Code, [string[]] $Wrapper = @()) {
        $pwsh = [Environment]::ProcessPath
        $program, $rest = $Wrapper + $pwsh + @(if ($pwsh -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" }) + '-NoProfile', '-Command'
        & $program @rest "Import-Module '$((Get-Module pyerrors).ModuleBase)/pyerrors.psd1'; `$corr = Import-ObsJson '$data'; $Code"
    }
}

Describe 'Test-Obs' {
    It 'gives one Boolean for the whole input with -Quiet' {
        $healthy, $healthy | Test-Obs -Quiet | Should -BeExactly $true
        $drifting, $healthy | Test-Obs -Quiet | Should -BeExactly $false
    }

    It 'does not pass input that it could not check' {
        @() | Test-Obs -Quiet | Should -BeFalse
        $healthy, $null | Test-Obs -Quiet -ErrorAction SilentlyContinue -ErrorVariable faults | Should -BeFalse
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'NullOperand*'
    }

    It 'names the rows of a dictionary by their keys, and skips its settings' {
        (@{ beta = 3.4; run = @{ q = $drifting } } | Test-Obs).Tag | Select-Object -Unique | Should -Be 'run/q'
    }

    It 'shows the advice in its table' {
        $drifting | Test-Obs | Out-String -Width 200 | Should -Match 'Length +False .*The history is only'
    }
}

Describe 'Figures' {
    It 'draws -Kind <_>' -ForEach 'Rho', 'TauInt', 'History', 'Histogram', 'Replicas', 'Budget', 'Correlation', 'Values' {
        $healthy | Export-ObsPlot "$TestDrive/o.svg" -Kind $_
        (Get-SvgText "$TestDrive/o.svg") -match 'good' | Should -Not -BeNullOrEmpty
    }

    It 'takes several ranges of one correlator as a scan' {
        8..11 | ForEach-Object { $corr | Invoke-CorrFit Exp -Range $_, 20 } | Export-FitPlot "$TestDrive/scan.svg"
        Get-SvgText "$TestDrive/scan.svg" | Should -Contain 'weight'
    }

    It 'labels correlators by their keys, and takes ranges with negative ends' {
        @{ kaon = $corr } | Export-CorrPlot "$TestDrive/c.svg" -XRange (2..9) -YRange -4, 4
        Get-SvgText "$TestDrive/c.svg" | Should -Contain 'kaon'
        Get-SvgText "$TestDrive/c.svg" | Should -Contain '−4'
    }

    It 'refuses another extension, and leaves an old file alone after a fault' {
        { $corr | Export-CorrPlot "$TestDrive/c.jpg" } | Should -Throw -ErrorId 'UnknownFormat*'
        Set-Content "$TestDrive/old.png" old
        { $corr | Export-CorrPlot "$TestDrive/old.png" -YRange 2, 1 -ErrorAction Stop } | Should -Throw -ErrorId 'BadPlotOption*'
        Get-Content "$TestDrive/old.png" | Should -Be old
    }

    # Skia reads /usr/share/fonts whatever fontconfig says, so that folder is emptied too, for the one process.
    It 'gives the same files, Greek letters included, on a machine without fonts' -Skip:(-not $canHideFonts) {
        $code = "foreach (`$kind in 'png', 'svg', 'pdf') {{ `$corr | Export-CorrPlot ('$TestDrive/{0}.' + `$kind) -Title ([char]{1}) }}"
        & ([scriptblock]::Create(($code -f 'usual', 0x3c0)))
        & ([scriptblock]::Create(($code -f 'other', 0x3c4)))
        Set-Content "$TestDrive/fonts.conf" '<fontconfig></fontconfig>'
        $hidden = 'unshare', '-rm', 'sh', '-c', 'mount -t tmpfs none /usr/share/fonts && exec env "$@"', 'sh', "FONTCONFIG_FILE=$TestDrive/fonts.conf"
        Invoke-Fresh (($code -f 'bare', 0x3c0) + "; (-join [SkiaSharp.SKFontManager]::Default.FontFamilies).Length") $hidden | Should -Be 0
        foreach ($kind in 'png', 'svg', 'pdf') {
            (Get-FileHash "$TestDrive/bare.$kind").Hash | Should -Be (Get-FileHash "$TestDrive/usual.$kind").Hash
            (Get-FileHash "$TestDrive/bare.$kind").Hash | Should -Not -Be (Get-FileHash "$TestDrive/other.$kind").Hash
        }
    }

    It 'loads no plotting assembly for a check, and no graphics for the terminal' {
        $list = "[AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -match 'Plot|Skia' -join ','"
        Invoke-Fresh "`$null = `$corr | Test-Obs; $list; `$null = `$corr | Show-Corr; $list" | Should -Be '', 'Pyerrors.Plotting'
    }
}

Describe 'Drawings in the terminal' {
    BeforeEach { $rendering, $noColour = $PSStyle.OutputRendering, $env:NO_COLOR }
    AfterEach { $PSStyle.OutputRendering, $env:NO_COLOR = $rendering, $noColour }

    It 'have colours where they are wanted, but never with NO_COLOR' {
        $PSStyle.OutputRendering, $env:NO_COLOR = 'Ansi', $null
        -join ($corr | Show-Corr) | Should -Match "`e\["
        $env:NO_COLOR = '1'
        -join (($corr | Show-Corr) + ($healthy | Show-Obs)) | Should -Not -Match "`e"
    }

    It 'show the history and the autocorrelation of each ensemble within the width' {
        $PSStyle.OutputRendering = 'PlainText'
        $lines = $healthy + $drifting | Show-Obs -Width 60 -Height 10
        $lines.Count | Should -Be 40
        ($lines | Measure-Object Length -Maximum).Maximum | Should -Be 60
    }
}

Describe 'Export-ObsReport' {
    It 'takes results, notes and source files, and lists a null as undefined' {
        'night run', [pscustomobject]@{ mass = $healthy; lost = $null }, ($corr | Invoke-CorrFit Exp -Range 10, 20) | Export-ObsReport "$TestDrive/night" -Source $data
        $page = Get-Content "$TestDrive/night.html" -Raw
        foreach ($text in 'night run', 'mass: good', "$healthy", 'undefined', 'The fit and its residuals', (Get-FileHash $data).Hash.ToLower()) {
            $page.Contains($text) | Should -BeTrue -Because "the page names '$text'"
        }
    }

    It 'refuses a source that is not there before any work is done' {
        { $healthy | Export-ObsReport "$TestDrive/r.html" -Source "$TestDrive/none*.dat" } | Should -Throw -ErrorId 'PathNotFound*'
    }
}

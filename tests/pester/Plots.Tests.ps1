BeforeDiscovery {
    $PSNativeCommandUseErrorActionPreference = $false
    $trial = 'unshare -rm mount -t tmpfs none /usr/share/fonts 2>/dev/null && echo yes'
    $canHideFonts = $IsLinux -and (sh -c $trial) -eq 'yes'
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
        $entry = @(if ($pwsh -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" })
        $program, $rest = $Wrapper + $pwsh + $entry + '-NoProfile', '-Command'
        $manifest = "$((Get-Module pyerrors).ModuleBase)/pyerrors.psd1"
        & $program @rest "Import-Module '$manifest'; `$corr = Import-ObsJson '$data'; $Code"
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
    It 'draws -Kind <_>' -ForEach @(
        'Rho', 'TauInt', 'History', 'Histogram', 'Replicas', 'Budget', 'Correlation', 'Values'
    ) {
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
        { $corr | Export-CorrPlot "$TestDrive/old.png" -YRange 2, 1 -ErrorAction Stop } |
            Should -Throw -ErrorId 'BadPlotOption*'
        Get-Content "$TestDrive/old.png" | Should -Be old
    }

    # Skia reads /usr/share/fonts whatever fontconfig says, so that folder is emptied too, for the one process.
    It 'gives the same files, Greek letters included, on a machine without fonts' -Skip:(-not $canHideFonts) {
        function Get-Code($Name, $Letter) {
            $options = "-Title ([char] $Letter) -XLabel '`$m_\pi \mathcal{O}`$'"
            "'png', 'svg', 'pdf' | ForEach-Object { `$corr | Export-CorrPlot ('$TestDrive/$Name.' + `$_) $options }"
        }
        & ([scriptblock]::Create((Get-Code usual 0x3c0)))
        & ([scriptblock]::Create((Get-Code other 0x3c4)))
        Set-Content "$TestDrive/fonts.conf" '<fontconfig></fontconfig>'
        $mount = 'mount -t tmpfs none /usr/share/fonts && exec env "$@"'
        $hidden = 'unshare', '-rm', 'sh', '-c', $mount, 'sh', "FONTCONFIG_FILE=$TestDrive/fonts.conf"
        $skia = "([AppDomain]::CurrentDomain.GetAssemblies() -match '^SkiaSharp,')[0]"
        $countFonts = "(-join $skia.GetType('SkiaSharp.SKFontManager')::Default.FontFamilies).Length"
        Invoke-Fresh "$(Get-Code bare 0x3c0); $countFonts" $hidden | Should -Be 0
        foreach ($kind in 'png', 'svg', 'pdf') {
            $bare = (Get-FileHash "$TestDrive/bare.$kind").Hash
            $bare | Should -Be (Get-FileHash "$TestDrive/usual.$kind").Hash
            $bare | Should -Not -Be (Get-FileHash "$TestDrive/other.$kind").Hash
        }
    }

    It 'loads no plotting assembly for a check, and no graphics for the terminal' {
        $list = "[AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -match 'Plot|Skia' -join ','"
        Invoke-Fresh "`$null = `$corr | Test-Obs; $list; `$null = `$corr | Show-Corr; $list" |
            Should -Be '', 'Pyerrors.Plotting'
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
        $fit = $corr | Invoke-CorrFit Exp -Range 10, 20
        'night run', [pscustomobject]@{ mass = $healthy; lost = $null }, $fit |
            Export-ObsReport "$TestDrive/night" -Source $data
        $page = Get-Content "$TestDrive/night.html" -Raw
        $hash = (Get-FileHash $data).Hash.ToLower()
        foreach ($text in 'night run', 'mass: good', "$healthy", 'undefined', 'The fit and its residuals', $hash) {
            $page.Contains($text) | Should -BeTrue -Because "the page names '$text'"
        }
    }

    It 'repeats the warnings of a fit' {
        $y = New-CovObs '1.0(1)', '2.1(1)', '2.9(1)' -Name y
        $shared = New-CovObs '1.0(5)' -Name guess
        $fit = Invoke-ObsFit 1, 2, 3 $y 'c + s*x' -Prior @{ c = $shared; s = $shared } -WarningVariable said 3>$null
        $fit | Export-ObsReport "$TestDrive/fit.html"
        $page = [Net.WebUtility]::HtmlDecode((Get-Content "$TestDrive/fit.html" -Raw))
        $page.Contains($said[0].Message) | Should -BeTrue
    }

    It 'refuses a source that is not there before any work is done' {
        { $healthy | Export-ObsReport "$TestDrive/r.html" -Source "$TestDrive/none*.dat" } |
            Should -Throw -ErrorId 'PathNotFound*'
    }
}

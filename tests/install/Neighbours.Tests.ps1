BeforeDiscovery {
    $builds = @(
        @{ Build = 'precompiled'; Folder = 'artifacts/pyerrors' }
        @{ Build = 'portable'; Folder = 'artifacts/portable/pyerrors' }
    )
}

BeforeAll {
    . "$PSScriptRoot/../pester/Support.ps1"
    $neighbour = "$TestDrive/neighbour"
    $options = '--use-current-runtime', '--no-self-contained', '--verbosity', 'quiet'
    dotnet publish "$PSScriptRoot/neighbour" --output $neighbour @options | Out-Host

    $theirs = "Import-Module '$neighbour/Neighbour.dll'; " + {
        [Neighbour.Libraries]::Numerics()
        [Neighbour.Libraries]::Database()
        [Neighbour.Libraries]::Drawing()
    }
    $theirsAlone = Receive-Pwsh (Start-Pwsh $theirs)

    # Between them, these use every library that the module ships.
    $analysis = "`$data = '$exampleData'; " + {
        $WarningPreference = 'SilentlyContinue'
        $corr = Import-ObsJson "$data/matrix.json.gz" | Invoke-Gevp -T0 2 | Select-Object -First 1
        $fit = $corr | Invoke-CorrFit Exp 4, 9 -Correlated
        $corr | Export-CorrPlot mass.png
        @{ m = $fit['E0'] } | Export-ObsSqlite results.db masses -Force
        $slow = New-PseudoObs 1 -Error 0.1 -Ensemble A -SampleCount 50000 -TauInt 300 -Seed 1
        $results = @(
            (Import-ObsSqlite results.db masses).m
            (Import-ObsSqlite results.db -Query 'SELECT sqlite_version() AS v').v
            $fit.PValue
            $slow.Error
            (Import-Hadrons "$data/hadrons/*.h5" -Ensemble A -Index 1)[1]
            Import-ObsSample "$data/run_r*.csv" -Column plaq
            (Get-FileHash mass.png).Hash
        )
        "$results"
    }
}

Describe 'The <Build> module' -ForEach $builds {
    BeforeAll {
        $ours = "Import-Module '$root/$Folder/pyerrors.psd1'; $analysis"
        $oursAlone = Receive-Pwsh (Start-Pwsh $ours)
    }

    It 'is tested against older libraries than its own' {
        $theirsAlone[0] | Should -Be 'MathNet 4.15: 4! = 24'
        $theirsAlone[1] | Should -BeLike 'Sqlite 8.0: native 3.*'
        $theirsAlone[2] | Should -BeLike 'Skia 2.88: native 88.*, #ffff0000'
    }

    It 'works after a module that has them, which goes on working' {
        Receive-Pwsh (Start-Pwsh "$theirs; $ours; $theirs") | Should -Be ($theirsAlone + $oursAlone + $theirsAlone)
    }

    It 'leaves room for such a module, and goes on working' {
        Receive-Pwsh (Start-Pwsh "$ours; $theirs; $ours") | Should -Be @($oursAlone; $theirsAlone; $oursAlone)
    }

    # The runtime hands out whatever is loaded, if that is not older than what was asked for.
    It 'takes no library from another module that has the same versions' {
        $copies = New-Item -ItemType Directory "$TestDrive/copies of $Build"
        Copy-Item "$root/$Folder/*.dll" $copies -Exclude Pyerrors*
        $preload = "foreach (`$file in Get-ChildItem '$copies') { `$null = [Reflection.Assembly]::LoadFrom(`$file) }"
        $census = {
            $context = [Runtime.Loader.AssemblyLoadContext]::All | Where-Object Name -EQ pyerrors
            $context.Assemblies.GetName().Name
        }

        $result, $private = Receive-Pwsh (Start-Pwsh "$preload; $ours; $census")
        $result | Should -Be $oursAlone
        foreach ($name in 'MathNet.Numerics', 'Microsoft.Data.Sqlite', 'SkiaSharp', 'ScottPlot', 'FftFlat') {
            $private | Should -Contain $name
        }
    }
}

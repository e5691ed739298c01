BeforeAll {
    . "$PSScriptRoot/../pester/Support.ps1"
    $corr = Import-ObsJson "$exampleData/decay.json.gz"
    $plateau = $corr | Get-EffectiveMass | Get-Plateau 9, 18

    # A user whose home is empty, who works in another empty folder.
    function New-User([string] $Name) {
        $folder = "$TestDrive/$Name"
        $null = New-Item -ItemType Directory "$folder/work", "$folder/.local/share"
        $environment = @{
            HOME = $folder
            XDG_DATA_HOME = "$folder/.local/share"
            XDG_CONFIG_HOME = "$folder/config"
            XDG_CACHE_HOME = "$folder/cache"
            PSModulePath = ''
        }
        @{ Folder = "$folder/work"; Environment = $environment }
    }

    function Assert-Usable([hashtable] $User) {
        $place, $mass, $help = Receive-Pwsh (Start-Pwsh @User ("`$file = '$exampleData/decay.json.gz'; " + {
            Import-Module pyerrors
            (Get-Module pyerrors).ModuleBase
            $effective = Import-ObsJson $file | Get-EffectiveMass
            $effective | Export-CorrPlot mass.png
            [pscustomobject]@{ m = $effective | Get-Plateau 9, 18 } | Export-ObsSqlite results.db masses
            $stored = (Import-ObsSqlite results.db masses).m
            (Start-Job { $using:stored | Invoke-ObsFormula x } | Receive-Job -Wait).ToString()
            (Get-Help New-Obs).examples.example.code.Count
        }))
        $place | Should -BeLike "$($User.Environment.XDG_DATA_HOME)/powershell/Modules/pyerrors/*"
        $mass | Should -Be "$plateau"
        [int]$help | Should -BeGreaterThan 0
        Get-Content "$($User.Folder)/mass.png" -AsByteStream -TotalCount 4 | Should -Be 0x89, 0x50, 0x4e, 0x47
    }
}

# Elsewhere the environment does not move the user's folders, so these would install for the real user.
Describe 'Installing' -Skip:(-not $IsLinux) {
    It 'with Install-PSResource gives a module that analyses, plots and writes SQLite' {
        $user = New-User packaged
        $register = "Register-PSResourceRepository local -Uri '$root/artifacts/repository' -Trusted"
        Receive-Pwsh (Start-Pwsh @user "$register; Install-PSResource pyerrors -Repository local")
        Assert-Usable $user
    }

    It 'with the task install does so too, also over an earlier copy' {
        $user = New-User built
        1, 2 | ForEach-Object { Receive-Pwsh (Start-Pwsh @user "& '$root/build.ps1' install -NoBuild") }
        Get-ChildItem "$($user.Environment.XDG_DATA_HOME)/powershell/Modules/pyerrors" | Should -HaveCount 1
        Assert-Usable $user
    }
}

Describe 'The package' {
    BeforeAll {
        $package = "$TestDrive/package"
        [IO.Compression.ZipFile]::ExtractToDirectory((Get-Item "$root/artifacts/repository/*.nupkg"), $package)
    }

    It 'has every native library for <_>' -ForEach @(
        'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64', 'win-arm64'
    ) {
        $ending = @{ linux = 'so'; osx = 'dylib'; win = 'dll' }[$_.Split('-')[0]]
        $names = (Get-ChildItem "$package/$_").Name -replace '^lib' | Sort-Object
        $names | Should -Be "e_sqlite3.$ending", "HarfBuzzSharp.$ending", "SkiaSharp.$ending"
    }

    It 'has only assemblies that load on any processor' {
        foreach ($file in Get-ChildItem "$package/*.dll") {
            $reader = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
            try { $headers = $reader.PEHeaders }
            finally { $reader.Dispose() }
            $flags = $headers.CorHeader.Flags -band 'ILOnly, Requires32Bit'
            "$($headers.CoffHeader.Machine) $flags" | Should -Be 'I386 ILOnly' -Because $file.Name
        }
    }

    It 'has a notice for every library of others' {
        $notices = Get-Content "$package/THIRD-PARTY-NOTICES.md" -Raw
        $libraries = (Get-ChildItem $package -Recurse -Filter *.dll).BaseName -notlike 'Pyerrors*'
        $libraries | ForEach-Object { $notices | Should -Match "``$_``" }
        foreach ($name in 'LICENSE', 'LICENSE-DejaVu.txt', 'THIRD-PARTY-NOTICES-Skia.txt') {
            "$package/$name" | Should -Exist
        }
    }
}

Describe 'The C# example' {
    It 'builds from the NuGet packages and gives the numbers of the module' {
        $project = "$TestDrive/csharp"
        Copy-Item "$root/examples/csharp" $project -Recurse

        # Packages go to a folder of their own, so no stale copy of ours is used or left.
        (Get-Content "$project/nuget.config") -replace '\.\./\.\.', $root | Set-Content "$project/nuget.config"
        $files = "$exampleData/decay.json.gz", "$TestDrive/mass.json.gz"
        $lines = dotnet run --project $project "--property:RestorePackagesPath=$TestDrive/packages" -- @files

        $mass = 197.327 * ($corr | Invoke-CorrFit Exp 9, 18)['E0'] / (New-CovObs '0.0877(19)' -Name 'a in fm')
        $lines | Should -Contain "plateau: $plateau"
        ((Import-ObsJson "$TestDrive/mass.json.gz") - $mass).IsZero(1e-5) | Should -BeTrue
    }
}

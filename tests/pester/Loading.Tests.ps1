BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $version = (Get-Module pyerrors).Version

    function Copy-Module([string] $Name) {
        Copy-Item (Split-Path $manifest) "$TestDrive/$Name" -Recurse
        "$TestDrive/$Name"
    }

    # Gives the messages of a second import, and then the versions that the session reports.
    function Import-Second([string] $Folder, [string] $Between) {
        $second = {
            try { Import-Module "$folder/pyerrors.psd1" -ErrorAction Continue } catch { }
            $Error.Exception.Message
            "loaded: $((Get-Module pyerrors).Version)"
        }
        Receive-Pwsh (Start-Pwsh "Import-Module '$manifest'; $Between; `$folder = '$Folder'; $second")
    }
}

Describe 'Our types' {
    It 'are known to scripts and to Add-Type, whose code reaches the private libraries' {
        $code = "Import-Module '$manifest'; " + {
            Add-Type -ReferencedAssemblies ([Pyerrors.Obs].Assembly.Location) -TypeDefinition '
                public static class Mine { public static Pyerrors.Obs Twice(Pyerrors.Obs x) => x + x; }'
            $twice = [Mine]::Twice((New-CovObs 0.5 -Error 0.1 -Name x))
            "$($twice -is [Pyerrors.Obs]) $twice $($twice | Invoke-ObsFormula 'erf(x)')"
        }

        # erf(1) is 0.8427, and its slope there is 0.4151.
        Receive-Pwsh (Start-Pwsh $code) | Should -Be 'True 1.00(20) 0.843(83)'
    }

    It 'show no type of a private library, which a script could not name' {
        $shipped = (Get-ChildItem (Split-Path $manifest) -Filter *.dll).BaseName
        $exposed = foreach ($name in $shipped -like 'Pyerrors*') {
            $types = [Reflection.Assembly]::LoadFrom("$(Split-Path $manifest)/$name.dll").GetExportedTypes()
            $types.BaseType
            $types.GetMethods().ReturnType
            $types.GetMethods().GetParameters().ParameterType
        }
        $homes = $exposed.Assembly | Select-Object -Unique | ForEach-Object { $_.GetName().Name }
        $homes | Should -Contain Pyerrors
        $homes.Where{ $_ -in $shipped } -notlike 'Pyerrors*' | Should -BeNullOrEmpty
    }
}

Describe 'A second import' {
    It 'of the same folder works, also with -Force and after Remove-Module' {
        $import = "Import-Module '$manifest'"
        $use = { (New-CovObs 1 -Error 0.1 -Name x | Out-String).Trim() }
        $code = "$import; $import; $use; $import -Force; $use; Remove-Module pyerrors; $import; $use; `$Error.Count"
        Receive-Pwsh (Start-Pwsh $code) | Should -Be '1.00(10)', '1.00(10)', '1.00(10)', 0
    }

    Context 'of another version' {
        BeforeAll {
            $later = Copy-Module later
            foreach ($file in Get-ChildItem "$later/*.psd1") {
                (Get-Content $file).Replace("'$version'", "'9.0.0'") | Set-Content $file
            }
        }

        It 'gives one error that asks for a new process' {
            $message, $loaded = Import-Second $later
            $message | Should -BeLike "pyerrors $version is already loaded*new PowerShell process to use 9.0.0 *"
            $loaded | Should -Be "loaded: $version"
        }

        It 'does so after Remove-Module too, and never reports the new version' {
            $message, $loaded = Import-Second $later 'Remove-Module pyerrors'
            $message | Should -BeLike '*Start a new PowerShell process*'
            $loaded | Should -Be 'loaded:'
        }
    }

    It 'of another build with the same version is refused too' {
        $rebuilt = Copy-Module rebuilt
        Copy-Item "$rebuilt/Pyerrors.IO.dll" "$rebuilt/Pyerrors.dll"
        $message, $loaded = Import-Second $rebuilt 'Remove-Module pyerrors'
        $message | Should -BeLike '*Start a new PowerShell process to use the copy*'
        $loaded | Should -Be 'loaded:'
    }
}

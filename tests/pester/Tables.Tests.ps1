BeforeAll {
    $mass = New-Obs 1, 2, 3, 4, 5 -Ensemble A
    $rows = @(
        [pscustomobject]@{ beta = 3.4; label = '=1+1'; mass = $mass }
        [ordered]@{ beta = 3.55; label = $null; mass = 2 * $mass }
    )
}

Describe 'Result tables' {
    BeforeEach { Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))) }
    AfterEach { Pop-Location }

    It 'keeps objects and hashtables as rows of CSV' {
        ($rows | Export-ObsCsv r -PassThru).Name | Should -Be r.csv.gz
        $back = Import-ObsCsv r
        $back[0].PSObject.Properties.Name | Should -Be 'beta', 'label', 'mass'
        ($back[0].beta + 1), $back[0].label, $back[1].label, $back[1].mass.Value | Should -Be 4.4, '=1+1', $null, 6
    }

    It 'reads a table that went through Import-Csv and Export-Csv' {
        $rows | Export-ObsCsv r.csv
        Import-Csv r.csv | Export-Csv again.csv -Delimiter ';' -Encoding unicode
        $back = Import-ObsCsv again.csv
        ($back[0].beta + 1), $back[0].label, $back[1].mass.Value | Should -Be 4.4, '=1+1', 6
    }

    It 'refuses an observable as a row, with advice' {
        { $mass | Export-ObsCsv r -ErrorAction Stop } | Should -Throw '*pscustomobject*'
    }

    It 'appends to a table, replaces it, and queries it' {
        $rows | Export-ObsSqlite r.sqlite masses
        { $rows | Export-ObsSqlite r.sqlite masses -ErrorAction Stop } | Should -Throw -ErrorId 'TableExists,*'
        $rows | Export-ObsSqlite r.sqlite masses -Append -Force
        $query = 'select mass from masses where beta > $b'
        (Import-ObsSqlite r.sqlite -Query $query -Parameter @{ b = 3.5 }).mass.Value | Should -Be 6, 6
        Export-ObsSqlite r.sqlite masses -Force -InputObject $rows
        (Import-ObsSqlite r.sqlite).beta | Should -Be 3.4, 3.55
    }

    It 'loses no row when several processes create and append to a table at once' {
        $manifest = Join-Path (Get-Module pyerrors).ModuleBase pyerrors.psd1
        $jobs = foreach ($worker in 1..4) {
            Start-Job -ArgumentList $manifest, $PWD.Path, $worker {
                param($Manifest, $Folder, $Worker)
                $ErrorActionPreference = 'Stop'
                Import-Module $Manifest
                $obs = New-Obs 1, 2, 3, 4, 5 -Ensemble A
                $null = New-Item "$Folder/$Worker.ready"
                for ($wait = 0; @(Get-ChildItem $Folder -Filter *.ready).Count -lt 4 -and $wait -lt 6000; $wait++) {
                    Start-Sleep -Milliseconds 10
                }
                foreach ($batch in 0..19) {
                    0, 1 | ForEach-Object { 40 * ($Worker - 1) + 2 * $batch + $_ } |
                        ForEach-Object { @{ id = $_; obs = $obs * $_ } } |
                        Export-ObsSqlite "$Folder/r.sqlite" -Table t -Append
                }
            }
        }
        $jobs | Receive-Job -Wait -AutoRemoveJob -ErrorAction Stop
        $back = Import-ObsSqlite r.sqlite -Query 'select * from t order by id'
        $back.id | Should -Be (0..159)
        $back.obs.Value | Should -Be (0..159).ForEach{ 3 * $_ }
    }
}

Describe '<Name> in a shared folder' -Skip:(-not $IsLinux) -ForEach @(
    @{ Name = 'ObsCsv'; Ending = 'csv'; IsTable = $true; Options = @{} }
    @{ Name = 'ObsSqlite'; Ending = 'sqlite'; IsTable = $true; Options = @{ Table = 't' } }
    @{ Name = 'ObsXml'; Ending = 'xml'; IsTable = $false; Options = @{} }
    @{ Name = 'ObsBdio'; Ending = 'bdio'; IsTable = $false; Options = @{} }
) {
    BeforeAll {
        function Write-Result([string] $Path, $Obs) {
            ($IsTable ? @{ mass = $Obs } : $Obs) | & "Export-$Name" $Path @Options -Force
        }

        function Read-Result([string] $Path) {
            $result = & "Import-$Name" $Path
            $IsTable ? $result.mass : $result
        }
    }
    BeforeEach { Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))) }
    AfterEach { Pop-Location }

    It 'follows a link with .. from a linked folder as the system does' {
        $null = New-Item -ItemType Directory scratch/run
        ln -s scratch/run run
        ln -s "../t.$Ending" "scratch/run/latest.$Ending"
        Set-Content "t.$Ending" unrelated
        Write-Result "run/latest.$Ending" $mass
        Get-Content "t.$Ending" | Should -Be unrelated
        (Read-Result "scratch/t.$Ending").Value | Should -Be 3
    }

    It 'keeps the owner, group and mode of the file' {
        $path = "t.$Ending"
        Write-Result $path $mass
        chmod 660 $path
        if ((id -u) -eq 0) { chown 1234:5678 $path }
        $before = stat -c '%u %g %a' $path
        Write-Result $path (2 * $mass)
        stat -c '%u %g %a' $path | Should -Be $before
        (Read-Result $path).Value | Should -Be 6
    }
}

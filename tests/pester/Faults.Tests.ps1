BeforeDiscovery {
    $formats = 'json', 'csv', 'sqlite', 'xml', 'bdio'
    $canMount = $false
    if ($IsLinux -and (Get-Command unshare -ErrorAction Ignore)) {
        unshare --map-root-user --mount mount -t tmpfs none $PSScriptRoot 2>$null
        $canMount = $LASTEXITCODE -eq 0
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # In every format $small takes far less than a megabyte, and $large far more.
    $prelude = {
        $small = New-Obs 1, 2, 3, 4, 5 -Ensemble A
        $save = @{
            json = { $input | Export-ObsJson data.json.gz }
            csv = { [pscustomobject]@{ m = $($input) } | Export-ObsCsv data.csv }
            sqlite = { [pscustomobject]@{ m = $($input) } | Export-ObsSqlite data.sqlite t -Force }
            xml = { $input | Export-ObsXml data.xml.gz }
            bdio = { $input | Export-ObsBdio data.bdio }
        }
        $load = @{
            json = { Import-ObsJson data.json.gz }
            csv = { (Import-ObsCsv data.csv).m }
            sqlite = { (Import-ObsSqlite data.sqlite t).m }
            xml = { Import-ObsXml data.xml.gz }
            bdio = { Import-ObsBdio data.bdio }
        }
    }
    . $prelude
    $start = "Import-Module '$manifest'; $prelude; " +
        '$large = New-PseudoObs 1 -Error 0.1 -Ensemble A -SampleCount 250000; '

    # The runtime would itself map a file beyond a limit on file sizes.
    $limited = @{ DOTNET_EnableWriteXorExecute = 0 }

    # For each format a line: its error's id, the samples in the file afterwards, and the files in the folder.
    $attempts = {
        foreach ($format in $save.Keys) {
            $small | & $save[$format]
            $id = try { $large | & $save[$format] } catch { $_.FullyQualifiedErrorId.Split(',')[0] }
            "$format $id $((& $load[$format]).SampleCount) $(@(Get-ChildItem -Force).Count)"
            Remove-Item data.*
        }
    }
}

Describe 'An export whose process is killed' -Skip:$IsWindows {
    It 'leaves the old <_> readable, and the next export works' -ForEach $formats {
        Push-Location (New-Item -ItemType Directory "$TestDrive/$_")
        try {
            $small | & $save[$_]

            # The kernel kills the process, with no chance to clean up, in the write that passes the limit.
            $limit = 'sh', '-c', 'ulimit -c 0; ulimit -f 1000; exec "$@"', 'sh'
            $process = Start-Pwsh "$start `$large | & `$save.$_" $limited $limit $PWD
            $process.WaitForExit()
            $process.ExitCode | Should -Be (128 + 25)
            Get-ChildItem -Force | Should -HaveCount 2 -Because 'it died with a temporary file or a journal open'

            (& $load[$_]).SampleCount | Should -Be 5
            2 * $small | & $save[$_]
            (& $load[$_]).Value | Should -Be 6
        }
        finally { Pop-Location }
    }
}

Describe 'An export that finds no room gives an error, keeps the old file and leaves nothing behind' {
    BeforeAll { $expected = $save.Keys | Sort-Object | ForEach-Object { "$_ FileSystemError 5 1" } }
    BeforeEach { $folder = New-Item -ItemType Directory "$TestDrive/$([guid]::NewGuid())" }

    It 'on a full disk' -Skip:(-not $canMount) {
        $mount = 'mount -t tmpfs -o size=500k none "$0" && cd "$0" && exec "$@"'
        $disk = 'unshare', '--map-root-user', '--mount', 'sh', '-c', $mount, $folder
        Receive-Pwsh (Start-Pwsh "$start $attempts" -Through $disk) | Sort-Object | Should -Be $expected
    }

    It 'under a limit on the size of files' -Skip:$IsWindows {
        $limit = 'sh', '-c', 'trap "" XFSZ; ulimit -f 1000; exec "$@"', 'sh'
        Receive-Pwsh (Start-Pwsh "$start $attempts" $limited $limit $folder) | Sort-Object | Should -Be $expected
    }
}

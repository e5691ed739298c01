BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Stands in for Slurm: notes the options, and runs the job at once. A task whose index is in $killed never runs.
    function sbatch {
        $script, $rest = $args[($args.IndexOf('-File') + 1)..$args.Count]
        $submitted.Add(@($args -like '--*'))
        $indices = "$args" -match '--array=0-(\d+)' ? (0..$Matches[1]).Where{ $_ -notin $killed } : @($null)
        foreach ($index in $indices) {
            $env:SLURM_ARRAY_TASK_ID = $index
            try { $null = & $script @rest } catch { $log.Add("$_") } finally { $env:SLURM_ARRAY_TASK_ID = $null }
        }
        "$(100 + $submitted.Count);cluster"
    }

    function Submit { & "$folder/scripts/Submit-Analysis.ps1" "$folder/data" "$folder/out" @args }
    & "$root/examples/slurm/New-ExampleData.ps1" "$TestDrive/data"
}

Describe 'The cluster example' {
    BeforeEach {
        $folder = New-Item -ItemType Directory "$TestDrive/run $([guid]::NewGuid())"
        Copy-Item "$root/examples/slurm" "$folder/scripts" -Recurse
        Copy-Item "$TestDrive/data" "$folder/data" -Recurse
        $submitted = [Collections.Generic.List[object]]::new()
        $log = [Collections.Generic.List[string]]::new()
        $killed = @()
    }

    It 'finds the continuum mass that the data were made with' {
        (Submit -SbatchOption '--partition=short').Analysed | Should -Be A10, B08, C06
        $log | Should -BeNullOrEmpty
        $submitted[0] | Should -Contain '--array=0-2'
        $submitted[1] | Should -Contain '--dependency=afterany:101'
        $submitted | ForEach-Object { $_ | Should -Contain '--partition=short' }
        $mass = (Import-ObsJson "$folder/out/combined.json.gz").continuum
        ($mass - 2).IsZeroWithinError(3) -and $mass.Error -lt 0.02 | Should -BeTrue
        "$folder/out/report.html" | Should -FileContentMatch ([regex]::Escape("$mass"))
    }

    It 'skips finished tasks, and repeats those whose result is damaged or whose data or analysis changed' {
        $null = Submit -Local
        (Submit).Analysed | Should -BeNullOrEmpty
        "$($submitted[0])" | Should -Not -Match 'array|dependency'
        Set-Content "$folder/out/ensembles/A10.json.gz" 'cut short'
        Add-Content "$folder/data/C06/pion_r1.dat" '# more'
        (Submit).Analysed | Should -Be A10, C06
        Add-Content "$folder/scripts/Measure-Ensemble.ps1" '# changed'
        (Submit).Analysed | Should -Be A10, B08, C06
        $log | Should -BeNullOrEmpty
    }

    It 'names a task that failed and one that was killed, and leaves no result that could pass for current' {
        $null = Submit -Local
        Add-Content "$folder/data/A10/pion_r2.dat" '101 0 1.0x'
        Add-Content "$folder/data/C06/pion_r2.dat" '# more'
        $killed = 1
        $null = Submit
        $lines = Get-Content "$folder/out/FAILED.txt"
        $lines | Should -HaveCount 3
        $lines[1] | Should -Match '^A10: .*pion_r2\.dat.*1\.0x'
        $lines[2] | Should -Match '^C06: .*killed'
        (Get-ChildItem "$folder/out" -File).Name | Should -Be FAILED.txt

        Copy-Item "$TestDrive/data/A10/pion_r2.dat" "$folder/data/A10"
        $killed = @()
        (Submit).Analysed | Should -Contain C06
        (Get-ChildItem "$folder/out" -File).Name | Should -Be combined.json.gz, report.html
    }

    It 'fails a local run that lacks an ensemble' {
        Remove-Item "$folder/data/B08" -Recurse
        { Submit -Local 3>$null } | Should -Throw '*B08: *'
    }

    It 'stops when sbatch refuses' {
        function sbatch { }
        { Submit } | Should -Throw '*did not accept*'
    }
}

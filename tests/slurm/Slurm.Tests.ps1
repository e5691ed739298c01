BeforeAll {
    . "$PSScriptRoot/../pester/Support.ps1"
    . "$PSScriptRoot/PrivateSlurm.ps1"
    $daemons = [Collections.Generic.List[Diagnostics.Process]]::new()
    $ports = Start-Slurm (New-Item -ItemType Directory "$TestDrive/slurm") $daemons

    $data, $out = "$TestDrive/my data", "$TestDrive/my results"
    & "$root/examples/slurm/New-ExampleData.ps1" $data
    $null = & "$root/examples/slurm/Submit-Analysis.ps1" $data "$TestDrive/local" -Local

    function Submit { & "$root/examples/slurm/Submit-Analysis.ps1" $data $out @args }

    # The state in which the last job ended.
    function Wait-Run($Run) {
        Wait-Until 'the jobs' { -not (squeue --noheader) }
        squeue --noheader --states=all "--jobs=$($Run.FinalJob)" --format=%T
    }
}

AfterAll { Stop-Slurm $daemons }

# One story, in order.
Describe 'On a real Slurm' {
    It 'the daemons listen on the loopback address only' {
        $network = [Net.NetworkInformation.IPGlobalProperties]::GetIPGlobalProperties()
        $listeners = $network.GetActiveTcpListeners() | Where-Object Port -In $ports
        $listeners.ForEach{ "$($_.Address)" } | Should -Be '127.0.0.1', '127.0.0.1'
    }

    It 'a task that fails and one that is cancelled are both named' {
        $clean = Get-Content "$data/B08/pion_r1.dat"
        Add-Content "$data/B08/pion_r1.dat" '101 0 1.0x'
        $run = Submit -SbatchOption '--hold'
        scancel "$($run.ArrayJob)_2"
        scontrol release "$($run.ArrayJob)_[0-1]" $run.FinalJob
        $state = Wait-Run $run
        Set-Content "$data/B08/pion_r1.dat" $clean

        $state | Should -Be FAILED
        (Get-Content "$out/FAILED.txt") -join ' ' | Should -Match 'failed: B08: .*1\.0x.* C06: .*killed'
        "$out/combined.json.gz" | Should -Not -Exist
    }

    It 'a second run does only those, and gives the bits of a local run' {
        $finished = (Get-Item "$out/ensembles/A10.json.gz").LastWriteTimeUtc
        $run = Submit
        Wait-Run $run | Should -Be COMPLETED
        $run.Analysed | Should -Be B08, C06
        (Get-Item "$out/ensembles/A10.json.gz").LastWriteTimeUtc | Should -Be $finished

        $cluster, $local = Import-ObsJson "$out/combined.json.gz", "$TestDrive/local/combined.json.gz"
        $cluster.continuum.Equals($local.continuum) -and $cluster.slope.Equals($local.slope) | Should -BeTrue
        "$out/report.html" | Should -FileContentMatch ([regex]::Escape("$($local.continuum)"))
        "$out/FAILED.txt" | Should -Not -Exist
    }
}

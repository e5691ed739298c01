# A one-node Slurm that lives in one folder and listens on 127.0.0.1 only. Dot-source it after Support.ps1.

function Get-FreePort([int] $Count) {
    $listeners = 1..$Count | ForEach-Object { [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0) }
    $listeners.Start()
    $listeners.LocalEndpoint.Port
    $listeners.Stop()
}

# Adds each daemon to $Daemons as it starts, so that the caller can stop them whatever happens.
function Start-Slurm([string] $Folder, [Collections.Generic.List[Diagnostics.Process]] $Daemons) {
    $programs = 'munged', 'slurmctld', 'slurmd', 'sbatch', 'unshare'
    $missing = $programs | Where-Object { -not (Get-Command $_ -ErrorAction Ignore) }
    if ($missing -or [Environment]::UserName -ne 'root') {
        throw "This test needs root, and Debian's slurmctld, slurmd, slurm-client and munge. Missing: $missing"
    }

    $null = New-Item -ItemType Directory "$Folder/state", "$Folder/spool"
    [IO.File]::WriteAllBytes("$Folder/munge.key", [Security.Cryptography.RandomNumberGenerator]::GetBytes(128))
    chmod 600 "$Folder/munge.key"
    $controller, $node = Get-FreePort 2
    $env:SLURM_CONF = "$Folder/slurm.conf"
    Set-Content $env:SLURM_CONF @"
ClusterName=private
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$controller
SlurmdPort=$node
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$Folder/munge.socket
StateSaveLocation=$Folder/state
SlurmdSpoolDir=$Folder/spool
SlurmctldPidFile=$Folder/slurmctld.pid
SlurmdPidFile=$Folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=only Nodes=localhost Default=YES State=UP
"@

    # Slurm binds to the address of the host's name, so each daemon sees the name localhost.
    # It keeps its process id throughout.
    function Start-Daemon([string] $Name) {
        $launch = 'hostname localhost && exec "$@" >"$0" 2>&1'
        $arguments = @('--uts', 'sh', '-c', $launch, "$Folder/$Name.log", $Name) + $args
        $Daemons.Add([Diagnostics.Process]::Start('unshare', [string[]]$arguments))
    }
    $files = "--key-file=$Folder/munge.key", "--pid-file=$Folder/munge.pid", "--seed-file=$Folder/munge.seed"
    Start-Daemon munged --foreground --force "--socket=$Folder/munge.socket" @files
    Wait-Until munge { Test-Path "$Folder/munge.socket" } 30
    Start-Daemon slurmctld '-D'
    Start-Daemon slurmd '-D'
    try { Wait-Until 'the node' { (sinfo --noheader --format=%T 2>$null) -eq 'idle' } 60 }
    catch { throw "$_`n$(Get-Content "$Folder/*.log" -Tail 10 | Out-String)" }
    $controller, $node
}

function Stop-Slurm([Collections.Generic.List[Diagnostics.Process]] $Daemons) {
    try {
        if ($Daemons.Count -eq 3 -and -not $Daemons[1].HasExited) {
            scancel --partition=only
            Wait-Until 'the jobs to end' { -not (squeue --noheader) } 60
        }
    }
    finally {
        $Daemons.Reverse()
        foreach ($daemon in $Daemons.Where{ -not $_.HasExited }) {
            sh -c "kill $($daemon.Id)"
            if (-not $daemon.WaitForExit(10000)) { $daemon.Kill($true) }
        }
        $env:SLURM_CONF = $null
    }
}

# What test files share. Dot-source it in BeforeAll.
$root = (Resolve-Path "$PSScriptRoot/../..").Path
$manifest = "$root/artifacts/pyerrors/pyerrors.psd1"
$exampleData = "$root/examples/data"

# Starts code in a new PowerShell, optionally through another program, and returns the process.
function Start-Pwsh {
    param([string] $Code, [hashtable] $Environment = @{}, [string[]] $Through = @(), [string] $Folder = $TestDrive)
    $program = [Environment]::ProcessPath
    $script = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'Ignore'; $Code"
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script))
    $first, $rest = @(
        $Through
        $program
        if ($program -match 'dotnet(\.exe)?$') { "$PSHOME/pwsh.dll" }
        '-NoProfile', '-OutputFormat', 'Text', '-EncodedCommand', $encoded
    )
    $start = [Diagnostics.ProcessStartInfo]::new($first, [string[]]$rest)
    $start.WorkingDirectory = $Folder
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $Environment.GetEnumerator() | ForEach-Object { $start.Environment[$_.Key] = $_.Value }
    [Diagnostics.Process]::Start($start)
}

# The lines that a process prints. It must succeed.
function Receive-Pwsh([Diagnostics.Process] $Process) {
    $errors = $Process.StandardError.ReadToEndAsync()
    $output = $Process.StandardOutput.ReadToEnd()
    $Process.WaitForExit()
    if ($Process.ExitCode) { throw "The process ended with $($Process.ExitCode): $output $($errors.Result)" }
    $output.TrimEnd() -split '\r?\n'
}

function Wait-Until([string] $What, [scriptblock] $Condition, [int] $Seconds = 300) {
    $deadline = [datetime]::UtcNow.AddSeconds($Seconds)
    while (-not (& $Condition)) {
        if ([datetime]::UtcNow -gt $deadline) { throw "Gave up waiting for $What." }
        Start-Sleep -Milliseconds 50
    }
}

# Runs the benchmarks of the engine and the JSON format. Arguments go to BenchmarkDotNet, as in --filter '*Gevp*'.
$start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]]('run', '--project', 'tests/Pyerrors.Benchmarks', '--configuration', 'Release', '--' + $args))
$start.WorkingDirectory = $PWD

# Started directly, since PowerShell would expand a wildcard in the arguments against the files here.
$process = [Diagnostics.Process]::Start($start)
$process.WaitForExit()
if ($process.ExitCode) { throw "The benchmarks ended with the exit code $($process.ExitCode)." }

# Runs the benchmarks of the engine and the JSON format. Arguments go to BenchmarkDotNet, as in --filter '*Gevp*'.
$arguments = 'run', '--project', 'tests/Pyerrors.Benchmarks', '--configuration', 'Release', '--' + $args
$start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]]$arguments)
$start.WorkingDirectory = $PWD

# Started directly, since PowerShell would expand a wildcard in the arguments against the files here.
$process = [Diagnostics.Process]::Start($start)
$process.WaitForExit()
if ($process.ExitCode) { throw "The benchmarks ended with the exit code $($process.ExitCode)." }

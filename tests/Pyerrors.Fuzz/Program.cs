using System.Globalization;
using Pyerrors.Fuzz;

// build/tasks/fuzz.ps1 calls this once to instrument a copy of the libraries, and then that copy for each subject.
switch (args)
{
    case ["list"]:
        Array.ForEach(Subjects.All, subject => Console.WriteLine(subject.Name));
        return 0;
    case ["instrument", string folder]:
        Coverage.Instrument(folder);
        return 0;
    case ["run", string subject, string seconds, string seed, string findings]:
        Coverage coverage = new();
        TimeSpan duration = TimeSpan.FromSeconds(double.Parse(seconds, CultureInfo.InvariantCulture));
        int randomSeed = int.Parse(seed, CultureInfo.InvariantCulture);
        return new Session(Subjects.Named(subject), coverage, findings).Run(duration, randomSeed) ? 0 : 1;
    default:
        Console.Error.WriteLine("Start this with ./build.sh fuzz.");
        return 2;
}

// Reads a correlator, takes its mass from a plateau and from a fit, and writes the results for PowerShell or Python.
using Pyerrors;
using Pyerrors.IO;

if (args is not [string input, string output])
{
    Console.Error.WriteLine("Give a json.gz file with a correlator, and a file to write.");
    return 2;
}

var corr = (Corr)ObsJson.Read(input).Data[0];
int[] times = new SliceRange(9, 18).GetTimes();

Obs plateau = corr.EffectiveMass().Plateau(times);
FitResult fit = corr.Fit(Formula.Parse("A * exp(-m*t)"), times);
Obs spacing = Obs.FromExternal("0.0877(19)", "a in fm");
Obs mass = 197.327 * fit["m"] / spacing;

Console.WriteLine($"plateau: {plateau}");
Console.WriteLine($"fit: {fit["m"]}");
Console.WriteLine($"in MeV: {mass}");
ObsJson.Write(output, [mass.WithTag("mass in MeV")]);
return 0;

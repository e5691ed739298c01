using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Pyerrors.Pwsh;

/// <summary>What happens once in a process, when the type file first uses this assembly.</summary>
internal static class ModuleStart
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This is the top of the program, and not a library.")]
    internal static void Prepare()
    {
        PrivateLibraries.Install(Path.GetDirectoryName(typeof(ModuleStart).Assembly.Location)!);
        WarmUp.Start();
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Pyerrors.Pwsh;

/// <summary>What happens when the module is imported. Public only because PowerShell must reach it.</summary>
public sealed class ModuleStart : IModuleAssemblyInitializer
{
    private static readonly Assembly Running = typeof(ModuleStart).Assembly;

    /// <summary>
    /// Refuses a release that is imported after this one and has no check of its own, as 0.1.0 has none. PowerShell
    /// would give it this code. Its type file is loaded by now, and tells its folder.
    /// </summary>
    public void OnImport()
    {
        foreach (SessionStateTypeEntry entry in Runspace.DefaultRunspace.InitialSessionState.Types)
        {
            if (Path.GetFileName(entry.FileName) == "pyerrors.types.ps1xml")
            {
                RefuseOtherVersion(Path.GetDirectoryName(entry.FileName)!);
            }
        }
    }

    /// <summary>Runs once in a process, when the type file first uses this assembly.</summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "This is the top of the program, and not a library.")]
    internal static void Prepare()
    {
        PrivateLibraries.Install(Path.GetDirectoryName(Running.Location)!);
        WarmUp.Start();
    }

    private static void RefuseOtherVersion(string folder)
    {
        string file = Path.Combine(folder, Path.GetFileName(Running.Location));
        if (file == Running.Location || !File.Exists(file))
        {
            return;
        }

        Version running = Running.GetName().Version!;
        Version wanted = AssemblyName.GetAssemblyName(file).Version!;
        if (wanted != running)
        {
            throw new InvalidOperationException(
                $"pyerrors {running.ToString(3)} is already loaded in this process, and cannot be unloaded. "
                    + $"Start a new PowerShell process to use {wanted.ToString(3)}."
            );
        }
    }
}

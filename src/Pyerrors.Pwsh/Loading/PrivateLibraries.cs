using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Pyerrors.Pwsh;

/// <summary>
/// Holds the libraries of others that the module uses, so that they never meet another module's versions of them.
/// </summary>
/// <remarks>
/// Our own assemblies stay in the default context, where scripts and Add-Type see their types. That context would give
/// them any version of a library that is loaded and new enough. So in the module they ask for a version that nobody
/// has, which build/Set-PrivateReferences.ps1 writes, and each such request ends here.
/// </remarks>
internal sealed class PrivateLibraries(string folder) : AssemblyLoadContext("pyerrors")
{
    /// <summary>The highest that an assembly can state.</summary>
    private const int PrivateMajorVersion = 65534;

    public static void Install(string folder)
    {
        PrivateLibraries libraries = new(folder);
        Default.Resolving += (_, wanted) =>
            wanted.Version?.Major == PrivateMajorVersion
                ? libraries.LoadFromAssemblyName(new AssemblyName { Name = wanted.Name })
                : null;
    }

    /// <summary>What is not in the folder is a part of .NET, and comes from the default context.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
    }

    /// <summary>The package has a folder for each platform. A build for one machine has them beside ours.</summary>
    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        (string system, string ending) = Platform();
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        foreach (string place in (string[])[Path.Combine(folder, $"{system}-{processor}"), folder])
        {
            foreach (string prefix in (string[])["", "lib"])
            {
                string file = Path.Combine(place, $"{prefix}{unmanagedDllName}.{ending}");
                if (File.Exists(file))
                {
                    return LoadUnmanagedDllFromPath(file);
                }
            }
        }

        return 0;
    }

    private static (string System, string Ending) Platform()
    {
        if (OperatingSystem.IsWindows())
        {
            return ("win", "dll");
        }

        return OperatingSystem.IsMacOS() ? ("osx", "dylib") : ("linux", "so");
    }
}

# The build fills in the version and the cmdlets.
@{
    RootModule = 'Pyerrors.Pwsh.dll'
    ModuleVersion = '0.0.0'
    GUID = '6f0c1f0e-8a53-4d0b-9a57-3b1c52a6e7d4'
    Author = 'The pyerrors for PowerShell contributors'
    Copyright = 'MIT licence'
    Description = 'Error analysis of Markov chain Monte Carlo data: the Gamma method, exact error propagation, correlators, fits and the GEVP.'
    PowerShellVersion = '7.6'
    CompatiblePSEditions = @('Core')

    # Type and format files load before the root module, and name types of all three.
    RequiredAssemblies = @('Pyerrors.dll', 'Pyerrors.IO.dll', 'Pyerrors.Pwsh.dll')
    TypesToProcess = @('pyerrors.types.ps1xml')
    FormatsToProcess = @('pyerrors.format.ps1xml')

    CmdletsToExport = @()
    FunctionsToExport = @()
    AliasesToExport = @()
    VariablesToExport = @()
    PrivateData = @{ PSData = @{ Tags = @('MonteCarlo', 'Statistics', 'Autocorrelation', 'LatticeQCD', 'PSEdition_Core') } }
}

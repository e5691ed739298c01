# The build fills in the version and the cmdlets.
@{
    RootModule = 'Pyerrors.Pwsh.dll'
    ModuleVersion = '0.0.0'
    GUID = '6f0c1f0e-8a53-4d0b-9a57-3b1c52a6e7d4'
    Author = 'The pyerrors for PowerShell contributors'
    Copyright = 'MIT licence'
    Description = 'Error analysis of Markov chain Monte Carlo data: the Gamma method, correlators, fits and the GEVP.'
    PowerShellVersion = '7.6'
    CompatiblePSEditions = @('Core')

    # PowerShell loads a manifest's types and views before any script, so they have a manifest of their own.
    NestedModules = @('pyerrors.guard.ps1', 'pyerrors.views.psd1')

    CmdletsToExport = @()
    FunctionsToExport = @()
    AliasesToExport = @()
    VariablesToExport = @()
    PrivateData = @{
        PSData = @{ Tags = @('MonteCarlo', 'Statistics', 'Autocorrelation', 'LatticeQCD', 'PSEdition_Core') }
    }
}

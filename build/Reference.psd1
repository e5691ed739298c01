# What the help and the reference need to know beyond the doc comments. tests/pester/Reference.Tests.ps1 fails when a
# cmdlet is missing here, or a name is out of date.
@{
    # The index, in order. A cmdlet belongs to the task that names it, or else to the one that names its source folder.
    Tasks = @(
        @{
            Title = 'Make observables'
            Folders = 'Observables'
            Cmdlets = 'New-PseudoObs'
            Page = 'tutorial.md'
        }
        @{ Title = 'Read measurements'; Folders = 'Text', 'Codes'; Page = 'formats.md' }
        @{ Title = 'Estimate and check errors'; Folders = 'Autocorrelation', 'Diagnostics'; Page = 'accuracy.md' }
        @{ Title = 'Combine, reweight and resample'; Folders = 'Statistics'; Page = 'method.md' }
        @{
            Title = 'Apply formulas and solve equations'
            Folders = 'Formulas', 'Solvers'
            Page = 'formulas.md'
        }
        @{
            Title = 'Work with correlators'
            Folders = 'Correlators'
            Cmdlets = 'Get-Plateau', 'Get-FlowScale', 'Invoke-MatrixPencil'
            Page = 'method.md'
        }
        @{ Title = 'Work with matrices and tensors'; Folders = 'LinearAlgebra'; Page = 'method.md' }
        @{ Title = 'Fit'; Folders = 'Fitting'; Page = 'fits.md' }
        @{ Title = 'Write results for a paper'; Folders = 'Publishing'; Page = 'publishing.md' }
        @{ Title = 'Plot and report'; Folders = 'Plots'; Page = 'plots.md' }
        @{
            Title = 'Store and exchange results'
            Folders = 'Json', 'Tables', 'Xml'
            Cmdlets = 'Export-ObsBdio', 'Import-ObsBdio'
            Page = 'formats.md'
        }
    )

    # What a cmdlet takes from the pipeline, where neither its parameter's type nor its base class tells it.
    Inputs = @{
        'ConvertTo-ObsJson' = 'Pyerrors.Quantity', 'System.Collections.IDictionary'
        'ConvertTo-ObsTable' = 'System.Management.Automation.PSCustomObject', 'System.Collections.IDictionary'
        'Export-CorrPlot' = 'Pyerrors.Corr', 'Pyerrors.MatrixCorr', 'Pyerrors.ComplexCorr', 'Pyerrors.ComplexMatrixCorr'
        'Export-FitPlot' = 'Pyerrors.FitResult'
        'Export-ObsBdio' = 'Pyerrors.Obs'
        'Export-ObsCsv' = 'System.Management.Automation.PSCustomObject', 'System.Collections.IDictionary'
        'Export-ObsFigure' = 'System.Collections.IDictionary'
        'Export-ObsJson' = 'Pyerrors.Quantity', 'System.Collections.IDictionary'
        'Export-ObsPlot' = 'Pyerrors.Obs'
        'Export-ObsReport' = 'Pyerrors.Quantity', 'System.Collections.IDictionary'
        'Export-ObsSqlite' = 'System.Management.Automation.PSCustomObject', 'System.Collections.IDictionary'
        'Export-ObsXml' = 'Pyerrors.Obs'
        'Invoke-CorrFit' = 'Pyerrors.Corr'
        'Invoke-ObsFormula' = 'Pyerrors.Quantity', 'System.Double'
        'Test-FitPValue' = 'Pyerrors.FitResult', 'System.Double'
        'Test-Obs' = 'Pyerrors.Quantity', 'System.Collections.IDictionary'
    }

    # What the reader of INPUTS is told about a type that stands for several.
    Kinds = @{
        'Pyerrors.Quantity' = 'Quantity is the base type of observables, matrices, correlators and fits.'
        'Pyerrors.ICorrelator' = 'A Corr, a MatrixCorr or a ComplexCorr.'
    }
}

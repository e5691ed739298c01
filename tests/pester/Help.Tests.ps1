BeforeDiscovery {
    $commands = Get-Command -Module pyerrors | ForEach-Object { @{ Name = $_.Name; Command = $_ } }
}

Describe '<Name>' -ForEach $commands {
    BeforeAll {
        $help = Get-Help $Name -Full
        $common = [Management.Automation.Cmdlet]::CommonParameters
        $parameters = $Command.Parameters.Values | Where-Object Name -NotIn $common
    }

    It 'has an approved verb, a synopsis, and help for each parameter' {
        $Command.Verb | Should -BeIn (Get-Verb).Verb
        $help.Synopsis | Should -Match '^[A-Z].*\.$'
        $described = $help.parameters.parameter | Where-Object { "$($_.description.Text)".Trim() }
        $described.name | Sort-Object | Should -Be ($parameters.Name | Sort-Object)
    }

    It 'says what it takes from the pipeline, and names related cmdlets' {
        $types = @($help.inputTypes.inputType.type.name -split ', ')
        $types | Should -Not -BeNullOrEmpty
        $types | Should -Not -Contain System.Object -Because 'build/Reference.psd1 says what an object may be'
        foreach ($type in $types -ne 'None') { $type -as [type] | Should -Not -BeNullOrEmpty -Because $type }

        $links = @($help.relatedLinks.navigationLink.linkText) -ne 'about_pyerrors'
        $links | Should -Not -BeNullOrEmpty
        $links | Should -BeIn (Get-Module pyerrors).ExportedCmdlets.Keys.ForEach{ $_ }
    }

    It 'indents the lines of its examples by one step at a time' {
        $help.examples.example.code | Should -Not -Match '(?m)^\S.*\n {5}'
    }

    It 'has examples that run, and in which it emits only the types that it declares' {
        # Stands in front of the cmdlet, and notes what it emits.
        $emitted = [Collections.Generic.List[object]]::new()
        Set-Item "Function:local:$Name" {
            $cmdlet = Get-Command $MyInvocation.MyCommand.Name -CommandType Cmdlet
            $note = { if ($null -ne $_) { $emitted.Add($_) }; , $_ }
            if ($MyInvocation.ExpectingInput) { $input | & $cmdlet @args | ForEach-Object $note }
            else { & $cmdlet @args | ForEach-Object $note }
        }

        $help.examples.example.code | Should -Not -BeNullOrEmpty
        foreach ($code in $help.examples.example.code) {
            $folder = New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))
            Copy-Item "$PSScriptRoot/../../examples/data/*" $folder -Recurse
            $before = @(Get-ChildItem $folder -Recurse).Count
            Push-Location $folder
            try { $output = & ([scriptblock]::Create($code)) 3>$null 6>&1 | Out-String }
            finally { Pop-Location }
            $written = @(Get-ChildItem $folder -Recurse).Count - $before
            $output.Trim().Length + $written | Should -BeGreaterThan 0 -Because "$code gives output or a file"
        }

        $Command.OutputType | Should -Not -BeNullOrEmpty
        if ($Command.Verb -ne 'Export') { $emitted.Count | Should -BeGreaterThan 0 }

        # Everything is a PSObject and an Object, so those two only stand for custom objects.
        $declared = foreach ($type in $Command.OutputType.Type) {
            $type -in [psobject], [object] ? [Management.Automation.PSCustomObject] : $type
        }
        $undeclared = $emitted.Where{ $item = $_; -not $declared.Where{ $item -is $_ } }
        $undeclared.ForEach{ $_.pstypenames[0] } | Select-Object -Unique | Should -BeNullOrEmpty
    }
}

Describe 'Tab completion' {
    It 'offers <Expected> after <Line>' -ForEach @(
        @{ Line = 'Get-EffectiveMass -Variant Co'; Expected = 'Cosh' }
        @{ Line = 'Get-CorrDerivative Sy'; Expected = 'Symmetric' }
        @{ Line = 'Invoke-CorrFit -Model si'; Expected = 'Sinh' }
        @{ Line = 'Invoke-CorrFit e'; Expected = 'Exp' }
        @{ Line = 'Invoke-ObsFit -Model c'; Expected = 'Cosh' }
        @{ Line = 'Export-ObsPlot a.png -Kind hi'; Expected = 'History' }
        @{ Line = 'Invoke-Gevp -Sort Eigenve'; Expected = 'Eigenvector' }
        @{ Line = 'Get-DiracMatrix Gamma'; Expected = 'Gamma5' }
        @{ Line = 'New-Obs 1 A | ForEach-Object TauI'; Expected = 'TauInt' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Contain $Expected
    }
}

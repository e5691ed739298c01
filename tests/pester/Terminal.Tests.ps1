BeforeDiscovery {
    $makers = [ordered]@{
        'an observable' = { $obs }
        'its replicas' = { $obs.Replicas }
        'a complex observable' = { (New-CObs $obs $obs).WithTag($title) }
        'a matrix' = { $matrix }
        'a correlator' = { $corr }
        'its slices' = { $corr | Get-CorrSlice }
        'a fit' = { $fit }
        'a data set' = { (Invoke-ObsFit -DataSet @{ Name = $title; Y = $corr; Model = 'a * exp(-b*t)' }).DataSets }
        'model weights' = { $fit, $fit | Get-ModelAverage -Parameter E0 -Weights }
        'an error budget' = { $obs | Get-ErrorBudget }
        'the checks' = { $obs | Test-Obs }
        'an autocorrelation function' = { $obs | Get-Autocorrelation }
        'a drawing' = { $corr | Show-Corr; $obs | Show-Obs }
        'results in a hashtable' = { @{ corr = $corr; fit = $fit; matrix = $matrix; replicas = $obs.Replicas } }
        'a column of a text file' = { Import-ObsSample "$TestDrive/run.dat" }
        'a row of a table' = { Import-ObsCsv "$TestDrive/table.csv" }
        'a dictionary of a file' = { @{ $title = $obs } | ConvertTo-ObsJson | ConvertFrom-ObsJson }
        'the description of a file' = { $obs | ConvertTo-ObsJson -Description $title | ConvertFrom-ObsJson -Metadata }
    }
    $views = $makers.GetEnumerator() | ForEach-Object { @{ Name = $_.Key; Make = $_.Value } }
}

Describe 'An escape sequence in a name' {
    BeforeAll {
        # A command to the terminal, as the one that sets its window's title.
        $title = "`e]MARK`a"
        $shown = "`u{241b}]MARK`u{2407}"
        $factor = New-CovObs 1 -Error 0.01 -Name "Z$title"
        $slices = foreach ($t in 0..7) {
            $sample = New-PseudoObs ([Math]::Exp(-0.3 * $t)) -Error 0.001 -Ensemble "A$title" -SampleCount 200 -Seed $t
            ($factor * $sample).WithTag($title)
        }
        $obs = $slices[0]
        $corr = ($slices | New-Corr).WithTag($title)
        $matrix = ($slices[0..3] | New-ObsMatrix -Rows 2).WithTag($title)
        $fit = $corr | Invoke-CorrFit Exp -Tag $title
        Set-Content "$TestDrive/run.dat" "x$title y", '1 2', '2 1', '3 5', '4 3', '5 4'
        Set-Content "$TestDrive/table.csv" "x$title,y", "1,$title"

        $rendering = $PSStyle.OutputRendering
        $PSStyle.OutputRendering = 'Ansi'
    }

    AfterAll { $PSStyle.OutputRendering = $rendering }

    It 'stays off the terminal in <Name>' -ForEach $views {
        $items = & $Make
        $texts = foreach ($format in 'Write-Output', 'Format-List', 'Format-Table') {
            $items | & $format | Out-String -Width 300
        }
        $texts.Where{ $_.Contains("`e]") -or $_.Contains("`a") } | Should -HaveCount 0
        $texts.Where{ $_.Contains(']MARK') } | Should -Not -BeNullOrEmpty
    }

    It 'stays in the data' {
        $obs.Tag.Equals($title) | Should -BeTrue
        (Import-ObsCsv "$TestDrive/table.csv").y.Equals($title) | Should -BeTrue
        (@{ $title = $obs } | ConvertTo-ObsJson | ConvertFrom-ObsJson)[$title].Tag.Equals($title) | Should -BeTrue
    }

    It 'is harmless in the errors of cmdlets, of methods and of the system' {
        $faults = @(
            { Import-ObsSample "$TestDrive/run.dat" -Column missing -ErrorAction Stop }
            { $obs.Gradient("unknown$title") }
            { Import-ObsJson -LiteralPath "$TestDrive/$title" -ErrorAction Stop }
        )
        foreach ($fault in $faults) {
            $text = try { $null = & $fault } catch { "$_" }
            $text.Contains("`e") | Should -BeFalse
            $text.Contains($shown) | Should -BeTrue
        }
    }

    It 'is harmless in a warning' -Skip:(-not $IsLinux) {
        $file = "$TestDrive/$title.json"
        $obs | Export-ObsJson -LiteralPath $file
        ln $file "$TestDrive/twin.json"
        $warning = $obs | Export-ObsJson -LiteralPath $file 3>&1
        $warning.Message.Contains("$shown.json") | Should -BeTrue
    }
}

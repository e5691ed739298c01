BeforeDiscovery {
    $root = "$PSScriptRoot/../.."

    # Help.Tests.ps1 runs the examples of docs/cmdlets.
    $files = Get-ChildItem "$root/README.md", "$root/docs" -Recurse -Include *.md
    $pages = $files.Where{ $_.Directory.Name -ne 'cmdlets' } | ForEach-Object {
        $text = Get-Content $_ -Raw
        $blocks = [regex]::Matches($text, '(?ms)^```powershell\n(.*?)^```').ForEach{ $_.Groups[1].Value }
        if ($blocks) { @{ Name = $_.Name; Code = $blocks -join "`n" } }
    }
    $about = (Get-Content "$root/module/about_pyerrors.help.txt") -match '^ {8}PS> ' -replace '^ {8}PS> '
    $pages += @{ Name = 'about_pyerrors'; Code = $about -join "`n" }
}

Describe 'Examples' {
    It 'the demo agrees with the exact levels within errors' {
        $rows = & "$PSScriptRoot/../../examples/demo.ps1" "$TestDrive/demo"
        $gap = [Math]::Acosh(1 + 0.25 * 0.25 / 2)
        $exact = $gap, (2 * $gap), (3 * $gap), $gap, (0.5 / [Math]::Sinh($gap))
        $rows | Should -HaveCount 5
        0..4 | ForEach-Object {
            ($rows[$_].Result - $exact[$_]).IsZeroWithinError(2.5) | Should -BeTrue
            $rows[$_].Result.Error | Should -BeLessThan (0.03 * $exact[$_])
        }
        $rows[0].Result.Replicas | Should -HaveCount 2
        (Get-ChildItem "$TestDrive/demo").Name | Should -Be 'levels.png', 'report.html', 'results.json.gz'
    }

    It 'the continuum limit agrees with the truth, and its table and figure hold the same numbers' {
        $folder = "$TestDrive/paper"
        $paper = & "$PSScriptRoot/../../examples/continuum.ps1" $folder 6>$null -PassThru
        ($paper.Result - $paper.Truth).IsZeroWithinError(2) | Should -BeTrue
        $paper.Result.Error | Should -BeLessThan (0.02 * $paper.Truth)
        $paper.Text | Should -Match '^0\.\d+\(\d+\)\(\d+\)$'
        Get-Content "$PSScriptRoot/../../docs/figures.md" -Raw | Should -Match ([regex]::Escape($paper.Text))
        (Get-Content "$folder/fits.tex") -match '\\\\$' | Should -HaveCount 10
        $numbers = Import-Csv "$folder/continuum.csv"
        $points = $numbers | Where-Object Kind -EQ Points
        ($points | Group-Object Label).ForEach('Count') | Sort-Object | Should -Be 1, 3, 3, 3, 3
        [double] $points[-1].Y | Should -Be $paper.Result.Value
        'continuum.pdf', 'continuum.png', 'fits.pdf' | ForEach-Object { "$folder/$_" | Should -Exist }
    }

    It 'the three-point analysis finds the exact matrix element within errors' {
        $fit = & "$PSScriptRoot/../../examples/three-point.ps1" -PassThru 6>$null
        $gap = [Math]::Acosh(1 + 0.5 * 0.5 / 2)
        ($fit['V[0,0]'] - 1 / [Math]::Sinh($gap)).IsZeroWithinError(2.5) | Should -BeTrue
        $fit['V[0,0]'].Error | Should -BeLessThan 0.1
        ($fit['dE[0]'] - $gap).IsZeroWithinError(2.5) | Should -BeTrue
        $fit.PValue | Should -BeGreaterThan 0.01
    }

    # A line that ends in a comment such as "# 0.300(12)" must give just that.
    It 'the code in <Name> runs, and prints what it says' -ForEach $pages {
        $folder = New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))
        Copy-Item "$PSScriptRoot/../../examples/data/*" $folder -Recurse
        $claim = '(?m)^(\S.*?) +# (-?[\d.]+\([\d.]+\))$'
        $checked = $Code -replace '(?m)^Import-Module pyerrors$' -replace $claim, '"$(($1))" | Should -BeExactly ''$2'''
        Push-Location $folder
        try { { & ([scriptblock]::Create($checked)) 3>$null 6>$null | Out-String } | Should -Not -Throw }
        finally { Pop-Location }
    }
}

BeforeDiscovery {
    $examples = foreach ($command in Get-Command -Module pyerrors) {
        (Get-Help $command.Name).examples.example | ForEach-Object { @{ Name = $command.Name; Title = $_.title; Code = $_.code } }
    }
}

Describe 'Help examples' {
    It '<Name> <Title> runs, and gives output or a file' -ForEach $examples {
        $folder = New-Item -ItemType Directory (Join-Path $TestDrive ([guid]::NewGuid()))
        Copy-Item "$PSScriptRoot/../../examples/data/*" $folder -Recurse
        $before = @(Get-ChildItem $folder -Recurse).Count
        Push-Location $folder
        try { $output = & ([scriptblock]::Create($Code)) 3>$null 6>&1 | Out-String }
        finally { Pop-Location }
        $output.Trim().Length + @(Get-ChildItem $folder -Recurse).Count - $before | Should -BeGreaterThan 0
    }
}

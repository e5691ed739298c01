BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The reference' {
    It 'in docs/cmdlets is what the help says' {
        & "$root/build/Write-Reference.ps1" (Split-Path $manifest) $TestDrive
        $names = Get-ChildItem $TestDrive, "$root/docs/cmdlets" -Name | Sort-Object -Unique
        $stale = foreach ($name in $names) {
            $fresh = Get-Content "$TestDrive/$name" -Raw -ErrorAction Ignore
            $kept = Get-Content "$root/docs/cmdlets/$name" -Raw -ErrorAction Ignore
            if ($fresh -cne $kept) { $name }
        }
        $stale | Should -BeNullOrEmpty -Because './build.sh reference writes these pages'
    }

    It 'lists each cmdlet once in its index' {
        $rows = (Get-Content "$root/docs/cmdlets/README.md") -match '^\| \['
        $listed = $rows -replace '^\| \[(.*?)\].*', '$1'
        $listed | Sort-Object | Should -Be ((Get-Command -Module pyerrors).Name | Sort-Object)
    }

    It 'has a table that names only cmdlets and folders that exist' {
        $table = Import-PowerShellDataFile "$root/build/Reference.psd1"
        @($table.Tasks.Cmdlets; $table.Inputs.Keys) -ne $null | Should -BeIn (Get-Command -Module pyerrors).Name
        foreach ($folder in $table.Tasks.Folders) { "$root/src/Pyerrors.Pwsh/$folder" | Should -Exist }
    }
}

Describe 'The manual' {
    It 'links only to files that exist' {
        $broken = foreach ($page in Get-ChildItem "$root/README.md", "$root/docs" -Recurse -Include *.md) {
            $prose = (Get-Content $page -Raw) -replace '(?ms)^```.*?^```' -replace '`[^`\n]*`'
            foreach ($link in [regex]::Matches($prose, '(?<!\\)\]\((?!https?:)([^)#]+)')) {
                $target = $link.Groups[1].Value
                if (-not (Test-Path -LiteralPath (Join-Path $page.DirectoryName $target))) { "$($page.Name): $target" }
            }
        }
        $broken | Should -BeNullOrEmpty
    }
}

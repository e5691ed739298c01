# Writes a Markdown page for each cmdlet and an index by task from the help of a built module, so the two agree.
param([Parameter(Mandatory)] [string] $Module, [Parameter(Mandatory)] [string] $Folder)
$ErrorActionPreference = 'Stop'

$table = Import-PowerShellDataFile "$PSScriptRoot/Reference.psd1"
$commands = ([xml](Get-Content "$Module/en-US/Pyerrors.Pwsh.dll-Help.xml" -Raw)).helpItems.command
$names = $commands.details.name
$notice = '<!-- Written by ./build.sh reference from the doc comments in src/Pyerrors.Pwsh. Do not edit. -->'
$columns = 120

# Joins words into lines that fit the page.
function Join-Word([string[]] $Words, [string] $Indent = '') {
    $line, $rest = $Words
    foreach ($word in $rest) {
        # At the start of a line, Markdown would take these for a list or a heading.
        if ("$line $word".Length -le $columns -or $word -match '^([-+=#]+|\d+[.)])$') { $line += " $word" }
        else {
            $line
            $line = "$Indent$word"
        }
    }
    $line
}

# The comments are plain text, in which * and < belong to formulas. The names of other cmdlets become links.
function Format-Text([string] $Text, [string] $Self) {
    $escaped = $Text -replace '[\\`*_<>\[\]|$~&]', '\$0'
    $escaped -creplace '\b[A-Z]\w+-[A-Z]\w+', { $_.Value -in $names -and $_.Value -ne $Self ? "[$_]($_.md)" : $_.Value }
}

function Format-Paragraph([string[]] $Texts, [string] $Self) {
    foreach ($text in $Texts.Where{ $_ }) {
        Join-Word ((Format-Text $text $Self) -split ' ')
        ''
    }
}

function Format-Syntax([Xml.XmlElement] $Set) {
    $words = foreach ($parameter in $Set.parameter) {
        $word = $parameter.position -eq 'named' ? "-$($parameter.name)" : "[-$($parameter.name)]"
        if ($parameter.type.name -ne 'SwitchParameter') { $word += " <$($parameter.type.name)>" }
        $parameter.required -eq 'true' ? $word : "[$word]"
    }
    Join-Word (@($Set.name) + $words) -Indent '    '
}

function Format-Parameter([Xml.XmlElement] $Parameter, [Xml.XmlElement] $Command) {
    $sets = @($Command.syntax.syntaxItem)
    $requiredIn = @($sets.parameter).Where{ $_.name -eq $Parameter.name -and $_.required -eq 'true' }.Count
    $choices = $Parameter.parameterValueGroup.parameterValue.InnerText
    $facts = @(
        $Parameter.type.name -eq 'SwitchParameter' ? 'A switch' : "Type ``$($Parameter.type.name)``"
        if ($choices) { "one of ``$($choices -join '`, `')``" }
        if ($requiredIn -eq $sets.Count) { 'required' }
        elseif ($requiredIn) { 'required in some forms' }
        if ($Parameter.position -ne 'named') { "position $($Parameter.position)" }
        if ($Parameter.pipelineInput -ne 'False') { 'from the pipeline' }
        if ($Parameter.globbing -eq 'true') { 'takes wildcards' }
        if ($Parameter.aliases) { "also called ``-$($Parameter.aliases -replace ', ', '` or `-')``" }
    )
    "### -$($Parameter.name)", ''
    Format-Paragraph $Parameter.description.para $Command.details.name
    Join-Word ("$($facts -join '; ')." -split ' ')
    ''
}

function Format-Page([Xml.XmlElement] $Command) {
    $name = $Command.details.name
    $notice, '', "# $name", ''
    Format-Paragraph $Command.details.description.para $name

    '## Syntax', ''
    foreach ($set in $Command.syntax.syntaxItem) {
        '```text'
        Format-Syntax $set
        '```', ''
    }

    '## Description', ''
    Format-Paragraph $Command.description.para $name

    # The tests of the help run these, each in a folder of its own.
    '## Examples', ''
    foreach ($example in $Command.examples.example) {
        Format-Paragraph $example.remarks.para $name
        '```powershell', $example.code, '```', ''
    }

    '## Parameters', ''
    foreach ($parameter in $Command.parameters.parameter) { Format-Parameter $parameter $Command }

    '## Inputs', ''
    foreach ($kind in $Command.inputTypes.inputType) {
        $types = $kind.type.name -eq 'None' ? 'None' : $kind.type.name -replace '[^, ]+', '`$0`'
        Join-Word ("$types. $(Format-Text $kind.description.para $name)" -split ' ')
        ''
    }

    '## Outputs', ''
    $Command.returnValues.returnValue.type.name.ForEach{ "- ``$_``" }

    '', '## See also', ''
    $Command.relatedLinks.navigationLink.linkText.Where{ $_ -in $names }.ForEach{ "- [$_]($_.md)" }
    "- [All cmdlets by task](README.md#$($Command.functionality.ToLowerInvariant() -replace ',' -replace ' ', '-'))"
}

function Format-Index {
    $notice, '', '# Cmdlets by task', ''
    'Each page has the text of `Get-Help <cmdlet> -Full`. The examples run in a copy of `examples/data`. In a syntax,'
    'square brackets mark what may be left out, and a parameter with a position needs no name before its value.'
    foreach ($task in $table.Tasks) {
        $heading = (Get-Content "$PSScriptRoot/../docs/$($task.Page)" -TotalCount 1).TrimStart('# ')
        '', "## $($task.Title)", '', "In the manual: [$heading](../$($task.Page)).", ''
        '| Cmdlet | What it does |', '|---|---|'
        foreach ($details in $commands.Where{ $_.functionality -eq $task.Title }.details) {
            "| [$($details.name)]($($details.name).md) | $(Format-Text $details.description.para $details.name) |"
        }
    }
}

$homeless = $commands.Where{ -not $_.functionality }.details.name
if ($homeless) { throw "build/Reference.psd1 has no task for the folder of $($homeless -join ', ')." }

$Folder = (New-Item -ItemType Directory -Force $Folder).FullName
Remove-Item "$Folder/*.md"
foreach ($command in $commands) {
    [IO.File]::WriteAllText("$Folder/$($command.details.name).md", ((Format-Page $command) -join "`n") + "`n")
}
[IO.File]::WriteAllText("$Folder/README.md", ((Format-Index) -join "`n") + "`n")

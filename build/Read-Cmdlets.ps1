# Describes each cmdlet for the help and the reference, from its class and its doc comments.
# A cmdlet has <summary>, <remarks> of <para>s, and <example>s of one <para> and one <code>; a parameter has <summary>.
# <inherited name="Name"> on the cmdlet replaces the text of an inherited parameter.
using namespace System.Management.Automation
param([Parameter(Mandatory)] [Reflection.Assembly] $Assembly, [Parameter(Mandatory)] [string] $Comments)

$table = Import-PowerShellDataFile "$PSScriptRoot/Reference.psd1"

$members = @{}
foreach ($member in ([xml][IO.File]::ReadAllText($Comments)).SelectNodes('//member')) {
    $members[$member.GetAttribute('name')] = $member
}

$folders = @{}
foreach ($folder in [IO.Directory]::GetDirectories("$PSScriptRoot/../src/Pyerrors.Pwsh")) {
    foreach ($file in [IO.Directory]::GetFiles($folder, '*.cs', 'AllDirectories')) {
        $folders[[IO.Path]::GetFileNameWithoutExtension($file)] = [IO.Path]::GetFileName($folder)
    }
}

$riskParameters = foreach ($switch in 'Confirm', 'WhatIf') {
    @{
        Name = $switch
        Text = $switch -eq 'WhatIf' ? 'Shows what would be written, and writes nothing.' : 'Asks before it writes.'
        Type = [switch]
        IsMandatory = $false
        HasWildcards = $false
        Position = -1
    }
}

function Get-Text($Nodes) { foreach ($node in $Nodes) { ($node.InnerText -replace '\s+', ' ').Trim() } }

function Get-Code([string] $Text) {
    $lines = @($Text -split '\r?\n') -match '\S'

    # A line that shares its place with <code> lacks the indentation that the compiler gives to the others.
    $beside = @(if ($Text -match '^[ \t]*\S') { $lines[0].TrimStart() })
    $below = @($lines | Select-Object -Skip $beside.Count)
    $indent = [int]::MaxValue
    foreach ($line in $below) { $indent = [Math]::Min($indent, $line.Length - $line.TrimStart().Length) }
    $beside + @($below | ForEach-Object Substring $indent) -join "`n"
}

function Get-TypeName([type] $Type) {
    if (-not $Type.IsGenericType) { return $Type.FullName }
    $arguments = $Type.GenericTypeArguments.ForEach{ Get-TypeName $_ } -join ', '
    "$($Type.Namespace).$($Type.Name -replace '`\d+')[$arguments]"
}

# A parameter as it is in one parameter set.
function Read-Parameter([Reflection.PropertyInfo] $Property, [Xml.XmlElement] $Doc, $Parameter) {
    $name = $Parameter.Name
    $owner = $Property.DeclaringType
    if ($owner.IsGenericType) { $owner = $owner.GetGenericTypeDefinition() }
    $comment = $Doc.SelectSingleNode("*[@name='$name']") ?? $members["P:$($owner.FullName).$name"]?['summary']
    if (-not $comment) { throw "The parameter -$name of $($Property.ReflectedType.Name) has no doc comment." }

    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $described = @{
        Name = $name
        Text = ($comment.InnerText -replace '\s+', ' ').Trim()
        Type = $type
        IsMandatory = $Parameter.IsMandatory
        HasWildcards = $false
        Position = $Parameter.Position
        Aliases = $Parameter.Aliases -join ', '
        Binding = @(
            if ($Parameter.ValueFromPipeline) { 'ByValue' }
            if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }
        )
    }
    $element = $type.IsArray ? $type.GetElementType() : $type
    if ($element.IsEnum) { $described.Choices = [Enum]::GetNames($element) }
    foreach ($attribute in $Parameter.Attributes) {
        if ($attribute -is [ValidateSetAttribute]) { $described.Choices = $attribute.ValidValues }
        if ($attribute -is [SupportsWildcardsAttribute]) { $described.HasWildcards = $true }
    }
    $described
}

# Those with a position come first, then the other mandatory ones.
function Get-SyntaxOrder([object[]] $Parameters) {
    $Parameters.Where{ $_.Position -ge 0 } | Sort-Object Position
    $Parameters.Where{ $_.Position -lt 0 -and $_.IsMandatory }
    $Parameters.Where{ $_.Position -lt 0 -and -not $_.IsMandatory }
}

# A parameter of the type object takes what the table says, or else the T of a base class such as ItemCmdlet<T>.
function Get-InputType([string] $Name, [type] $Class, [hashtable] $Parameter) {
    if ($Parameter.Type -ne [object]) { return Get-TypeName ($Parameter.Type.GetElementType() ?? $Parameter.Type) }
    if ($table.Inputs[$Name]) { return $table.Inputs[$Name] }
    while ($Class -and -not $Class.IsGenericType) { $Class = $Class.BaseType }
    Get-TypeName ($Class ? $Class.GenericTypeArguments[0] : [object])
}

function Read-Input([string] $Name, [type] $Class, [object[]] $Parameters) {
    foreach ($parameter in $Parameters.Where{ $_.Binding }) {
        if ($parameter.Binding -notcontains 'ByValue') {
            $properties = @($parameter.Name; $parameter.Aliases -split ', ' -ne '') -join ' or '
            $text = "An object with a property $properties binds to -$($parameter.Name). $($parameter.Text)"
            @{ Types = @('System.Management.Automation.PSObject'); Text = $text }
            continue
        }
        $types = @(Get-InputType $Name $Class $parameter)
        $sentences = @("Binds to -$($parameter.Name)."; $parameter.Text; $table.Kinds[$types]) -ne $null
        @{ Types = $types; Text = $sentences -join ' ' }
    }
}

function Read-Cmdlet([type] $Class, [CmdletAttribute] $Attribute) {
    $name = "$($Attribute.VerbName)-$($Attribute.NounName)"
    $doc = $members["T:$($Class.FullName)"]
    foreach ($part in 'summary', 'remarks/para', 'example/code') {
        if (-not ${doc}?.SelectSingleNode($part)) { throw "$name has no <$part> in its doc comment." }
    }

    $info = [CmdletInfo]::new($name, $Class)
    $risks = @(if ($Attribute.SupportsShouldProcess) { $riskParameters })
    $all = [Collections.Generic.List[object]]::new()
    $sets = foreach ($set in $info.ParameterSets) {
        $own = foreach ($parameter in $set.Parameters) {
            $property = $Class.GetProperty($parameter.Name)
            if ($property) { Read-Parameter $property $doc $parameter }
        }
        $all.AddRange(@($own))
        @{ Parameters = @(Get-SyntaxOrder @($own)) + $risks }
    }

    $parameters = @($all | Sort-Object Name -Unique)
    $inputs = @(Read-Input $name $Class $parameters | Sort-Object { $_.Text -notlike 'Binds*' } -Stable)
    if (-not $inputs) { $inputs = @(@{ Types = @('None'); Text = 'It takes nothing from the pipeline.' }) }
    $outputs = foreach ($output in $info.OutputType) { $output.Type ? (Get-TypeName $output.Type) : $output.Name }
    $examples = foreach ($example in $doc.SelectNodes('example')) {
        @{ Text = @(Get-Text $example.SelectNodes('para')); Code = Get-Code $example['code'].InnerText }
    }
    $folder = $folders[$Class.Name]
    $tasks = $table.Tasks.Where{ $_.Cmdlets -contains $name } + $table.Tasks.Where{ $_.Folders -contains $folder }
    @{
        Name = $name
        Verb = $Attribute.VerbName
        Noun = $Attribute.NounName
        Task = $tasks ? $tasks[0].Title : ''
        Summary = Get-Text $doc['summary']
        Remarks = @(Get-Text $doc.SelectNodes('remarks/para'))
        Sets = @($sets)
        Parameters = $parameters + $risks
        Inputs = $inputs
        Outputs = [Linq.Enumerable]::ToArray([Linq.Enumerable]::Distinct([string[]]@($outputs)))
        Examples = @($examples)
    }
}

$cmdlets = [Collections.Generic.SortedDictionary[string, object]]::new([StringComparer]::OrdinalIgnoreCase)
foreach ($class in $Assembly.GetExportedTypes()) {
    foreach ($attribute in $class.GetCustomAttributes([CmdletAttribute], $false)) {
        $cmdlet = Read-Cmdlet $class $attribute
        $cmdlets[$cmdlet.Name] = $cmdlet
    }
}

function Find-Name([string] $Text) {
    foreach ($word in [regex]::Matches($Text, '\b[A-Z]\w+-[A-Z]\w+')) {
        if ($cmdlets.ContainsKey($word.Value)) { $word.Value }
    }
}

# Related are cmdlets of one noun, and two of which one names the other in its text; an example links only forwards.
$nouns = @{}
foreach ($cmdlet in $cmdlets.Values) {
    $cmdlet.Links = [Collections.Generic.SortedSet[string]]::new([StringComparer]::OrdinalIgnoreCase)
    $nouns[$cmdlet.Noun] += @($cmdlet.Name)
}
foreach ($cmdlet in $cmdlets.Values) {
    foreach ($name in Find-Name "$($cmdlet.Summary) $($cmdlet.Remarks) $($cmdlet.Parameters.Text)") {
        $null = $cmdlet.Links.Add($name), $cmdlets[$name].Links.Add($cmdlet.Name)
    }
    $cmdlet.Links.UnionWith([string[]]@(Find-Name "$($cmdlet.Examples.Code)"; $nouns[$cmdlet.Noun]))
}
foreach ($cmdlet in $cmdlets.Values) {
    # One that is related to no other points to the rest of its task.
    if ($cmdlet.Links.Count -eq 1) {
        $cmdlet.Links.UnionWith([string[]]@($cmdlets.Values).Where{ $_.Task -eq $cmdlet.Task }.Name)
    }
    $null = $cmdlet.Links.Remove($cmdlet.Name)
    $cmdlet
}

# Writes the MAML help from the doc comments of the cmdlets, which are its only source.
# A cmdlet has <summary>, <remarks> of <para>s, and <example>s of one <para> and one <code>; a parameter has <summary>.
# <inherited name="Name"> on the cmdlet replaces the text of an inherited parameter.
param([object[]] $Cmdlet, [string] $Comments, [string] $Path)

$members = @{}
([xml](Get-Content $Comments -Raw)).SelectNodes('//member') | ForEach-Object { $members[$_.GetAttribute('name')] = $_ }

function Escape([string] $Text) { [Security.SecurityElement]::Escape($Text) }
function Format-Paragraph($Nodes) { $Nodes | ForEach-Object { "<maml:para>$(Escape ($_.InnerText -replace '\s+', ' ').Trim())</maml:para>" } }

function Format-Code([string] $Text) {
    $lines = $Text -split '\r?\n' | Where-Object { $_.Trim() }
    $indent = ($lines | ForEach-Object { $_.Length - $_.TrimStart().Length } | Measure-Object -Minimum).Minimum
    Escape (($lines | ForEach-Object { $_.Substring($indent) }) -join "`n")
}

function Format-Parameter($Type, $Doc, $Parameter) {
    $property = $Type.GetProperty($Parameter.Name)
    $owner = $property.DeclaringType.IsGenericType ? $property.DeclaringType.GetGenericTypeDefinition() : $property.DeclaringType
    $text = $Doc.SelectSingleNode("*[@name='$($Parameter.Name)']") ?? $members["P:$($owner.FullName).$($Parameter.Name)"]?.SelectSingleNode('summary')
    if (-not $text) { throw "The parameter -$($Parameter.Name) of $($Type.Name) has no doc comment." }
    $valueType = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $binding = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $choices = $valueType.IsEnum ? [Enum]::GetNames($valueType) : $Parameter.Attributes.Where{ $_ -is [ValidateSet] }.ValidValues
    '<command:parameter required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}">' -f "$($Parameter.IsMandatory)".ToLowerInvariant(),
        "$([bool]$Parameter.Attributes.Where{ $_ -is [SupportsWildcards] })".ToLowerInvariant(), ($binding ? "True ($($binding -join ', '))" : 'False'),
        ($Parameter.Position -ge 0 ? $Parameter.Position : 'named'), ($Parameter.Aliases -join ', ')
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraph $text)</maml:description>"
    if ($choices) { "<command:parameterValueGroup>$($choices | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" })</command:parameterValueGroup>" }
    if ($valueType -ne [switch]) { "<command:parameterValue required='true'>$($valueType.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($valueType.Name)</maml:name></dev:type></command:parameter>"
}

function Format-Switch([string] $Name, [string] $Text) {
    "<command:parameter required='false' globbing='false' pipelineInput='False' position='named'><maml:name>$Name</maml:name>"
    "<maml:description><maml:para>$Text</maml:para></maml:description><dev:type><maml:name>SwitchParameter</maml:name></dev:type></command:parameter>"
}

function Format-Command([string] $Name, [type] $Type) {
    $doc = $members["T:$($Type.FullName)"]
    foreach ($part in 'summary', 'remarks/para', 'example/code') { if (-not ${doc}?.SelectSingleNode($part)) { throw "$Name has no <$part> in its doc comment." } }
    $info = [Management.Automation.CmdletInfo]::new($Name, $Type)
    $own = { $Type.GetProperty($_.Name) }
    $order = { $_.Position -ge 0 ? $_.Position : $_.IsMandatory ? 100 : 200 }
    $risk = if ($Type.GetCustomAttributes([Management.Automation.CmdletAttribute], $false).SupportsShouldProcess) {
        Format-Switch WhatIf 'Shows what would be written, and writes nothing.'
        Format-Switch Confirm 'Asks before it writes.'
    }
    '<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">'
    "<command:details><command:name>$Name</command:name><command:verb>$($info.Verb)</command:verb><command:noun>$($info.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph $doc.SelectSingleNode('summary'))</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $doc.SelectNodes('remarks/para'))</maml:description><command:syntax>"
    foreach ($set in $info.ParameterSets) {
        "<command:syntaxItem><maml:name>$Name</maml:name>"
        $set.Parameters | Where-Object $own | Sort-Object $order -Stable | ForEach-Object { Format-Parameter $Type $doc $_ }
        "$risk</command:syntaxItem>"
    }
    '</command:syntax><command:parameters>'
    $info.ParameterSets.Parameters | Where-Object $own | Sort-Object Name -Unique | ForEach-Object { Format-Parameter $Type $doc $_ }
    "$risk</command:parameters><command:returnValues>"
    $info.OutputType.Name | Select-Object -Unique | ForEach-Object { "<command:returnValue><dev:type><maml:name>$(Escape $_)</maml:name></dev:type></command:returnValue>" }
    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $doc.SelectNodes('example')) {
        "<command:example><maml:title>Example $((++$number))</maml:title><dev:code>$(Format-Code $example.SelectSingleNode('code').InnerText)</dev:code>"
        "<dev:remarks><maml:para/><maml:para/>$(Format-Paragraph $example.SelectNodes('para'))</dev:remarks></command:example>"
    }
    '</command:examples></command:command>'
}

$commands = $Cmdlet | ForEach-Object { Format-Command $_.Name $_.Type }
([xml]"<helpItems schema='maml' xmlns='http://msh'>$($commands -join '')</helpItems>").Save($Path)

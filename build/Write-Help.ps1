# Writes the MAML file of Get-Help for the cmdlets that Read-Cmdlets.ps1 describes.
param([Parameter(Mandatory)] [object[]] $Cmdlet, [Parameter(Mandatory)] [string] $Path)

$schemas = 'http://schemas.microsoft.com/maml'
$namespaces = "xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' " +
    "xmlns:dev='$schemas/dev/2004/10'"

function Format-Paragraph([string[]] $Texts) {
    foreach ($text in $Texts) { "<maml:para>$([Security.SecurityElement]::Escape($text))</maml:para>" }
}

function Format-Parameter([object[]] $Parameters) {
    foreach ($parameter in $Parameters) {
        $required = $parameter.IsMandatory ? 'true' : 'false'
        $globbing = $parameter.HasWildcards ? 'true' : 'false'
        $pipeline = $parameter.Binding ? "True ($($parameter.Binding -join ', '))" : 'False'
        $position = $parameter.Position -ge 0 ? $parameter.Position : 'named'
        $text = [Security.SecurityElement]::Escape($parameter.Text)
        $type = $parameter.Type.Name

        "<command:parameter required='$required' globbing='$globbing' pipelineInput='$pipeline'"
        " position='$position' aliases='$($parameter.Aliases)'><maml:name>$($parameter.Name)</maml:name>"
        "<maml:description><maml:para>$text</maml:para></maml:description>"
        if ($parameter.Choices) {
            '<command:parameterValueGroup>'
            foreach ($choice in $parameter.Choices) {
                "<command:parameterValue required='false'>$choice</command:parameterValue>"
            }
            '</command:parameterValueGroup>'
        }
        if ($type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$type</command:parameterValue>" }
        "<dev:type><maml:name>$type</maml:name></dev:type></command:parameter>"
    }
}

$parts = foreach ($command in $Cmdlet) {
    "<command:command $namespaces><command:details><command:name>$($command.Name)</command:name>"
    "<command:verb>$($command.Verb)</command:verb><command:noun>$($command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph $command.Summary)</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $command.Remarks)</maml:description>"
    "<command:functionality>$($command.Task)</command:functionality>"

    '<command:syntax>'
    foreach ($set in $command.Sets) {
        "<command:syntaxItem><maml:name>$($command.Name)</maml:name>"
        Format-Parameter $set.Parameters
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    Format-Parameter $command.Parameters

    '</command:parameters><command:inputTypes>'
    foreach ($kind in $command.Inputs) {
        "<command:inputType><dev:type><maml:name>$($kind.Types -join ', ')</maml:name></dev:type>"
        "<maml:description>$(Format-Paragraph $kind.Text)</maml:description></command:inputType>"
    }
    '</command:inputTypes><command:returnValues>'
    foreach ($type in $command.Outputs) {
        "<command:returnValue><dev:type><maml:name>$type</maml:name></dev:type></command:returnValue>"
    }

    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $command.Examples) {
        $number++
        "<command:example><maml:title>Example $number</maml:title>"
        "<dev:code>$([Security.SecurityElement]::Escape($example.Code))</dev:code>"
        "<dev:remarks><maml:para/><maml:para/>$(Format-Paragraph $example.Text)</dev:remarks></command:example>"
    }

    '</command:examples><maml:relatedLinks>'
    foreach ($link in @($command.Links) + 'about_pyerrors') {
        "<maml:navigationLink><maml:linkText>$link</maml:linkText><maml:uri/></maml:navigationLink>"
    }
    '</maml:relatedLinks></command:command>'
}
([xml]"<helpItems schema='maml' xmlns='http://msh'>$(-join $parts)</helpItems>").Save($Path)

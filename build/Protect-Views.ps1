# Passes every cell of every view through [Pyerrors.Pwsh.ViewText]::Harmless, which defuses control characters.
# Without a view PowerShell prints a type's texts as they are, so a type that holds text gets the views that it lacks.
param(
    [Parameter(Mandatory)] [xml] $Views,
    # The public types by name, and the names of those that cmdlets return.
    [Parameter(Mandatory)] [hashtable] $Types,
    [Parameter(Mandatory)] [string[]] $Returned
)

$harmless = '[Pyerrors.Pwsh.ViewText]::Harmless'
$definitions = $Views.SelectSingleNode('/Configuration/ViewDefinitions')

# PowerShell shows up to this many properties as a table, and more as a list.
$mostColumns = 4

function Add-View([type] $Type, [string] $Control, [string[]] $Names) {
    if ($Control -eq 'ListControl') {
        $items = $Names.ForEach{ "<ListItem><PropertyName>$_</PropertyName></ListItem>" }
        $body = "<ListEntries><ListEntry><ListItems>$items</ListItems></ListEntry></ListEntries>"
    }
    else {
        $items = $Names.ForEach{ "<TableColumnItem><PropertyName>$_</PropertyName></TableColumnItem>" }
        $row = "<TableRowEntry><TableColumnItems>$items</TableColumnItems></TableRowEntry>"
        $body = "<TableRowEntries>$row</TableRowEntries>"
    }
    $view = $definitions.AppendChild($Views.CreateElement('View'))
    $view.InnerXml = "<Name>$($Type.Name)$Control</Name>" +
        "<ViewSelectedBy><TypeName>$($Type.FullName)</TypeName></ViewSelectedBy><$Control>$body</$Control>"
}

function Add-MissingViews([type] $Type) {
    $properties = $Type.GetProperties('Public, Instance').Where{ -not $_.GetIndexParameters() }
    $texts = $properties.Where{
        $_.PropertyType -eq [string] -or [Collections.Generic.IEnumerable[string]].IsAssignableFrom($_.PropertyType)
    }
    $own = "View[ViewSelectedBy/TypeName = '$($Type.FullName)']"

    # A view that is out of band also serves Format-List and Format-Table.
    if (-not $texts -or $definitions.SelectSingleNode("$own/OutOfBand")) { return }
    $controls = $properties.Count -le $mostColumns ? 'TableControl', 'ListControl' : 'ListControl', 'TableControl'
    foreach ($control in $controls) {
        if (-not $definitions.SelectSingleNode("$own/$control")) { Add-View $Type $control $properties.Name }
    }
}

# Such a cell needs no script, which would slow a long table down.
function Test-Number([Xml.XmlElement] $Cell) {
    foreach ($name in $Cell.SelectNodes('ancestor::View/ViewSelectedBy/TypeName')) {
        $type = $Types[$name.InnerText]?.GetProperty($Cell.InnerText)?.PropertyType
        if (-not $type -or -not ([Nullable]::GetUnderlyingType($type) ?? $type).IsPrimitive) { return $false }
    }
    $true
}

# A cell without a label is headed by its property's name, which must stay when it becomes a script.
function Add-Label([Xml.XmlElement] $Cell) {
    $owner = $Cell.ParentNode
    if ($owner.LocalName -eq 'TableColumnItem') {
        $table = $owner.SelectSingleNode('ancestor::TableControl')
        $headers = $table['TableHeaders'] ?? $table.PrependChild($Views.CreateElement('TableHeaders'))
        while ($headers.SelectNodes('*').Count -lt $owner.SelectNodes('../*').Count) {
            $null = $headers.AppendChild($Views.CreateElement('TableColumnHeader'))
        }
        $owner = $headers.SelectNodes('*')[$owner.SelectNodes('preceding-sibling::*').Count]
    }
    $takesLabel = $owner.LocalName -in 'TableColumnHeader', 'ListItem', 'GroupBy'
    if ($takesLabel -and -not $owner.SelectSingleNode('Label | CustomControl | CustomControlName')) {
        $owner.PrependChild($Views.CreateElement('Label')).InnerText = $Cell.InnerText
    }
}

$viewed = $definitions.SelectNodes('View/ViewSelectedBy/TypeName').InnerText
$shown = [Collections.Generic.SortedSet[string]]::new([string[]]($viewed + $Returned))

# What such a type lists, as a fit does its data sets, is printed as well.
foreach ($type in $Types[@($shown)] -ne $null) {
    foreach ($listed in $type.GetProperties().PropertyType.GenericTypeArguments) {
        $null = $shown.Add($listed.FullName)
    }
}
foreach ($name in $shown) {
    if ($Types[$name]) { Add-MissingViews $Types[$name] }
}

$holders = 'TableColumnItem', 'ListItem', 'WideItem', 'ExpressionBinding', 'GroupBy'
foreach ($cell in @($Views.SelectNodes('//ScriptBlock | //PropertyName'))) {
    if ($cell.ParentNode.LocalName -notin $holders) { continue }
    if ($cell.LocalName -eq 'ScriptBlock') {
        $cell.InnerText = "$harmless((& {`n$($cell.InnerText)`n}))"
    }
    elseif (-not (Test-Number $cell)) {
        Add-Label $cell
        $script = $Views.CreateElement('ScriptBlock')
        $script.InnerText = ", $harmless(`$_.$($cell.InnerText))"
        $null = $cell.ParentNode.ReplaceChild($script, $cell)
    }
}

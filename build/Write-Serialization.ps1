# Gives the type entries that carry our objects through jobs, remoting and CLIXML, from this table.
# Each type travels as the hidden property PyerrorsData, beside plain properties for a receiver without the module.
# Obs, Corr and the other kinds get no converter of their own: PowerShell would try it for every operand, and pick
# wrong operators.
$travellers = [ordered]@{
    Quantity = 'Value', 'Error', 'T', 'Rows', 'Columns', 'ChiSquare', 'Dof', 'PValue', 'Tag'
    CorrSlice = 'Time', 'Value', 'Error', 'Tag'
    ModelWeight = 'Weight'
    ObsSummary = 'Count'
    GevpVector = 'State', 'Time'
    Eigensystem = @()
    SingularValueDecomposition = @()
    FitData = @()
    Formula = 'Text'
    'IO.NprTensor' = 'Name'
}

$class = '<TypeName>Pyerrors.Pwsh.QuantityConverter</TypeName>'
function Format-Note([string] $Name, [string] $Value) {
    "<NoteProperty><Name>$Name</Name><Value>$Value</Value></NoteProperty>"
}

function Format-Standard([string[]] $Members) {
    "<MemberSet><Name>PSStandardMembers</Name><Members>$Members</Members></MemberSet>"
}

'<Types>'
foreach ($name in $travellers.Keys) {
    $properties = @($travellers[$name]) + 'PyerrorsData' | ForEach-Object { "<Name>$_</Name>" }
    "<Type><Name>Pyerrors.$name</Name><Members>"
    "<CodeProperty IsHidden='true'><Name>PyerrorsData</Name>"
    "<GetCodeReference>$class<MethodName>Pack</MethodName></GetCodeReference></CodeProperty>"

    # A depth of its own keeps the object whole where the serializer would otherwise write its text.
    Format-Standard @(
        Format-Note SerializationMethod SpecificProperties
        Format-Note SerializationDepth 1
        '<PropertySet><Name>PropertySerializationSet</Name>'
        "<ReferencedProperties>$properties</ReferencedProperties></PropertySet>"
    )
    "</Members><TypeConverter>$class</TypeConverter></Type>"

    $revival = Format-Standard (Format-Note TargetTypeForDeserialization Pyerrors.$name)
    "<Type><Name>Deserialized.Pyerrors.$name</Name><Members>$revival</Members></Type>"
}
'</Types>'

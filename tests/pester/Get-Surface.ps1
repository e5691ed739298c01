# One line for each thing about the cmdlets that a script can rely on, so that a break is a line that goes missing.
$common = [Management.Automation.Cmdlet]::CommonParameters
foreach ($command in Get-Command -Module pyerrors) {
    $command.Name
    foreach ($set in $command.ParameterSets) {
        $needed = $set.Parameters | Where-Object IsMandatory | Sort-Object Name | ForEach-Object Name
        "$command needs $($needed -join ', ')".TrimEnd()
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn $common) {
            $name = "$command -$($parameter.Name)"
            $type = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
            "$name [$($type.Name)]"
            $parameter.Aliases | ForEach-Object { "$name alias $_" }
            if ($parameter.Position -ge 0) { "$name position $($parameter.Position)" }
            if ($parameter.ValueFromPipeline) { "$name from the pipeline" }
            if ($parameter.ValueFromPipelineByPropertyName) { "$name from a property" }
            if ($type.IsEnum) { [Enum]::GetNames($type) | ForEach-Object { "$name value $_" } }
        }
    }
}

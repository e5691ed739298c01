#!/usr/bin/env bash
# Restores the pinned PowerShell and runs build.ps1 in it. Needs only the .NET SDK.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
export POWERSHELL_TELEMETRY_OPTOUT=1
dotnet tool restore >/dev/null
exec dotnet tool run pwsh -- -NoLogo -NoProfile -File build.ps1 "$@"

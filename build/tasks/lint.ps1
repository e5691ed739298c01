# Checks the formatting. The analyzers run in every build.
dotnet format Pyerrors.Pwsh.sln --verify-no-changes

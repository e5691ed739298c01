# Checks the layout with CSharpier, and the code style with dotnet format. The analyzers run in every build.
dotnet csharpier check .
dotnet format style Pyerrors.Pwsh.sln --verify-no-changes
dotnet format analyzers Pyerrors.Pwsh.sln --verify-no-changes

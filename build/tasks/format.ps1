# Lays out the C# sources and project files, at 120 columns.
dotnet csharpier format .

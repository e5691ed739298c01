using MathNet.Numerics;
using Microsoft.Data.Sqlite;
using SkiaSharp;

namespace Neighbour;

/// <summary>Uses each library, native code included, and tells which version did the work.</summary>
public static class Libraries
{
    public static string Numerics() => $"MathNet {VersionOf<Complex32>()}: 4! = {SpecialFunctions.Gamma(5):0}";

    public static string Database()
    {
        SQLitePCL.Batteries_V2.Init();
        using SqliteConnection connection = new("Data Source=:memory:");
        connection.Open();
        using SqliteCommand query = new("SELECT sqlite_version()", connection);
        return $"Sqlite {VersionOf<SqliteConnection>()}: native {query.ExecuteScalar()}";
    }

    public static string Drawing()
    {
        using SKBitmap bitmap = new(2, 2);
        bitmap.Erase(SKColors.Red);
        return $"Skia {VersionOf<SKBitmap>()}: native {SkiaSharpVersion.Native}, {bitmap.GetPixel(1, 1)}";
    }

    private static string VersionOf<T>() => typeof(T).Assembly.GetName().Version!.ToString(2);
}

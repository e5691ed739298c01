using Pyerrors.IO.Tables;
using Pyerrors.Plotting;

namespace Pyerrors.Pwsh;

/// <summary>
/// The numbers of a figure as a table for other programs. A number that does not exist is an empty cell.
/// </summary>
internal static class FigureCsv
{
    public static void Write(IEnumerable<FigureNumber> rows, Stream stream)
    {
        using StreamWriter writer = new(stream) { NewLine = "\n" };
        writer.WriteLine("Label,X,XError,Y,YError,Kind,Layer,Panel");
        foreach (FigureNumber row in rows)
        {
            string numbers = Sentence.Of($"{row.X},{row.XError},{row.Y},{row.YError}");
            writer.WriteLine(Sentence.Of($"{Text(row.Label)},{numbers},{row.Kind},{row.Layer},{Text(row.Panel)}"));
        }
    }

    private static string Text(string text) => CsvText.Quote(CsvText.Guard(text));
}

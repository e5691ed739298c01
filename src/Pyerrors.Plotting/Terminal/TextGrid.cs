using System.Text;

namespace Pyerrors.Plotting;

/// <summary>Characters over the unit square, y upwards. Lines are drawn in Braille dots, two by four to a character.</summary>
internal sealed class TextGrid(int columns, int rows)
{
    private const char Braille = '\u2800';

    private readonly (char Symbol, Ink? Ink)[,] cells = new (char, Ink?)[rows, columns];

    public int Columns => columns;

    /// <summary>Black and grey stay in the terminal's own colour, which suits its background.</summary>
    public static string Paint(string text, Ink? ink) =>
        ink is { } known && known.Red8 != known.Blue8
            ? FormattableString.Invariant(
                $"\e[38;5;{16 + (36 * Level(known.Red8)) + (6 * Level(known.Green8)) + Level(known.Blue8)}m{text}\e[0m"
            )
            : text;

    public int Column(double x) => Index(x, columns);

    public int Row(double y) => Index(1 - y, rows);

    /// <summary>A point beyond the top or the bottom becomes an arrow there.</summary>
    public void Marker(double x, double y, char symbol, Ink ink) =>
        cells[Row(y), Column(x)] = (
            y > 1 ? '↑'
            : y < 0 ? '↓'
            : symbol,
            ink
        );

    /// <summary>The arms are rounded to whole rows by themselves, so that a small error does not show where it happens to cross into the next row.</summary>
    public void Bar(double x, double low, double centre, double high, Ink ink)
    {
        int middle = (int)Math.Floor((1 - centre) * rows),
            top = middle - (int)Math.Round((high - centre) * rows),
            bottom = middle + (int)Math.Round((centre - low) * rows);
        for (int row = Math.Max(0, top); row <= Math.Min(rows - 1, bottom) && top < bottom; row++)
        {
            cells[row, Column(x)] = (
                row == top ? '┬'
                : row == bottom ? '┴'
                : '│',
                ink
            );
        }
    }

    public void Stroke((double X, double Y) from, (double X, double Y) to, Ink ink, bool isDotted)
    {
        double length = Math.Max(2 * columns * Math.Abs(to.X - from.X), 4 * rows * Math.Abs(to.Y - from.Y));
        for (int step = 0; step <= length + 1; step++)
        {
            double along = Math.Min(1, step / Math.Max(1, length)),
                x = double.Lerp(from.X, to.X, along),
                y = double.Lerp(from.Y, to.Y, along);
            (int across, int down) = (Index(x, 2 * columns), Index(1 - y, 4 * rows));
            if (x is >= 0 and <= 1 && y is >= 0 and <= 1 && !(isDotted && (across + down) % 2 == 1))
            {
                Dot(across, down, ink);
            }
        }
    }

    public string Line(int row, bool colour)
    {
        StringBuilder line = new();
        for (int start = 0, end; start < columns; start = end)
        {
            for (end = start; end < columns && cells[row, end].Ink == cells[row, start].Ink; )
            {
                end++;
            }

            string run = string.Concat(Enumerable.Range(start, end - start).Select(column => cells[row, column].Symbol))
                .Replace('\0', ' ');
            line.Append(Paint(run, colour ? cells[row, start].Ink : null));
        }

        return line.ToString().TrimEnd(' ');
    }

    private static int Level(byte channel) => (channel + 25) / 51;

    private static int Index(double fraction, int count) => Math.Clamp((int)(fraction * count), 0, count - 1);

    private void Dot(int across, int down, Ink ink)
    {
        ref (char Symbol, Ink? Ink) cell = ref cells[down / 4, across / 2];
        if (cell.Symbol is '\0' or (>= Braille and <= '\u28FF'))
        {
            int bit = down % 4 == 3 ? 6 + (across % 2) : (3 * (across % 2)) + (down % 4);
            cell = ((char)(Braille | cell.Symbol | (1 << bit)), ink);
        }
    }
}

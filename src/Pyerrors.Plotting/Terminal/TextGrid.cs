using System.Text;

namespace Pyerrors.Plotting;

/// <summary>
/// Characters over the unit square, y upwards. Lines are drawn in Braille dots, two by four to a character.
/// </summary>
internal sealed class TextGrid(int columns, int rows)
{
    private const char Braille = '\u2800';

    private readonly (char Symbol, Ink? Ink)[,] cells = new (char, Ink?)[rows, columns];

    public int Columns => columns;

    /// <summary>Black and grey stay in the terminal's own colour, which suits its background.</summary>
    public static string Paint(string text, Ink? ink)
    {
        if (ink is not { } colour || colour.Red8 == colour.Blue8)
        {
            return text;
        }

        // The terminal's colours from number 16 on are a cube with six levels of red, green and blue.
        int code = 16 + (36 * Level(colour.Red8)) + (6 * Level(colour.Green8)) + Level(colour.Blue8);
        return FormattableString.Invariant($"\e[38;5;{code}m{text}\e[0m");
    }

    public int Column(double x) => Index(x, columns);

    public int Row(double y) => Index(1 - y, rows);

    /// <summary>A point beyond the top or the bottom becomes an arrow there.</summary>
    public void Marker(double x, double y, char symbol, Ink ink)
    {
        char shown = y switch
        {
            > 1 => '↑',
            < 0 => '↓',
            _ => symbol,
        };
        cells[Row(y), Column(x)] = (shown, ink);
    }

    /// <summary>
    /// The arms are rounded to whole rows by themselves, so that a small error does not show where it happens to cross
    /// into the next row.
    /// </summary>
    public void Bar(double x, double low, double centre, double high, Ink ink)
    {
        int middle = (int)Math.Floor((1 - centre) * rows);
        int top = middle - (int)Math.Round((high - centre) * rows);
        int bottom = middle + (int)Math.Round((centre - low) * rows);
        if (top >= bottom)
        {
            return;
        }

        for (int row = Math.Max(0, top); row <= Math.Min(rows - 1, bottom); row++)
        {
            char symbol = '│';
            if (row == top || row == bottom)
            {
                symbol = row == top ? '┬' : '┴';
            }

            cells[row, Column(x)] = (symbol, ink);
        }
    }

    public void Stroke((double X, double Y) from, (double X, double Y) to, Ink ink, bool isDotted)
    {
        double length = Math.Max(2 * columns * Math.Abs(to.X - from.X), 4 * rows * Math.Abs(to.Y - from.Y));
        for (int step = 0; step <= length + 1; step++)
        {
            double along = Math.Min(1, step / Math.Max(1, length));
            double x = double.Lerp(from.X, to.X, along);
            double y = double.Lerp(from.Y, to.Y, along);
            int across = Index(x, 2 * columns);
            int down = Index(1 - y, 4 * rows);
            bool isGap = isDotted && (across + down) % 2 == 1;
            if (x is >= 0 and <= 1 && y is >= 0 and <= 1 && !isGap)
            {
                Dot(across, down, ink);
            }
        }
    }

    public string Line(int row, bool colour)
    {
        StringBuilder line = new();
        int column = 0;
        while (column < columns)
        {
            Ink? ink = cells[row, column].Ink;
            StringBuilder run = new();
            while (column < columns && cells[row, column].Ink == ink)
            {
                run.Append(cells[row, column].Symbol);
                column++;
            }

            line.Append(Paint(run.Replace('\0', ' ').ToString(), colour ? ink : null));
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
            // Braille numbers six dots by columns, and then the two of the lowest row.
            int bit = down % 4 == 3 ? 6 + (across % 2) : (3 * (across % 2)) + (down % 4);
            cell = ((char)(Braille | cell.Symbol | (1 << bit)), ink);
        }
    }
}

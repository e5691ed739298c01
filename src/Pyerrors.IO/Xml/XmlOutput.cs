using System.Globalization;
using System.Text;
using System.Xml;

namespace Pyerrors.IO.Xml;

/// <summary>Writes the elements of dobs and pobs, each on a line of its own.</summary>
internal sealed class XmlOutput : IDisposable
{
    /// <summary>From here on, a whole number is printed with an exponent.</summary>
    private const double LargestWithoutExponent = 1e15;

    private readonly XmlWriter xml;
    private readonly CancellationToken cancellation;
    private readonly StringBuilder line = new();

    public XmlOutput(Stream stream, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        xml = XmlWriter.Create(stream, new() { Encoding = new UTF8Encoding(false), NewLineChars = "\n" });
        xml.WriteStartDocument();
        xml.WriteWhitespace("\n");
    }

    /// <param name="element">Its name.</param>
    /// <param name="extras">The attribute <see cref="XmlExtras.Attribute"/>, if any.</param>
    public void Open(string element, string? extras = null)
    {
        xml.WriteStartElement(element);
        if (extras is not null)
        {
            xml.WriteAttributeString(XmlExtras.Attribute, extras);
        }

        xml.WriteWhitespace("\n");
    }

    public void Close()
    {
        xml.WriteFullEndElement();
        xml.WriteWhitespace("\n");
    }

    public void Leaf(string element, int number) => Leaf(element, number.ToString(CultureInfo.InvariantCulture));

    /// <summary>The spaces around the text are needed: pyerrors fails on an empty element.</summary>
    public void Leaf(string element, string text)
    {
        bool isName = element is "id" or "enstag";
        if (!IsXmlText(text) || (isName && text != text.Trim()))
        {
            string orSpace = isName ? " or a space at its start or end" : "";
            throw Fault.Argument(
                "BadName",
                $"XML cannot hold the {element} '{text}', which has a control character{orSpace}."
            );
        }

        xml.WriteElementString(element, $" {text} ");
        xml.WriteWhitespace("\n");
    }

    /// <param name="id">The array's name.</param>
    /// <param name="layout">See <see cref="XmlArray"/>.</param>
    /// <param name="columns">Of equal length.</param>
    /// <param name="configurations">The first number of each row, if any.</param>
    /// <param name="symbols">A word for each column, if any.</param>
    public void Array(
        string id,
        string layout,
        double[][] columns,
        ConfigurationList? configurations = null,
        string? symbols = null
    )
    {
        Open("array");
        Leaf("id", id);
        Leaf("layout", layout);
        if (symbols is not null)
        {
            Leaf("symbol", symbols);
        }

        for (int row = 0; row < columns[0].Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            line.Clear().Append(CultureInfo.InvariantCulture, $"{configurations?[row]}");
            foreach (double[] column in columns)
            {
                AppendNumber(id, column[row]);
            }

            xml.WriteString(line.Append('\n').ToString());
        }

        Close();
    }

    public void Dispose() => xml.Dispose();

    private static bool IsXmlText(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (!XmlConvert.IsXmlChar(text[i]))
            {
                return false;
            }
        }

        return true;
    }

    private void AppendNumber(string id, double number)
    {
        if (!double.IsFinite(number))
        {
            throw Fault.Data("NotFinite", $"'{id}' holds {number}, which cannot be written.");
        }

        line.Append(CultureInfo.InvariantCulture, $" {number:R}");

        // Without a point, pyerrors would hold a column of whole numbers as integers, and truncate sums.
        if (double.IsInteger(number) && Math.Abs(number) < LargestWithoutExponent)
        {
            line.Append(".0");
        }
    }
}

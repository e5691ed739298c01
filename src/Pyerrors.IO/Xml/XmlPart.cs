using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Pyerrors.IO.Xml;

/// <summary>
/// An element with its own text and its line. Names are compared ignoring case, since dobs and pobs files differ in it.
/// </summary>
internal sealed partial class XmlPart(string path, string name, int line)
{
    /// <summary>The formats nest five deep.</summary>
    private const int MaxDepth = 32;

    /// <summary>The characters at a file's start in which its declaration and a DTD are looked for.</summary>
    private const int HeadLength = 1024;

    private readonly List<XmlPart> children = [];

    public string Path => path;

    /// <summary>The pieces of text between its children, each with the line where it starts.</summary>
    public List<(string Text, int Line)> Texts { get; } = [];

    public string Text => string.Concat(Texts.Select(piece => piece.Text)).Trim();

    /// <summary>The attribute <see cref="XmlExtras.Attribute"/>.</summary>
    public string? Extras { get; private init; }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration { get; }

    /// <summary>The root of a file. A DTD is refused, so no entity is expanded and no other file is opened.</summary>
    public static XmlPart Load(string path, FileContext context)
    {
        (Encoding? declared, bool hasDtd) = Examine(path, context);
        using StreamReader text = TextDecoder.Open(path, context, declared);
        int blankLines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            blankLines += text.Read() == '\n' ? 1 : 0;
        }

        XmlReaderSettings settings = new()
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            LineNumberOffset = blankLines,
        };
        try
        {
            using var reader = XmlReader.Create(text, settings);
            return Build(path, reader);
        }
        catch (XmlException fault) when (hasDtd)
        {
            Sentence cause = $"The file has a DTD (<!DOCTYPE …>), which is never read. Remove it.";
            throw new ObsFileException(path, null, "DtdRefused", cause, inner: fault);
        }
        catch (XmlException fault)
        {
            string? place = fault.LineNumber > 0 ? $"line {fault.LineNumber}" : null;
            Sentence cause = $"This is not well-formed XML. {fault.Message}";
            throw new ObsFileException(path, place, "Damaged", cause, inner: fault);
        }
    }

    public List<XmlPart> All(string child) => children.FindAll(part => part.Is(child));

    public XmlPart? Optional(string child)
    {
        List<XmlPart> found = All(child);
        if (found.Count > 1)
        {
            throw found[1].Error("Damaged", $"<{name}> has more than one <{child}>.");
        }

        return found.FirstOrDefault();
    }

    public XmlPart One(string child) => Optional(child) ?? throw Error("Damaged", $"<{name}> lacks <{child}>.");

    /// <summary>The children with a name, as many as the child <paramref name="counter"/> says.</summary>
    public List<XmlPart> Counted(string child, string counter)
    {
        List<XmlPart> found = All(child);
        XmlPart stated = One(counter);
        if (!int.TryParse(stated.Text, CultureInfo.InvariantCulture, out int count) || count != found.Count)
        {
            throw stated.Error("Damaged", $"<{counter}> says '{stated.Text}', but there are {found.Count} <{child}>.");
        }

        return found;
    }

    public ObsFileException Error(string id, Sentence message) => new(path, $"line {line}", id, message);

    /// <summary>Gives a fault of the engine this element's place.</summary>
    public T Locate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (PyerrorsException fault) when (fault is not ObsFileException)
        {
            throw new ObsFileException(path, $"line {line}", fault.Id, $"{fault.Message}", inner: fault);
        }
    }

    /// <summary>
    /// A declared Unicode encoding is left to detection, since editors convert a file without changing its declaration.
    /// </summary>
    private static (Encoding? Declared, bool HasDtd) Examine(string path, FileContext context)
    {
        using StreamReader text = TextDecoder.Open(path, context with { Progress = null });
        char[] start = new char[HeadLength];
        string head = new(start, 0, text.ReadBlock(start));
        Match declaration = Declaration.Match(head);
        bool mayBeDeclared = text.CurrentEncoding is UTF8Encoding && declaration.Success;
        Encoding? declared = mayBeDeclared ? TextDecoder.Find(declaration.Groups[1].Value) : null;
        bool isCodePage = declared is { IsSingleByte: true } and not ASCIIEncoding;
        return (isCodePage ? declared : null, head.Contains("<!DOCTYPE", StringComparison.Ordinal));
    }

    private static XmlPart Build(string path, XmlReader reader)
    {
        Stack<XmlPart> open = new([new(path, "", 1)]);
        while (reader.Read())
        {
            int line = ((IXmlLineInfo)reader).LineNumber;
            switch (reader.NodeType)
            {
                case XmlNodeType.Element when open.Count > MaxDepth:
                    throw new ObsFileException(
                        path,
                        $"line {line}",
                        "TooDeep",
                        $"Elements are nested deeper than the limit of {MaxDepth}.",
                        FaultKind.Limit
                    );
                case XmlNodeType.Element:
                    XmlPart part = new(path, reader.LocalName, line)
                    {
                        Extras = reader.GetAttribute(XmlExtras.Attribute),
                    };
                    open.Peek().children.Add(part);
                    if (!reader.IsEmptyElement)
                    {
                        open.Push(part);
                    }

                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    open.Peek().Texts.Add((reader.Value, line));
                    break;
            }
        }

        return open.Peek().children[0];
    }

    private bool Is(string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}

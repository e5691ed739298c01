namespace Pyerrors.Formulas;

/// <summary>The user's own functions, such as <c>E(n) = sum(k, 0, n, dE[k])</c>, read and checked. Immutable.</summary>
internal sealed class DefinitionSet
{
    private const string Form = "a definition is written f(x, y) = formula, or f = formula";

    private readonly Dictionary<string, string[]> arguments = [];
    private readonly Dictionary<string, SyntaxTree> bodies = [];

    private DefinitionSet(IEnumerable<string> texts)
    {
        // All left sides come first, since a definition may use a later one.
        OrderedDictionary<string, Head> heads = [];
        foreach (Head head in texts.Select(ReadHead))
        {
            if (!heads.TryAdd(head.Name, head) && WithoutBlanks(heads[head.Name].Text) != WithoutBlanks(head.Text))
            {
                throw Fault.Argument(
                    "NameClash",
                    $"'{head.Name}' is defined twice: as '{heads[head.Name].Text}' and as '{head.Text}'."
                );
            }

            arguments[head.Name] = head.Arguments;
        }

        foreach (Head head in heads.Values)
        {
            bodies[head.Name] = new FormulaParser(head.Rest, arguments, head.Arguments).Parse();
        }

        Texts = new Listing<string>(heads.Values.Select(head => head.Text));
        CheckForCircles();
    }

    public static DefinitionSet Empty { get; } = new([]);

    /// <summary>As they were written.</summary>
    public IReadOnlyList<string> Texts { get; }

    /// <summary>The names in all of them, without indices.</summary>
    public IEnumerable<string> Words => bodies.Values.SelectMany(body => body.Words);

    public static DefinitionSet Parse(IEnumerable<string>? texts) => texts is null ? Empty : new(texts);

    /// <summary>Earlier definitions and later ones, which replace those of the same name.</summary>
    public static DefinitionSet Parse(IEnumerable<string> earlier, IEnumerable<string> later)
    {
        HashSet<string> replaced = [.. later.Select(text => ReadHead(text).Name)];
        return new([.. earlier.Where(text => !replaced.Contains(ReadHead(text).Name)), .. later]);
    }

    /// <summary>Reads a formula that may use these definitions.</summary>
    public SyntaxTree Read(string formula) => new FormulaParser(new(formula, "formula"), arguments, []).Parse();

    public (string[] Arguments, Syntax Body) Find(string name) => (arguments[name], bodies[name].Root);

    private static string WithoutBlanks(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    private static Head ReadHead(string? text)
    {
        FormulaScanner scanner = new(Fault.NotNull(text, "A definition"), "definition");
        string name = TakeOwnName(scanner);
        List<string> names = [];
        if (scanner.TryTake('(') && !scanner.TryTake(')'))
        {
            do
            {
                int place = scanner.Position;
                string argument = TakeOwnName(scanner);
                if (names.Contains(argument))
                {
                    throw scanner.Error($"the argument '{argument}' occurs twice", place);
                }

                names.Add(argument);
            } while (scanner.TryTake(','));
            scanner.Take(')');
        }

        if (name == "sum")
        {
            throw scanner.Error("'sum' cannot be defined anew", 0);
        }

        return scanner.TryTake('=') ? new(text!, name, [.. names], scanner) : throw scanner.Error(Form);
    }

    private static string TakeOwnName(FormulaScanner scanner)
    {
        int place = scanner.Position;
        string word = scanner.IsAtWord ? scanner.TakeWord() : throw scanner.Error(Form);
        return FormulaParser.IsPi(word) ? throw scanner.Error($"'{word}' is the number π", place) : word;
    }

    /// <summary>
    /// Strikes out each definition once all that it uses are struck out. What is left leads to a circle.
    /// </summary>
    private void CheckForCircles()
    {
        Dictionary<string, int> waitsFor = bodies.ToDictionary(entry => entry.Key, entry => entry.Value.Uses.Count);
        ILookup<string, string> users = bodies
            .SelectMany(entry => entry.Value.Uses.Select(used => (Used: used, User: entry.Key)))
            .ToLookup(use => use.Used, use => use.User);
        Queue<string> ready = new(waitsFor.Keys.Where(name => waitsFor[name] == 0));
        while (ready.TryDequeue(out string? name))
        {
            waitsFor.Remove(name);
            foreach (string user in users[name])
            {
                waitsFor[user]--;
                if (waitsFor[user] == 0)
                {
                    ready.Enqueue(user);
                }
            }
        }

        if (waitsFor.Count > 0)
        {
            throw Circle([.. waitsFor.Keys]);
        }
    }

    private PyerrorsException Circle(HashSet<string> left)
    {
        List<string> path = [];
        string name = left.First();
        while (!path.Contains(name))
        {
            path.Add(name);
            name = bodies[name].Uses.First(left.Contains);
        }

        string[] others = [.. path.Skip(path.IndexOf(name) + 1)];
        string route = others.Length == 0 ? "" : $" through {Fault.List(others)}";
        return Fault.Argument(
            "CircularDefinition",
            $"The definition of '{name}' uses itself{route}. A definition cannot be recursive; write it with sum."
        );
    }

    /// <summary>The left side of a definition, and the scanner that stands before its right side.</summary>
    private sealed record Head(string Text, string Name, string[] Arguments, FormulaScanner Rest);
}

using System.Text.RegularExpressions;

namespace Pyerrors.Tests;

/// <summary>The order of the engine's folders, as docs/architecture.md gives it.</summary>
public partial class RoomTests
{
    private static readonly string[] Rooms =
    [
        "Numerics",
        "Functions",
        "Sources",
        "Autocorrelation",
        "Observables",
        "Statistics",
        "LinearAlgebra",
        "Complex",
        "Correlators",
        "Formulas",
        "Solvers",
        "Fitting",
        "Diagnostics",
        "Scripting",
    ];

    private static readonly string Engine = Path.GetFullPath(Fixture("../../src/Pyerrors"));

    [Fact]
    public void Every_folder_is_a_room() =>
        Assert.Equal(Rooms.Order(), Directory.GetDirectories(Engine).Select(Path.GetFileName).Order());

    [Fact]
    public void A_room_names_no_type_of_a_room_above_it()
    {
        var files = Rooms
            .SelectMany((room, level) => FilesOf(room).Select(path => (Level: level, Path: path, Code: Code(path))))
            .ToList();

        // A partial type lives in the lowest room that has a part of it.
        Dictionary<string, int> homes = [];
        foreach ((int level, _, string code) in files)
        {
            foreach (Match declaration in Declaration().Matches(code))
            {
                homes.TryAdd(declaration.Groups[1].Value, level);
            }
        }

        List<string> upward = [];
        foreach ((int level, string path, string code) in files)
        {
            string room = string.Concat(files.Where(file => file.Level == level).Select(file => file.Code));
            IEnumerable<string> names = Name().Matches(code).Select(match => match.Value).Distinct();
            IEnumerable<string> above = names.Where(name => homes.GetValueOrDefault(name) > level);
            upward.AddRange(
                above.Where(name => !HasMember(room, name)).Select(name => $"{Path.GetFileName(path)} uses {name}")
            );
        }

        Assert.True(upward.Count == 0, string.Join('\n', upward));
    }

    private static string[] FilesOf(string room) =>
        Directory.GetFiles(Path.Combine(Engine, room), "*.cs", SearchOption.AllDirectories);

    private static string Code(string path) => CommentOrText().Replace(File.ReadAllText(path), " ");

    /// <summary>Whether the room has a member or a nested type of its own by that name.</summary>
    private static bool HasMember(string code, string name) =>
        Regex.IsMatch(
            code,
            $@"(?<!\b(new|return|is|or|not|as|in|out))(?<=[\w>\]?)]) {name}(<\w+>)?(\(|,|\)|\s+[{{=:])"
        );

    [GeneratedRegex("""//.*|"(\\.|[^"\\\n])*"|^using .*""", RegexOptions.Multiline)]
    private static partial Regex CommentOrText();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|record|struct|interface|enum) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*")]
    private static partial Regex Name();
}

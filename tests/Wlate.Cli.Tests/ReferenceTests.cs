using System.Text.Json.Nodes;

namespace Wlate.Cli.Tests;

/// <summary>The command against numbers from other programs. With WLATE_PROGRAM set, these test that program, such as the native one.</summary>
[Trait("Runs", "AnyProgram")]
public class ReferenceTests
{
    private static readonly string Simulated = Repository.File("tests/Reference/cases.json");

    public static TheoryData<string> Cases => [.. Read(Simulated).Select(expected => (string)expected!["args"]!)];

    public static TheoryData<string> Formats =>
        [
            .. Directory
                .GetFiles(Repository.File("tests/Wlate.Data.Tests/Fixtures"), "sample*")
                .Select(Path.GetFileName)
                .OfType<string>(),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Simulated_data(string arguments) =>
        Check(Read(Simulated).First(expected => (string)expected!["args"]! == arguments)!, Simulated);

    [Fact]
    public void Published_studies()
    {
        string cases = Repository.RealData("cases.json");
        Assert.All(Read(cases), expected => Check(expected!, cases));
    }

    /// <summary>From rdrobust 4.0.0 for R, whose kernel weights are K(z / h) / h when it pools the two sides.</summary>
    [Fact]
    public void Controls_with_unequal_bandwidths_and_rows_of_zero_weight()
    {
        using var folder = new ScratchFolder();
        string[] lines = File.ReadAllLines(Repository.File("tests/Reference/continuous.csv"));
        string path = folder.Write(
            "zeros.csv",
            string.Join(
                '\n',
                lines.Select((line, at) => at > 0 && at % 10 == 0 ? line[..(line.LastIndexOf(',') + 1)] + "0" : line)
            )
        );
        JsonNode result = Run.Json(
            "estimate",
            path,
            "--outcome",
            "outcome",
            "--treatment",
            "treated",
            "--score",
            "score",
            "--cutoff",
            "50",
            "--controls",
            "age",
            "--weights",
            "weight",
            "--bwselect",
            "msetwo"
        );
        const string Expected =
            """{"bandwidth": {"h_left": 6.93520562553, "h_right": 7.20496511806}, "row": {"estimate": 0.903910164573, "std_error_robust": 0.40383325216}}""";
        Compare(
            JsonNode.Parse(Expected),
            new JsonObject { ["bandwidth"] = result["bandwidth"]!.DeepClone(), ["row"] = result["estimates"]![1]!.DeepClone() },
            ""
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_estimates_of_the_csv(string name)
    {
        string Estimates(string file) =>
            Run.Json([
                "estimate",
                Repository.File($"tests/Wlate.Data.Tests/Fixtures/{file}"),
                "--outcome",
                "y",
                "--treatment",
                "x",
                "--score",
                "day",
                "--cutoff",
                "2020-03-01",
                "--cells",
                "region",
                .. file.EndsWith(".xlsx", StringComparison.Ordinal) ? ["--sheet", "data"] : (string[])[],
            ])["estimates"]!.ToJsonString();
        Assert.Equal(Estimates("sample.csv"), Estimates(name));
    }

    private static JsonArray Read(string cases) => JsonNode.Parse(File.ReadAllText(cases))!.AsArray();

    private static void Check(JsonNode expected, string cases)
    {
        string[] words = ((string)expected["args"]!).Split(' ');
        JsonNode actual = Run.Json([
            "estimate",
            .. words.Select(word =>
                Path.Combine(Path.GetDirectoryName(cases)!, word) is var path && File.Exists(path) ? path : word
            ),
        ]);
        Compare(expected["sample"], actual["sample"], "sample");
        Compare(expected["bandwidth"], actual["bandwidth"], "bandwidth");
        foreach ((string term, JsonNode? row) in expected["estimates"]!.AsObject())
            Compare(row, actual["estimates"]!.AsArray().Single(found => (string)found!["term"]! == term), term);
    }

    private static void Compare(JsonNode? expected, JsonNode? actual, string where)
    {
        Assert.True(expected?.GetValueKind() == actual?.GetValueKind(), $"{where}: {actual}, expected {expected}");
        if (expected is JsonObject fields)
        {
            foreach ((string name, JsonNode? value) in fields)
                Compare(value, actual![name], $"{where}.{name}");
        }
        else if (expected is JsonArray items)
        {
            Assert.Equal(items.Count, actual!.AsArray().Count);
            for (int i = 0; i < items.Count; i++)
                Compare(items[i], actual[i], $"{where}[{i}]");
        }
        else if (expected is not null)
        {
            Assert.True(
                Math.Abs((double)actual! - (double)expected) <= 1e-7 * Math.Abs((double)expected) + 1e-10,
                $"{where}: {actual}, expected {expected}"
            );
        }
    }
}

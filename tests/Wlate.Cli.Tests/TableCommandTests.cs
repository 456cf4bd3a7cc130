using System.Globalization;
using System.Text.Json.Nodes;

namespace Wlate.Cli.Tests;

public class TableCommandTests
{
    private static readonly string[] Design = [Run.Example[0], .. Run.Example[3..]],
        Table = ["table", .. Design, "--outcome", "earnings,debt"];

    [Fact]
    public void Each_record_is_what_estimate_gives_for_its_outcome_and_subgroup()
    {
        JsonArray records = Run.Json([.. Table, "--by", "sex", "--cells", "income"])["table"]!.AsArray();
        ILookup<(string, string), JsonNode?> entries = records.ToLookup(record =>
            ((string)record!["outcome"]!, (string)record["group"]!)
        );
        Assert.Equal(4, entries.Count);
        foreach (IGrouping<(string, string), JsonNode?> entry in entries)
        {
            JsonNode alone = Run.Json([
                "estimate",
                .. Design,
                "--outcome",
                entry.Key.Item1,
                "--cells",
                "income",
                "--where",
                $"sex == '{entry.Key.Item2}'",
            ]);
            Assert.Equal(Numbers(alone["estimates"]!.AsArray()), Numbers(entry));
            Assert.Equal((double)alone["bandwidth"]!["h_left"]!, (double)entry.First()!["h_left"]!);
        }
    }

    [Fact]
    public void A_finding_that_some_entries_lack_is_noted_until_it_is_named()
    {
        string[] bySex = [.. Table, "--by", "sex", "--cells", "income"];
        Assert.Contains("estimators_differ", Codes(bySex));
        Assert.DoesNotContain("estimators_differ", Codes([.. bySex, "--estimands", "cwlate_learned"]));

        static IEnumerable<string?> Codes(string[] command) =>
            Run.Json(command)["diagnostics"]!.AsArray().Select(diagnostic => (string?)diagnostic!["code"]);
    }

    [Fact]
    public void A_specification_replaces_the_commands_options_and_keeps_the_rest()
    {
        byte[] piped = File.ReadAllBytes(Design[0]);
        string[] specs = ["--spec", "Plain", "--spec", "Older: --h 12 --where 'age >= 18' --controls age"];
        JsonNode table = JsonNode.Parse(
            Run.WithInput(
                    piped,
                    ["table", "-", .. Run.Example[1..], "--bandwidth", "6", "--kernel", "uniform", .. specs, "--format", "json"]
                )
                .Succeeded()
        )!;
        string[][] alone =
        [
            ["--bandwidth", "6"],
            ["--bandwidth", "12", "--where", "age >= 18", "--controls", "age"],
        ];
        Assert.Equal(["Plain", "Older", "Older"], table["table"]!.AsArray().Select(record => (string)record!["specification"]!));
        Assert.Equal(
            alone.SelectMany(own =>
                Numbers(Run.Json(["estimate", .. Run.Example, "--kernel", "uniform", .. own])["estimates"]!.AsArray())
            ),
            Numbers(table["table"]!.AsArray())
        );
    }

    [Fact]
    public void The_printed_table_shows_the_numbers_of_the_json()
    {
        string[] words = [.. Table, "--by", "sex", "--holm", "--digits", "2", "--statistics", "se"];
        JsonNode json = Run.Json(words);
        JsonNode women = json["table"]![2]!,
            gap = json["differences"]!.AsArray().Single(each => $"{each!["outcome"]} {each["term"]}" == "earnings standard")!;
        string[] earnings =
        [
            .. Run.Wlate([.. words, "--format", "markdown"])
                .Succeeded()
                .Split('\n')
                .Where(line => line.StartsWith('|'))
                .Select(line => line.Split('|')[2].Trim()),
        ];
        string[] expected =
        [
            F(women["estimate"]),
            $"({F(women["std_error"])})",
            "&lt;0.001",
            $"{F(women["reduced_form"])} ({F(women["reduced_form_std_error"])})",
            $"{F(women["first_stage"])} ({F(women["first_stage_std_error"])})",
            F(women["mean_untreated"]),
            F(women["h_left"], "G4"),
            $"{(int)women["n_left"]! + (int)women["n_right"]!}",
            F(gap["estimate"]),
            $"({F(gap["std_error"])})",
            F(gap["p_holm"], "F3"),
        ];
        Assert.Equal(
            expected,
            earnings.Where(text => text.Length > 0).SkipWhile(text => text != expected[0]).Take(expected.Length)
        );

        static string F(JsonNode? number, string format = "F2") =>
            ((double)number!).ToString(format, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void A_balance_table_needs_no_outcome_and_has_a_row_per_level()
    {
        JsonArray records = Run.Json(["table", .. Design, "--balance", "age,income", "--cells", "income"])["table"]!.AsArray();
        JsonNode sharp = Run.Json(["estimate", Design[0], .. Design[3..], "--outcome", "age"]);
        Assert.Equal(5, records.Count);
        Assert.Equal(Numbers(sharp["estimates"]!.AsArray()), Numbers(records.Take(1)));
    }

    [Fact]
    public void One_run_writes_every_form_and_a_file_per_table()
    {
        using var folder = new ScratchFolder();
        string[] names = ["{table}.tex", "t.docx", "t.xlsx", "t.html", "t.json"];
        Run run = Run.Wlate([
            "estimate",
            .. Run.Example,
            "--cells",
            "income",
            "--label",
            "tab:a",
            "--output",
            "-",
            .. names.SelectMany(name => (string[])["--output", folder.File(name)]),
        ]);
        Assert.StartsWith("The effect of enrolled on earnings", run.Succeeded(), StringComparison.Ordinal);
        Assert.Equal(
            ["cells.tex %", "estimates.tex %", "jumps.tex %", "t.docx P", "t.html <", "t.json {", "t.xlsx P", "tests.tex %"],
            Directory.GetFiles(folder.Path).Order().Select(file => $"{Path.GetFileName(file)} {(char)File.ReadAllBytes(file)[0]}")
        );
        Assert.Contains(
            @"\label{tab:a-cells}",
            Assert.Single(File.ReadLines(folder.File("cells.tex")), line =>
                line.StartsWith(@"\caption", StringComparison.Ordinal)
            ),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Json_holds_the_covariance_of_the_rows_and_the_controls_coefficients()
    {
        string[] words = ["estimate", .. Run.Example, "--cells", "income", "--controls", "age"];
        JsonNode json = Run.Json(words);
        foreach ((int at, JsonNode? row) in json["estimates"]!.AsArray().Index())
        {
            Assert.Equal((string)row!["term"]!, (string)json["covariance"]!["terms"]![at]!);
            Close.Equal((double)row["std_error"]!, Math.Sqrt((double)json["covariance"]!["conventional"]![at]![at]!));
            Close.Equal((double)row["std_error_robust"]!, Math.Sqrt((double)json["covariance"]!["robust"]![at]![at]!));
        }
        double slope = (double)json["estimates"]![1]!["coefficients"]![0]!["outcome"]!;
        Assert.Matches(
            FormattableString.Invariant($@"\nage +{slope:F5} "),
            Run.Wlate([.. words, "--coefficients", "--digits", "5"]).Succeeded()
        );
    }

    [Theory]
    [InlineData("Give it outside", "--spec", "A: --digits 2")]
    [InlineData("In --spec 'A: --order two'", "--spec", "A: --order two")]
    [InlineData("In 'B':", "--spec", "A", "--spec", "B: --level 0.5")]
    [InlineData("name of its own", "--spec", "A", "--spec", "A: --order 2")]
    [InlineData("Choose from: 'men', 'women'", "--by", "sex", "--compare", "men,female")]
    [InlineData("two names", "--by", "sex", "--compare", "men")]
    [InlineData("--statistics cannot be 't'", "--statistics", "se,t")]
    [InlineData("Choose one of: estimates", "--only", "cells")]
    [InlineData("--bare writes a LaTeX", "--bare")]
    [InlineData("cannot be printed", "--output", "-", "--format", "docx")]
    public void A_mistake_is_named_and_leaves_no_file(string cause, params string[] words)
    {
        using var folder = new ScratchFolder();
        Run run = Run.Wlate([.. Table, .. words, "--output", folder.File("t.json"), "--output", folder.File("t.docx")]);
        Assert.Equal((2, 0), (run.ExitCode, Directory.GetFiles(folder.Path).Length));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private static (string, double, double)[] Numbers(IEnumerable<JsonNode?> rows) =>
        [.. rows.Select(row => ((string)row!["term"]!, (double)row["estimate"]!, (double)row["conf_high"]!))];
}

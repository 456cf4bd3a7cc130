using System.Text.Json.Nodes;

namespace Wlate.Cli.Tests;

[Trait("Runs", "AnyProgram")]
public sealed class PlotTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_numbers_are_printed_alone_and_are_those_of_a_json_file()
    {
        string[] plot = ["plot", .. Run.Example, "--bins", "qs", "--bin-count", "5,7", "--polynomial", "2"];
        Run printed = Run.Wlate([.. plot, "--format", "json"]);
        Run.Wlate([.. plot, "--output", _folder.File("a.json")]).Succeeded();
        Assert.Equal(File.ReadAllText(_folder.File("a.json")), printed.Succeeded());
        Assert.DoesNotContain("Wrote", printed.Error, StringComparison.Ordinal);
        Assert.Contains("[missing_values]", printed.Error, StringComparison.Ordinal);

        JsonNode right = JsonNode.Parse(printed.Output)!["bins"]!["right"]!;
        Assert.Equal((7, 3), (right["points"]!.AsArray().Count, right["polynomial"]!.AsArray().Count));
    }

    [Fact]
    public void Words_and_limits_reach_the_figure_and_the_bins_fill_the_range()
    {
        JsonNode figure = Run.Json([
            "plot",
            .. Run.Example,
            .. "--title||--y-label|a, b|--y-label|c|--x-range|20,|--y-range|-1,30".Split('|'),
        ]);
        JsonNode panel = figure["figure"]!["panels"]![0]!;
        Assert.Equal(("", "a, b"), ((string)panel["title"]!, (string)panel["y_label"]!));
        Assert.Equal((20, -1), ((double)panel["x_range"]![0]!, (double)panel["y_range"]![0]!));
        Assert.InRange((double)panel["series"]![0]!["points"]![0]!["x"]!, 20, 26);
    }

    [Fact]
    public void The_density_figure_needs_no_outcome_and_draws_the_density_commands_curve()
    {
        string[] score = [Run.Example[0], "--score", "test_score", "--cutoff", "60", "--order", "1"];
        JsonNode curve = Run.Json(["density", .. score])["density"]!["curve"]!,
            series = Run.Json(["plot", .. score, "--kind", "density"])["figure"]!["panels"]![0]!["series"]!;
        Assert.Equal(
            curve.AsArray().Select(point => (double)point!["estimate"]!),
            from one in series.AsArray()
            where (string)one["id"]! == "density"
            from point in one["points"]!.AsArray()
            select (double)point["y"]!
        );
    }

    [Theory]
    [InlineData("density", "--bin-width", true)]
    [InlineData("histogram", "--bin-width", false)]
    [InlineData("histogram", "--max-cells", true)]
    [InlineData("jumps", "--bandwidths", true)]
    [InlineData("sweep", "--bandwidths", false)]
    public void An_option_that_a_kind_does_not_use_is_named(string kind, string option, bool isIdle)
    {
        Run run = Run.Wlate(["plot", .. Run.Example, "--kind", kind, option, "8", "--format", "csv"]);
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(isIdle, run.Error.Contains($"{option} does nothing for the kind {kind}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--kind histogram --intervals", "--intervals does nothing for --kind histogram")]
    [InlineData("--kind cells --cells income --bins es", "--bins does nothing for --kind cells")]
    [InlineData("--bins es --bin-width 2", "Give --bin-count, not --bin-width")]
    [InlineData("--adjusted", "Give --controls")]
    [InlineData("--x-range 5", "two limits and a comma")]
    [InlineData("--width 1 --font-size 30", "Give a greater --width or --height, or a smaller --font-size")]
    public void A_mistake_is_named_and_leaves_no_file(string options, string message)
    {
        string[] outputs = ["--output", _folder.File("a.csv"), "--output", _folder.File("a.pdf")];
        Run run = Run.Wlate(["plot", .. Run.Example, .. options.Split(' '), .. outputs]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(_folder.Path));
    }
}

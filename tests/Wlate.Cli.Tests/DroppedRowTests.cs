namespace Wlate.Cli.Tests;

[Trait("Runs", "AnyProgram")]
public sealed class DroppedRowTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The example lacks the outcome in 20 rows, and a CSV file has no place to say so.</summary>
    [Theory]
    [InlineData("estimate")]
    [InlineData("table")]
    [InlineData("sweep")]
    [InlineData("check")]
    [InlineData("plot --kind jumps")]
    [InlineData("plot --kind cells --cells income")]
    [InlineData("plot --kind effects --cells income")]
    [InlineData("plot --kind compliance --cells income")]
    [InlineData("plot --kind weights --cells income")]
    [InlineData("plot --kind sweep")]
    [InlineData("plot --kind histogram")]
    [InlineData("plot --kind density")]
    [InlineData("plot --kind curvature --curvature auto")]
    [InlineData("plot --kind learned --covariates age")]
    [InlineData("plot --kind quantiles --covariates age")]
    public void A_command_says_once_that_it_dropped_rows(string command)
    {
        Run run = Run.Wlate([.. command.Split(' '), .. Run.Example, "--output", _folder.File("a.csv")]);
        run.Succeeded();
        Assert.Single(run.Error.Split('\n'), line => line.StartsWith("wlate: note: Dropped 20 rows", StringComparison.Ordinal));
    }

    [Fact]
    public void The_report_says_so_on_its_page()
    {
        Run.Wlate(["report", .. Run.Example, "--output", _folder.File("a.html")]).Succeeded();
        Assert.Contains("Dropped 20 rows", File.ReadAllText(_folder.File("a.html")), StringComparison.Ordinal);
    }
}

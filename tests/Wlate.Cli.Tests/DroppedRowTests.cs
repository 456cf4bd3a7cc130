namespace Wlate.Cli.Tests;

[Trait("Runs", "AnyProgram")]
public sealed class DroppedRowTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>The example lacks the outcome in 20 rows, and most of these files have no place to say so.</summary>
    [Theory]
    [InlineData("estimate", "a.csv")]
    [InlineData("table", "a.csv")]
    [InlineData("sweep", "a.csv")]
    [InlineData("check", "a.csv")]
    [InlineData("report", "a.html")]
    [InlineData("plot --kind jumps", "a.csv")]
    [InlineData("plot --kind cells --cells income", "a.csv")]
    [InlineData("plot --kind effects --cells income", "a.csv")]
    [InlineData("plot --kind compliance --cells income", "a.csv")]
    [InlineData("plot --kind weights --cells income", "a.csv")]
    [InlineData("plot --kind sweep", "a.csv")]
    [InlineData("plot --kind histogram", "a.csv")]
    [InlineData("plot --kind density", "a.csv")]
    [InlineData("plot --kind curvature --curvature auto", "a.csv")]
    [InlineData("plot --kind learned --covariates age", "a.csv")]
    [InlineData("plot --kind quantiles --covariates age", "a.csv")]
    public void Every_command_says_once_that_it_dropped_rows(string command, string file)
    {
        Run run = Run.Wlate([.. command.Split(' '), .. Run.Example, "--output", _folder.File(file)]);
        run.Succeeded();
        Assert.Single(run.Error.Split('\n'), line => line.StartsWith("wlate: note: Dropped 20 rows", StringComparison.Ordinal));
    }
}

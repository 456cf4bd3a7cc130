using System.CommandLine;
using Wlate.Simulation;

namespace Wlate.Cli;

/// <summary>Reproduces the paper's Monte Carlo tables.</summary>
internal static class ReplicateCommand
{
    public static void Define(Command command, Terminal terminal)
    {
        Option<string[]?> tables = command.Names(
            "--table",
            "names",
            $"all, or some of: {string.Join(", ", Paper.Tables)}. [default: all]"
        );
        Option<int[]?> sizes = DesignOptions.Sizes(command, "Keeps these of the paper's sample sizes. [default: all]");
        var run = new StudyOptions(command, terminal, usualDraws: 10_000);
        Option<int?> threads = MethodOptions.Threads(command);
        command.SetAction(parsed =>
        {
            IReadOnlyList<string> names = parsed.Given(tables) is { } given and not ["all"] ? given : Paper.Tables;
            run.Run(
                parsed,
                Paper.Replication(names, parsed.Given(sizes), run.Draws(parsed), run.Seed(parsed)),
                parsed.Given(threads)
            );
        });
    }
}

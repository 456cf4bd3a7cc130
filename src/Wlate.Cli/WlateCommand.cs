using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Wlate.Cli;

/// <summary>Turns arguments into a command, and its failures into a message and an exit code.</summary>
internal static class WlateCommand
{
    private const int BadInput = 2,
        NotEstimable = 3;

    private const string About = """
        Fuzzy regression discontinuity designs with covariates. For example:

          wlate estimate data.csv --outcome y --treatment x --score z --cells w

        Exit codes: 0 done, 2 a bad option or file, 3 nothing asked for can be estimated.
        """;

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            // A column may be named "@home", so an argument that starts with @ is not a response file.
            ParseResult parsed = Create(arguments, terminal)
                .Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
            if (parsed.Action is ParseErrorAction)
                throw UsageError(parsed);
            int code = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            terminal.Output.Flush();
            return code;
        }
        catch (Exception error)
            when (error is WlateException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            string message =
                error is OutOfMemoryException
                    ? "There is not enough memory. Use fewer rows or columns, or a larger machine."
                    : error.Message;
            terminal.Error.WriteLine($"wlate: error: {Terminal.Printable(message)}");
            return error is EstimationException ? NotEstimable : BadInput;
        }
    }

    private static Command Create(IReadOnlyList<string> arguments, Terminal terminal)
    {
        (string Name, string Summary, Action<Command, Terminal> Define)[] commands =
        [
            ("estimate", "Estimate the CWLATE and other weighted LATEs beside the standard estimators.", EstimateCommand.Define),
            ("sweep", "Estimate over a range of bandwidths.", SweepCommand.Define),
            ("check", "Test balance, placebo cutoffs, donuts, single cells and bunching.", CheckCommand.Define),
            ("plot", "Draw a figure as SVG, PNG or PDF, or export its numbers.", PlotCommand.Define),
            ("report", "Write one HTML page with the finding, tables, figures and checks.", (command, _) =>
                ReportCommand.Define(command, terminal, arguments)
            ),
            ("describe", "List a file's columns as they are read.", DescribeCommand.Define),
            ("generate", "Write one simulated sample, with columns y, x, z and w.", GenerateCommand.Define),
            ("simulate", "Measure the estimators' bias, error and coverage in a simulated design.", SimulateCommand.Define),
            ("replicate", "Reproduce the Monte Carlo tables of Caetano, Caetano and Escanciano (2026).", ReplicateCommand.Define),
            ("merge", "Combine the shards of a simulation or a replication.", MergeCommand.Define),
        ];
        var root = new Command("wlate", About) { new HelpOption(), new VersionOption() };
        foreach ((string name, string summary, Action<Command, Terminal> define) in commands)
        {
            // Only a command that is named gets its options, which keeps start-up short.
            var command = new Command(name, summary);
            if (arguments.Contains(name))
                define(command, terminal);
            root.Add(command);
        }
        return root;
    }

    private static InputException UsageError(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $"See '{(parsed.CommandResult.Parent is CommandResult ? "wlate " : "")}{command.Name} --help'.";

        // An unknown option shifts the words after it, so it is the mistake worth naming.
        string? unknown = parsed
            .Tokens.Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal))
            ?? (parsed.UnmatchedTokens is [string first, ..] ? first : null);
        if (unknown is null)
            return new InputException($"{parsed.Errors[0].Message} {help}");
        IEnumerable<string> known = command
            .Subcommands.Select(subcommand => subcommand.Name)
            .Concat(command.Options.Select(option => option.Name));
        string hint =
            Spelling.Nearest(unknown, known) is { } nearest ? $" Did you mean '{nearest}'?"
            : unknown.StartsWith('-') ? ""
            : " Put a value with spaces in quotes, and separate names by commas.";
        return new InputException($"'{unknown}' is not understood here.{hint} {help}");
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;

namespace Wlate.Cli;

/// <summary>Turns arguments into a command, and its failures into a message and an exit code.</summary>
internal static class WlateCommand
{
    public const int BadInput = 2;
    public const int NotEstimable = 3;

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        // A column may be named "@home", so an argument that starts with @ is not a response file.
        ParseResult parsed = Create(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction) throw UsageError(parsed);
            int code = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            terminal.Output.Flush();
            return code;
        }
        catch (Exception error) when (error is WlateException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"wlate: error: {Terminal.Printable(error.Message)}");
            return error is EstimationException ? NotEstimable : BadInput;
        }
    }

    private static Command Create(Terminal terminal)
    {
        var root = new Command("wlate", "Fuzzy regression discontinuity designs with covariates.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        Command[] commands =
        [
            .. EstimationCommands.Create(terminal),
            .. ReviewCommands.Create(terminal),
            .. InputCommands.Create(terminal),
            .. SimulationCommands.Create(terminal),
        ];
        foreach (Command command in commands) root.Add(command);
        return root;
    }

    private static InputException UsageError(ParseResult parsed)
    {
        string name = parsed.CommandResult.Parent is CommandResult ? $"wlate {parsed.CommandResult.Command.Name}" : "wlate";
        return new InputException($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See '{name} --help'.");
    }
}

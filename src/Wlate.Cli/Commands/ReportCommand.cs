using System.CommandLine;
using Wlate.Reporting;

namespace Wlate.Cli;

/// <summary>Writes the one-page report.</summary>
internal sealed class ReportCommand(Command command, Terminal terminal, IReadOnlyList<string> arguments)
{
    private readonly Option<string?> _output = command
        .Under("Output")
        .Text("--output", "file", "The page to write. [default: report.html]");
    private readonly Option<bool> _stars = TableOptions.Stars(command);
    private readonly Option<int?> _maxCells = TableOptions.MaxCells(command);

    // A client hands over a temporary file, whose name and command would tell a reader nothing.
    private readonly Option<string?> _madeBy = Hidden(command.Text("--made-by", "text", "The client's own call."));
    private readonly ValidityOptions _validity = new(command);
    private readonly AnalysisOptions _analysis = new(command, terminal);

    public static void Define(Command command, Terminal terminal, IReadOnlyList<string> arguments) =>
        command.SetAction(new ReportCommand(command, terminal, arguments).Run);

    private static Option<string?> Hidden(Option<string?> option)
    {
        option.Hidden = true;
        return option;
    }

    private static bool IsPipe(string input) =>
        input == SourceOptions.StandardInput
        || (File.Exists(input) && new FileInfo(input).Length == 0)
        || (input.StartsWith("/dev/", StringComparison.Ordinal) && !input.StartsWith("/dev/shm/", StringComparison.Ordinal));

    private void Run(ParseResult parsed)
    {
        string path = parsed.Given(_output) ?? "report.html",
            input = _analysis.File.Path(parsed);
        OutputName.CheckFixed(path, ".html", ".htm");
        var options = new OutputOptions { Stars = parsed.Given(_stars) };
        var destination = new Destination(
            path == "-" ? null : new OutputFile(path, _analysis.Inputs(parsed)),
            options with { MaxCells = parsed.Given(_maxCells) ?? options.MaxCells },
            terminal
        );

        (CheckedResult run, string checksum) = IsPipe(input) ? FromPipe(input, parsed) : FromFile(input, parsed);
        Provenance provenance = parsed.Given(_madeBy) is { } call
            ? new("a data frame", checksum, call)
            : new(IsPipe(input) ? "standard input" : input, checksum, ShellWords.Join(["wlate", .. arguments]));
        IReadOnlyList<string> warnings = [];
        destination.Write((writer, tables) => warnings = HtmlReport.Write(writer, run, tables, provenance));
        foreach (string warning in warnings)
            terminal.Warn(warning);
        if (path != "-")
            terminal.Error.WriteLine($"Wrote {Terminal.Printable(path)}.");
    }

    /// <summary>A pipe can be read only once, so it is kept for both the checksum and the data.</summary>
    private (CheckedResult, string Checksum) FromPipe(string input, ParseResult parsed)
    {
        Stream source = input == SourceOptions.StandardInput ? terminal.OpenInput() : File.OpenRead(input);
        using Stream piped = TemporaryFile.CopyOf(source);
        string checksum = Checksum.Of(piped);
        (RdSample sample, RdOptions options, CheckOptions checks) = _validity.LoadSorted(parsed, _analysis, piped);
        return (RdChecks.Run(sample, options, checks), checksum);
    }

    /// <summary>The checksum is taken while the checks run, which seldom keep every core busy.</summary>
    private (CheckedResult, string Checksum) FromFile(string input, ParseResult parsed)
    {
        (RdSample sample, RdOptions options, CheckOptions checks) = _validity.LoadSorted(parsed, _analysis);
        Task<string> checksum =
            options.MaxThreads == 1 ? Task.FromResult(Checksum.OfPath(input)) : Task.Run(() => Checksum.OfPath(input));
        return (RdChecks.Run(sample, options, checks), checksum.GetAwaiter().GetResult());
    }
}

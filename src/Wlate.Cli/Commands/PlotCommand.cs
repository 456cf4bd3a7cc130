using System.CommandLine;
using Wlate.Reporting;

namespace Wlate.Cli;

/// <summary>Draws one figure, into one or more files.</summary>
internal sealed class PlotCommand(Command command, Terminal terminal)
{
    private readonly Option<Kind?> _kind = command.Choice<Kind>(
        "--kind",
        "The figure; simulation takes the JSON of wlate simulate as its file. [default: jumps]",
        hyphenate: true
    );
    private readonly Option<string[]?> _outputs = command.Repeated<string>(
        "--output",
        "file",
        "A .svg, .png or .pdf for the figure, or a .csv for its numbers. May be repeated. [default: KIND.svg]",
        file => [file]
    );
    private readonly Option<double?> _binWidth = command.Number(
        "--bin-width",
        "The width of the bins of the score. [default: chosen from the data]"
    );
    private readonly Option<int?> _maxCells = command.Integer(
        "--max-cells",
        "The most cells to show, heaviest first. [default: 4 for cells, 25 for effects]",
        minimum: 1
    );
    private readonly Option<double[]?> _bandwidths = SweepCommand.Bandwidths(command);
    private readonly AnalysisOptions _analysis = new(command, terminal);

    private enum Kind
    {
        Jumps,
        FirstStage,
        ReducedForm,
        Cells,
        Effects,
        Compliance,
        Weights,
        Sweep,
        Histogram,
        Simulation,
    }

    public static void Define(Command command, Terminal terminal) => command.SetAction(new PlotCommand(command, terminal).Run);

    private static FigureFormat FormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".svg" => FigureFormat.Svg,
            ".png" => FigureFormat.Png,
            ".pdf" => FigureFormat.Pdf,
            ".csv" => FigureFormat.Csv,
            _ => throw new InputException(
                $"The format of '{path}' is not known from its name. End it with .svg, .png, .pdf or .csv."
            ),
        };

    private void Run(ParseResult parsed)
    {
        Kind kind = parsed.Given(_kind) ?? Kind.Jumps;
        string[] paths = parsed.Given(_outputs)
            ?? [$"{System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString())}.svg"];
        (OutputFile File, FigureFormat Format)[] files = Array.ConvertAll(paths, path =>
            (new OutputFile(path, _analysis.Inputs(parsed)), FormatOf(path))
        );
        Figure figure = kind == Kind.Simulation ? Figure.Simulation(ReadText(_analysis.File.Path(parsed))) : Draw(kind, parsed);

        HashSet<string?> warnings = [];
        foreach ((OutputFile file, FigureFormat format) in files)
            file.Write(stream => warnings.Add(figure.Save(stream, format)));
        foreach (string warning in warnings.OfType<string>())
            terminal.Warn(warning);
        terminal.Error.WriteLine($"Wrote {Terminal.Printable(string.Join(", ", paths))}.");
        terminal.Output.WriteLine(Terminal.Printable(figure.Caption));
    }

    private string ReadText(string path)
    {
        if (path != SourceOptions.StandardInput && !File.Exists(path))
            throw new InputException($"Cannot open '{path}': there is no such file. Check its name and folder.");
        using var reader = new StreamReader(path == SourceOptions.StandardInput ? terminal.OpenInput() : File.OpenRead(path));
        return reader.ReadToEnd();
    }

    private Figure Draw(Kind kind, ParseResult parsed)
    {
        (RdSample sample, RdOptions options) = _analysis.LoadSorted(parsed);
        double? width = parsed.Given(_binWidth);
        if (kind == Kind.Histogram)
            return Figure.Histogram(sample, width);
        if (kind == Kind.Sweep)
        {
            IReadOnlyList<SweepPoint> sweep = SweepCommand.Run(sample, options, parsed.Given(_bandwidths));
            terminal.Warn(RdSweep.Warnings(sweep));
            return Figure.Sweep(sweep);
        }

        RdResult result = Rd.Estimate(sample, options);
        terminal.Warn(result.Diagnostics);
        return kind switch
        {
            Kind.Cells => Figure.JumpsByCell(sample, result, parsed.Given(_maxCells) ?? 4, width),
            Kind.Effects => Figure.CellEffects(result, parsed.Given(_maxCells) ?? 25),
            Kind.Compliance => Figure.Compliance(result),
            Kind.Weights => Figure.Weights(sample, result),
            _ => Figure.Jumps(
                sample,
                result,
                kind switch
                {
                    Kind.FirstStage => JumpPanels.FirstStage,
                    Kind.ReducedForm => JumpPanels.ReducedForm,
                    _ => JumpPanels.Both,
                },
                width
            ),
        };
    }
}

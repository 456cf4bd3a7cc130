using System.CommandLine;
using Wlate.Reporting;

namespace Wlate.Cli;

/// <summary>Draws one figure into one or more files, or prints its numbers.</summary>
internal sealed class PlotCommand(Command command, Terminal terminal)
{
    private readonly Option<Kind?> _kind = command
        .Under("Figure")
        .Choice<Kind>(
            "--kind",
            "The figure; simulation takes the JSON of wlate simulate as its file. [default: jumps]",
            hyphenate: true
        );
    private readonly Option<string[]?> _outputs = command.Repeated<string>(
        "--output",
        "file",
        "A .svg, .png or .pdf for the figure, or a .csv or .json for its numbers. May be repeated. [default: KIND.svg]",
        file => [file]
    );
    private readonly Option<Numbers?> _format = command.Choice<Numbers>("--format", "Print the numbers, and draw nothing.");
    private readonly Option<int?> _maxCells = command.Integer(
        "--max-cells",
        "The most cells to show; the heaviest are kept. [default: 4 for cells, 25 for effects]",
        minimum: 1
    );
    private readonly Option<double[]?> _bandwidths = SweepCommand.Bandwidths(command);
    private readonly BinningOptions _bins = new(command);
    private readonly FigureOptions _style = new(command);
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
        Density,
        Curvature,
        Learned,
        Quantiles,
    }

    private enum Numbers
    {
        Json,
        Csv,
    }

    public static void Define(Command command, Terminal terminal) => command.SetAction(new PlotCommand(command, terminal).Run);

    /// <summary>The panels of a kind that plots all rows' means against the score; null for any other kind.</summary>
    private static JumpPanels? PanelsOf(Kind kind) =>
        kind switch
        {
            Kind.Jumps => JumpPanels.Both,
            Kind.FirstStage => JumpPanels.FirstStage,
            Kind.ReducedForm => JumpPanels.ReducedForm,
            _ => null,
        };

    /// <summary>A sweep by hand may succeed where the main estimate fails. It then has no bandwidth to mark.</summary>
    private static Figure Sweep(RdSample sample, RdOptions options, double[]? bandwidths)
    {
        IReadOnlyList<SweepPoint> sweep = SweepCommand.Run(sample, options, bandwidths);
        try
        {
            return Figure.Sweep(sweep, Rd.Estimate(sample, options with { EstimatesOnly = true }));
        }
        catch (EstimationException)
        {
            return Figure.Sweep(sweep);
        }
    }

    /// <summary>The options that the density test shares with an estimate. Its order has another default.</summary>
    private static DensityOptions OfDensity(RdOptions options, ParseResult parsed) =>
        new()
        {
            Order = parsed.GetResult("--order") is null ? new DensityOptions().Order : options.Order,
            BiasOrder = options.BiasOrder,
            Kernel = options.Kernel,
            Bandwidth = options.Bandwidth,
            AdjustForMassPoints = options.AdjustForMassPoints,
            Level = options.Level,
            MaxThreads = options.MaxThreads,
        };

    private void Run(ParseResult parsed)
    {
        Kind kind = parsed.Given(_kind) ?? Kind.Jumps;
        Numbers? printed = parsed.Given(_format);
        RefuseIdleOptions(kind, parsed);
        WarnOfIdleOptions(kind, parsed);
        var files = new FigureFiles(
            parsed.Given(_outputs) ?? (printed is null ? [$"{FlagNames.Kebab(kind.ToString())}.svg"] : []),
            _analysis.Inputs(parsed)
        );
        FigureStyle style = _style.Read(parsed);
        Figure figure = Make(kind, style, parsed).With(style);

        terminal.Warn(figure.Diagnostics);
        files.Write(figure, terminal);
        if (printed is null)
        {
            terminal.Output.WriteLine(Terminal.Printable(figure.Caption));
            return;
        }
        using var numbers = new MemoryStream();
        figure.Save(numbers, printed == Numbers.Json ? FigureFormat.Json : FigureFormat.Csv);
        terminal.Output.Write(Terminal.Utf8.GetString(numbers.ToArray()));
    }

    private void RefuseIdleOptions(Kind kind, ParseResult parsed)
    {
        Option[] idle =
            PanelsOf(kind) is not null ? []
            : kind == Kind.Cells ? _bins.Global
            : [.. _bins.Global, .. _bins.OfMeans];
        if (idle.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException(
                $"{given.Name} does nothing for --kind {FlagNames.Kebab(kind.ToString())}. Leave it out, or use --kind jumps."
            );
        }
    }

    /// <summary>Scripts may give these to every kind, so they are no error.</summary>
    private void WarnOfIdleOptions(Kind kind, ParseResult parsed)
    {
        (Option Option, bool IsUsed)[] options =
        [
            (_bins.Width, PanelsOf(kind) is not null || kind is Kind.Cells or Kind.Histogram),
            (_maxCells, kind is Kind.Cells or Kind.Effects),
            (_bandwidths, kind == Kind.Sweep),
        ];
        foreach ((Option option, bool isUsed) in options)
        {
            if (!isUsed && parsed.GetResult(option) is { Implicit: false })
                terminal.Warn($"{option.Name} does nothing for the kind {FlagNames.Kebab(kind.ToString())}. Leave it out.");
        }
    }

    private Figure Make(Kind kind, FigureStyle style, ParseResult parsed)
    {
        if (kind == Kind.Simulation)
            return Figure.Simulation(ReadText(_analysis.File.Path(parsed)));
        bool needsOutcome = kind is not (Kind.Density or Kind.Histogram);
        (RdSample sample, RdOptions options) = _analysis.LoadSorted(parsed, needsOutcome);
        BinOptions bins = _bins.Read(parsed) with { Range = Widest(style.XRange) };
        if (PanelsOf(kind) is { } panels)
        {
            return _bins.Global.Any(option => parsed.GetResult(option) is not null)
                ? Figure.GlobalFits(sample, options, bins, panels)
                : Figure.LocalFits(sample, Rd.Estimate(sample, options), bins, panels);
        }
        return kind switch
        {
            Kind.Histogram => Figure.Histogram(sample, bins.Width),
            Kind.Density => Figure.Density(RdDensity.Test(sample, OfDensity(options, parsed))),
            Kind.Sweep => Sweep(sample, options, parsed.Given(_bandwidths)),
            Kind.Cells => Figure.LocalFitsByCell(sample, Rd.Estimate(sample, options), bins, parsed.Given(_maxCells) ?? 4),
            Kind.Effects => Figure.CellEffects(Rd.Estimate(sample, options), parsed.Given(_maxCells) ?? 25),
            Kind.Compliance => Figure.Compliance(Rd.Estimate(sample, options)),
            Kind.Curvature => Figure.Curvature(Rd.Estimate(sample, options)),
            Kind.Learned => Figure.LearnedScore(Rd.Estimate(sample, options)),
            Kind.Quantiles => Figure.ScoreQuantiles(Rd.Estimate(sample, options)),
            _ => Figure.Weights(sample, Rd.Estimate(sample, options)),
        };

        static Interval? Widest(IReadOnlyList<Interval> ranges) =>
            ranges.Count == 0 ? null : new Interval(ranges.Min(range => range.Low), ranges.Max(range => range.High));
    }

    private string ReadText(string path)
    {
        if (path != SourceOptions.StandardInput && !File.Exists(path))
            throw new InputException($"Cannot open '{path}': there is no such file. Check its name and folder.");
        using var reader = new StreamReader(path == SourceOptions.StandardInput ? terminal.OpenInput() : File.OpenRead(path));
        return reader.ReadToEnd();
    }
}

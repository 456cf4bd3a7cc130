using System.CommandLine;
using Wlate.Data;

namespace Wlate.Cli;

/// <summary>A file and all the options of <c>wlate estimate</c>, which the commands that build on it share.</summary>
internal sealed class AnalysisOptions(Command command, Terminal terminal, SampleKind kind = SampleKind.Estimate)
{
    private readonly SampleOptions _sample = new(command.Under(Subcommand.FirstSection), kind);
    private readonly EstimandOptions _estimands = new(command.Under("What to estimate"));
    private readonly MethodOptions _method = new(command);
    private readonly Option<SidePair?> _biasBandwidth = MethodOptions
        .Bandwidth(command, "--bias-bandwidth", "The bias bandwidth b, or left,right. [default: chosen, or h if h is given]")
        .Also("--b");
    private readonly Option<int?> _biasOrder = command
        .Integer("--bias-order", "The order q of the bias correction. [default: order + 1]")
        .Also("--q");
    private readonly Option<int?> _neighbors = command
        .Integer("--neighbors", "The neighbours of --vce nn. [default: 3]", minimum: 1)
        .Also("--nnmatch");
    private readonly Option<double?> _regularization = command
        .Number("--regularization", "The scale of the selector's regularisation term. [default: 1]")
        .Also("--scaleregul");
    private readonly Option<MassPoints?> _massPoints = command.Choice<MassPoints>(
        "--masspoints",
        "Whether the selector allows for repeated scores; check only warns of them. [default: adjust]"
    );
    private readonly Option<ThinCellRule?> _thinCells = command.Choice<ThinCellRule>(
        "--thin-cells",
        "What to do with cells too small for a fit. [default: drop]"
    );

    // A group of options is a class of its own, with an entry here.
    private readonly Func<RdOptions, ParseResult, RdOptions>[] _groups =
    [
        new LearningOptions(command).Apply,
        new HonestOptions(command).Apply,
        new KinkOptions(command).Apply,
        new TuningOptions(command).Apply,
    ];

    private enum MassPoints
    {
        Adjust,
        Off,
        Check,
    }

    public SourceOptions File { get; } = new(command.Under("Reading the file"));

    /// <summary>Every file that the command reads.</summary>
    public IEnumerable<string> Inputs(ParseResult parsed) => [File.Path(parsed), .. _estimands.Files(parsed)];

    /// <summary>
    /// The columns and rows to read. Every other option is checked too, so that a mistake shows before the reading.
    /// </summary>
    public SampleSpec Spec(ParseResult parsed, bool needsOutcome = true)
    {
        SampleSpec spec = _sample.Spec(parsed, needsOutcome: needsOutcome);
        Method(parsed);
        _estimands.Check(parsed);
        return spec;
    }

    /// <summary>How to estimate on these data. Reads the tables of cells.</summary>
    public RdOptions Options(ParseResult parsed, RdData data) => _estimands.Apply(Method(parsed), parsed, data);

    public int? MaxThreads(ParseResult parsed) => _method.Read(parsed).MaxThreads;

    /// <summary>Reads the data and the tables of cells.</summary>
    public (LoadedSample Sample, RdOptions Options) Load(ParseResult parsed) => Read(parsed, Spec(parsed), content: null);

    /// <summary>Reads and sorts.</summary>
    public (RdSample Sample, RdOptions Options) LoadSorted(ParseResult parsed, bool needsOutcome = true)
    {
        (RdSample sample, RdOptions options, _) = ReadSorted(parsed, Spec(parsed, needsOutcome), content: null);
        return (sample, options);
    }

    /// <summary>The same, with more columns to test for balance, which stay unsorted.</summary>
    public (RdSample Sample, RdOptions Options, IReadOnlyList<Variable> Covariates) LoadSorted(
        ParseResult parsed,
        IReadOnlyList<string> covariates,
        Stream? content
    ) => ReadSorted(parsed, Spec(parsed) with { Covariates = covariates }, content);

    private (LoadedSample, RdOptions) Read(ParseResult parsed, SampleSpec spec, Stream? content)
    {
        LoadedSample sample = File.Read(parsed, terminal, source => source.ReadSample(spec), content, MaxThreads(parsed));
        return (sample, Options(parsed, sample.Data));
    }

    private RdOptions Method(ParseResult parsed)
    {
        RdOptions options = _method.Read(parsed);
        return _groups.Aggregate(options, (sofar, apply) => apply(sofar, parsed)) with
        {
            BiasBandwidth = parsed.Given(_biasBandwidth),
            BiasOrder = parsed.Given(_biasOrder),
            Neighbors = parsed.Given(_neighbors) ?? options.Neighbors,
            Regularization = parsed.Given(_regularization) ?? options.Regularization,
            AdjustForMassPoints = parsed.Given(_massPoints) is null or MassPoints.Adjust,
            CheckForMassPoints = parsed.Given(_massPoints) == MassPoints.Check,
            ThinCells = parsed.Given(_thinCells) ?? options.ThinCells,
        };
    }

    private (RdSample, RdOptions, IReadOnlyList<Variable>) ReadSorted(ParseResult parsed, SampleSpec spec, Stream? content)
    {
        (LoadedSample loaded, RdOptions options) = Read(parsed, spec, content);

        // Sorting in place overwrites the numeric columns, and a column to test for balance may be one of them.
        RdSample sample =
            loaded.Covariates.Count == 0
                ? RdSample.CreateInPlace(loaded.Data, options.MaxThreads)
                : RdSample.Create(loaded.Data, options.MaxThreads);
        return (sample, options, loaded.Covariates);
    }
}

using System.CommandLine;
using Wlate.Data;

namespace Wlate.Cli;

/// <summary>The options that choose a sample's columns and rows.</summary>
internal sealed class SampleOptions(Command command)
{
    private readonly Option<string?> _outcome = command.Text("--outcome", "column", "The outcome. Required.");
    private readonly Option<string?> _score = command.Text(
        "--score",
        "column",
        "The running variable: numbers or dates. Required.",
        "--running"
    );
    private readonly Option<string?> _treatment = command.Text(
        "--treatment",
        "column",
        "The treatment received, binary or not. Without it the design is sharp."
    );
    private readonly Option<string?> _cutoff = command.Text(
        "--cutoff",
        "value",
        "A number, a date, or a column with each row's cutoff. [default: 0]"
    );
    private readonly Option<string[]?> _cells = command.Names(
        "--cells",
        "columns",
        "Discrete covariates. Their combinations are the cells."
    );
    private readonly Option<string[]?> _controls = command.Names(
        "--controls",
        "columns",
        "Controls for standard_adjusted. Text columns and i.name are categorical."
    );
    private readonly Option<string?> _weights = command.Text("--weights", "column", "Row weights.");
    private readonly Option<string?> _cluster = command.Text("--cluster", "column", "Clusters for the standard errors.");
    private readonly Option<string?> _where = command.Text(
        "--where",
        "condition",
        "Keeps rows, as in \"age >= 18 and region in ('coast', 'hills')\"."
    );
    private readonly Option<double?> _donut = command.Number("--donut", "Leaves out the rows nearer to the cutoff than this.");

    private readonly Option<Coarsening[]?>[] _coarsenings =
    [
        Coarsen(
            command,
            "--breaks",
            "column=a,b,...",
            "Cuts a numeric covariate into intervals that start at these values.",
            (column, text) => Coarsening.Breaks(column, Define.ParseNumbers("--breaks", text))
        ),
        Coarsen(
            command,
            "--quantiles",
            "column=n",
            "Cuts a numeric covariate into n groups of about equal size.",
            (column, text) => Coarsening.Quantiles(column, Define.ParseInteger("--quantiles", text, 2))
        ),
        Coarsen(
            command,
            "--clamp",
            "column=low,high",
            "Bottom and top codes a covariate. Either bound may be left empty.",
            (column, text) =>
                text.Split(',') is [string low, string high]
                    ? Coarsening.Clamp(column, Bound(low), Bound(high))
                    : Coarsening.Clamp(column, null, null)
        ),
    ];

    private readonly Option<string[]?> _missingLevel = command.Names(
        "--missing-level",
        "columns",
        "Covariates in which missing is a level of its own."
    );

    public SampleSpec Spec(ParseResult parsed) =>
        new()
        {
            Outcome = parsed.Given(_outcome)
                ?? throw new InputException(
                    "--outcome is required. Name the outcome's column; wlate describe lists the columns."
                ),
            Score = parsed.Given(_score)
                ?? throw new InputException(
                    "--score is required. Name the running variable's column; wlate describe lists the columns."
                ),
            Treatment = parsed.Given(_treatment),
            Cutoff = parsed.Given(_cutoff),
            Cells = parsed.Given(_cells) ?? [],
            Controls = parsed.Given(_controls) ?? [],
            Weights = parsed.Given(_weights),
            Cluster = parsed.Given(_cluster),
            Where = parsed.Given(_where),
            Donut = parsed.Given(_donut) ?? 0,
            Coarsenings = [.. _coarsenings.SelectMany(option => parsed.Given(option) ?? [])],
            MissingAsLevel = parsed.Given(_missingLevel) ?? [],
        };

    private static double? Bound(string text) => text.Trim().Length == 0 ? null : Define.ParseNumber("--clamp", text);

    private static Option<Coarsening[]?> Coarsen(
        Command command,
        string name,
        string form,
        string description,
        Func<string, string, Coarsening> make
    ) =>
        command.Repeated<Coarsening>(name, form, description, text =>
            text.LastIndexOf('=') is > 0 and int split
                ? [make(text[..split], text[(split + 1)..])]
                : throw new InputException($"{name} needs the form {form}, not '{text}'.")
        );
}

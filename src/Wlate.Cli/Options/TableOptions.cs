using System.CommandLine;
using Wlate.Reporting;

namespace Wlate.Cli;

/// <summary>Where a result goes, and in what form.</summary>
internal sealed class TableOptions(Command command, Terminal terminal, bool hasEstimates = true)
{
    private readonly Option<OutputFormat?> _format = command.Choice<OutputFormat>(
        "--format",
        "The form of the result. [default: by the extension of --output, else text]",
        hyphenate: true
    );
    private readonly Option<string?> _output = command.Text(
        "--output",
        "file",
        "Writes the result there, not to standard output."
    );
    private readonly Option<bool>? _stars = hasEstimates ? Stars(command) : null;
    private readonly Option<int?>? _maxCells = hasEstimates ? MaxCells(command) : null;

    public static Option<bool> Stars(Command command) =>
        command.Flag("--stars", "Marks estimates with robust p-values below 0.10, 0.05 and 0.01.");

    public static Option<int?> MaxCells(Command command) =>
        command.Integer("--max-cells", "The most cells that a table lists, heaviest first. [default: 12]", minimum: 1);

    public string? Path(ParseResult parsed) => parsed.Given(_output) is { } path and not "-" ? path : null;

    public bool HasFormat(ParseResult parsed) => parsed.Given(_format) is not null;

    /// <summary>Checks the destination at once, so that a mistake shows before any long computation.</summary>
    public Destination Open(ParseResult parsed, params IEnumerable<string> inputs)
    {
        string? path = Path(parsed);
        var options = new OutputOptions
        {
            Format = parsed.Given(_format)
                ?? System.IO.Path.GetExtension(path)?.ToLowerInvariant() switch
                {
                    ".json" => OutputFormat.Json,
                    ".csv" => OutputFormat.Csv,
                    ".tex" => OutputFormat.Latex,
                    ".md" => OutputFormat.Markdown,
                    _ => OutputFormat.Text,
                },
            Stars = _stars is not null && parsed.Given(_stars),
        };
        if (_maxCells is not null)
            options = options with { MaxCells = parsed.Given(_maxCells) ?? options.MaxCells };
        return new Destination(path is null ? null : new OutputFile(path, inputs), options, terminal);
    }
}

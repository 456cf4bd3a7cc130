using System.Text.Json.Nodes;
using Wlate.Simulation;

namespace Wlate.Reporting;

/// <summary>Writes results as text, JSON, CSV, LaTeX or Markdown. Users' names appear as typed, and act as nothing.</summary>
public static class Output
{
    /// <summary>Writes an estimate.</summary>
    public static void Write(TextWriter writer, RdResult result, OutputOptions options) =>
        Write(
            writer,
            options,
            () => EstimateDocument.Of(result, options),
            () => EstimateJson.Of(result),
            () => TidyTables.Of(result)
        );

    /// <summary>Writes the estimates of a sweep.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<SweepPoint> sweep, OutputOptions options) =>
        Write(writer, options, () => SweepDocument.Of(sweep, options), () => EstimateJson.Of(sweep), () => TidyTables.Of(sweep));

    /// <summary>Writes validity checks.</summary>
    public static void Write(TextWriter writer, CheckedResult checks, OutputOptions options) =>
        Write(
            writer,
            options,
            () => CheckDocument.Of(checks, options),
            () => EstimateJson.Of(checks),
            () => TidyTables.Of(checks)
        );

    /// <summary>Writes a simulation's summary, or a replication beside the paper's figures.</summary>
    public static void Write(TextWriter writer, StudyResult study, OutputOptions options) =>
        Write(writer, options, () => StudyDocument.Of(study), () => StudyJson.Of(study), () => StudyJson.Tidy(study));

    /// <summary>Writes any other table of texts and numbers.</summary>
    /// <param name="writer">Where to.</param>
    /// <param name="name">What the rows are: the title, and the name of their array in JSON.</param>
    /// <param name="columns">The columns' names.</param>
    /// <param name="rows">Each value is a string, an int, a double, a bool or null.</param>
    /// <param name="options">How.</param>
    public static void Write(
        TextWriter writer,
        string name,
        IReadOnlyList<string> columns,
        IReadOnlyList<IReadOnlyList<object?>> rows,
        OutputOptions options
    )
    {
        var tidy = new TidyTable([.. columns], rows);
        Write(writer, options, () => [tidy.ToPrinted()], () => Json.Envelope(new() { [name] = tidy.ToJson() }), () => tidy);
    }

    private static void Write(
        TextWriter writer,
        OutputOptions options,
        Func<IReadOnlyList<Block>> document,
        Func<JsonObject> json,
        Func<TidyTable> tidy
    )
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(options);
        writer.Write(
            options.Format switch
            {
                OutputFormat.Json => Json.Text(json()),
                OutputFormat.Csv => Csv.Text(tidy()),
                OutputFormat.CsvTable => Csv.Text(document().OfType<Table>().First()),
                OutputFormat.Latex => LatexRenderer.Render(document()),
                OutputFormat.Markdown => MarkdownRenderer.Render(document()),
                _ => TextRenderer.Render(document()),
            }
        );
    }
}

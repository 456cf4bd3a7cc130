namespace Wlate.Reporting;

/// <summary>Where a report's numbers come from.</summary>
/// <param name="DataName">The data's file.</param>
/// <param name="DataSha256">Its checksum, in hexadecimal.</param>
/// <param name="Command">The command that makes the report again.</param>
public sealed record Provenance(string DataName, string DataSha256, string Command);

/// <summary>One self-contained page, with no script and no request: the finding, tables, figures, checks and how to reproduce them.</summary>
public static class HtmlReport
{
    /// <summary>Estimates, sweeps the bandwidth, runs the checks, and writes the page.</summary>
    /// <param name="writer">Where to. Nothing is written if estimation fails.</param>
    /// <param name="data">The design.</param>
    /// <param name="options">How to estimate.</param>
    /// <param name="checks">What to check.</param>
    /// <param name="tables">How to print the tables; the format is not used.</param>
    /// <param name="provenance">Printed at the end.</param>
    /// <returns>The estimate's warnings, and any about fonts.</returns>
    public static IReadOnlyList<string> Write(
        TextWriter writer,
        RdData data,
        RdOptions options,
        CheckOptions checks,
        OutputOptions tables,
        Provenance provenance
    )
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(provenance);
        CheckedResult run = RdChecks.Run(data, options, checks);
        (RdSample sample, RdResult result) = (run.Sample, run.Result);
        IReadOnlyList<SweepPoint> sweep = RdSweep.Run(
            sample,
            options with
            {
                Bandwidth = result.Bandwidth.Main,
                BiasBandwidth = result.Bandwidth.Bias,
            }
        );
        List<string> warnings =
        [
            .. result
                .Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Warning)
                .Select(diagnostic => diagnostic.Message),
        ];
        int figures = 0;

        (string Id, string Title, string Content)[] sections =
        [
            ("finding", "Finding", HtmlRenderer.Render(Finding.Of(run))),
            ("estimates", "Estimates", HtmlRenderer.Render(EstimateDocument.Tables(result, tables))),
            (
                "figures",
                "Figures",
                Draw([Figure.Jumps(sample, result), .. CellFigures(sample, result), Figure.Histogram(sample)])
            ),
            (
                "bandwidths",
                "Sensitivity to the bandwidth",
                HtmlRenderer.Render([SweepDocument.Table(sweep, tables), .. SweepDocument.Warnings(sweep)])
                    + Draw([Figure.Sweep(sweep)])
            ),
            ("checks", "Checks", HtmlRenderer.Render(CheckDocument.Tables(run, tables))),
            ("reproduce", "Settings and reproduction", Reproduction(result, provenance)),
        ];
        string title = HtmlRenderer.Escape(ResultFacts.Title(result));
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            {string.Concat(
                sections.Select(section =>
                    $"<section id=\"{section.Id}\">\n<h2>{section.Title}</h2>\n{section.Content}</section>\n"
                )
            )}</main>
            </body>
            </html>

            """
        );
        return [.. warnings.Distinct()];

        string Draw(IEnumerable<Figure> all) =>
            string.Concat(all.Select(figure => HtmlRenderer.Render(figure, ++figures, warnings)));
    }

    private static IEnumerable<Figure> CellFigures(RdSample sample, RdResult result)
    {
        if (result.Cells.Length < 2)
            yield break;
        yield return Figure.JumpsByCell(sample, result);
        yield return Figure.CellEffects(result);
        if (result.Sample.Treatment is not null)
            yield return Figure.Compliance(result);
        if (CellTables.Leading(result) is not null)
            yield return Figure.Weights(sample, result);
    }

    private static string Reproduction(RdResult result, Provenance provenance) =>
        HtmlRenderer.Render([
            new Facts([
                ("Version", $"wlate {Json.Version}"),
                ("Data", provenance.DataName),
                ("SHA-256", provenance.DataSha256),
                .. ResultFacts.Design(result, withBandwidth: true).Items,
            ]),
            .. ResultFacts.Diagnostics(result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Info)),
            new Paragraph("This command makes the page again:"),
        ]) + $"<pre>{HtmlRenderer.Escape(provenance.Command)}</pre>\n";
}

namespace Wlate.Reporting;

/// <summary>The forms in which a figure can be saved.</summary>
public enum FigureFormat
{
    /// <summary>Scalable vector graphics.</summary>
    Svg,

    /// <summary>An image of 300 dots per inch.</summary>
    Png,

    /// <summary>Vector graphics with embedded fonts.</summary>
    Pdf,

    /// <summary>The plotted numbers.</summary>
    Csv,
}

/// <summary>A figure of one or more panels. Series differ by marker and dash as well as by colour.</summary>
public sealed class Figure
{
    private Figure(string caption, params IReadOnlyList<Chart> panels) => (Caption, Panels) = (caption, panels);

    /// <summary>What it shows, to be set below it.</summary>
    public string Caption { get; }

    internal IReadOnlyList<Chart> Panels { get; }

    /// <summary>Binned means with the local fits of the estimate, for all rows.</summary>
    /// <param name="sample">The sample of <paramref name="result"/>.</param>
    /// <param name="result">The estimate.</param>
    /// <param name="panels">Which variables to show.</param>
    /// <param name="binWidth">Null chooses it from the data.</param>
    public static Figure Jumps(RdSample sample, RdResult result, JumpPanels panels = JumpPanels.Both, double? binWidth = null) =>
        new(
            $"Dots are means within bins of the score, out to twice the bandwidth. {JumpCharts.FitNote(result)}",
            [.. JumpCharts.Of(result, RdBins.Pooled(sample, result, binWidth), panels, null)]
        );

    /// <summary>The same within each of the heaviest cells, on common axes.</summary>
    /// <param name="sample">The sample of <paramref name="result"/>.</param>
    /// <param name="result">The estimate.</param>
    /// <param name="maxCells">How many cells to show at most.</param>
    /// <param name="binWidth">Null chooses it from each cell's data.</param>
    public static Figure JumpsByCell(RdSample sample, RdResult result, int maxCells = 4, double? binWidth = null)
    {
        Cell[] cells = [.. CellCharts.Shown(result, Math.Min(maxCells, 60)).Select(cell => result.Cells[cell].Cell)];
        return new(
            $"Binned means within {CellCharts.Which(result, cells.Length)}. {JumpCharts.FitNote(result)}",
            JumpCharts.ByCell(result, cells, RdBins.ByCell(sample, result, cells, binWidth))
        );
    }

    /// <summary>Each of the heaviest cells' effect, with its interval and its weight.</summary>
    public static Figure CellEffects(RdResult result, int maxCells = 25)
    {
        Chart chart = CellCharts.Effects(result, Math.Min(maxCells, 200));
        return new(
            $"Bias-corrected effects in {CellCharts.Which(result, chart.Categories.Count)}, with robust {ResultFacts.Level(result)} intervals and each cell's weight. "
                + $"The dashed line is {result.Headline.Term}. The intervals of cells with little weight may run off the axis.",
            chart
        );
    }

    /// <summary>Each cell's effect against its first stage.</summary>
    public static Figure Compliance(RdResult result) =>
        new(
            $"Each cell's effect against its first stage; a dot's area shows its weight. The dashed line is {result.Headline.Term}. A slope means selection on gains.",
            CellCharts.Compliance(result)
        );

    /// <summary>How the result's weighted estimands spread their weight. The CWLATE alone is set beside the unconditional LATE.</summary>
    public static Figure Weights(RdSample sample, RdResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (
            CellTables.Leading(result) is not null
            && result.Estimates.All(row =>
                row.Shares is null || row.Term.StartsWith(Estimand.Cwlate.Term, StringComparison.Ordinal)
            )
        )
        {
            result = Rd.Estimate(
                sample,
                result.Options with
                {
                    Estimands = [Estimand.Cwlate, Estimand.Unconditional],
                    Bandwidth = result.Bandwidth.Main,
                    BiasBandwidth = result.Bandwidth.Bias,
                }
            );
        }

        return new(
            "The weight that each estimand puts on the cells' effects, beside the cells' shares.",
            CellCharts.Weights(result)
        );
    }

    /// <summary>Each estimator's estimate and interval against the bandwidth.</summary>
    public static Figure Sweep(IReadOnlyList<SweepPoint> sweep) =>
        new(
            "Estimates against the bandwidth h. The bars are robust intervals, which are centred on the bias-corrected estimates.",
            OverviewCharts.Sweep(sweep)
        );

    /// <summary>The distribution of the score.</summary>
    public static Figure Histogram(RdSample sample, double? binWidth = null) =>
        new(
            "The number of rows by score, without the farthest half percent on each side. No bin straddles the cutoff.",
            OverviewCharts.Histogram(sample, binWidth)
        );

    /// <summary>Each estimator's squared bias and variance against the sample size.</summary>
    /// <param name="json">A simulation's result, as <see cref="OutputFormat.Json"/> writes it.</param>
    public static Figure Simulation(string json) =>
        new(
            "The two parts of each estimator's mean squared error, by sample size.",
            OverviewCharts.Errors(StudyJson.ReadErrors(json))
        );

    /// <summary>Writes the figure, or its numbers.</summary>
    /// <returns>A warning if no installed font has some of its letters; otherwise null.</returns>
    /// <exception cref="InputException">The machine has no font at all, or cannot load the drawing library.</exception>
    public string? Save(Stream stream, FigureFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (format != FigureFormat.Csv)
            return Canvas.Draw(Panels, format, stream);
        var numbers = new TidyTable(
            ["panel", "series", "label", "x", "y", "low", "high", "weight", "rows"],
            from chart in Panels
            from series in chart.Series
            from point in series.Points
            select (object?[])
                [
                    chart.Title,
                    series.Name,
                    point.Label,
                    point.X,
                    chart.Categories.Count > 0 ? null : point.Y,
                    point.Low,
                    point.High,
                    point.Weight,
                    point.Rows,
                ]
        );
        stream.Write(System.Text.Encoding.UTF8.GetBytes(Csv.Text(numbers)));
        return null;
    }
}

/// <summary>Which jumps a discontinuity plot shows.</summary>
public enum JumpPanels
{
    /// <summary>The treatment's and the outcome's, side by side. A sharp design has only the outcome's.</summary>
    Both,

    /// <summary>The treatment's.</summary>
    FirstStage,

    /// <summary>The outcome's.</summary>
    ReducedForm,
}

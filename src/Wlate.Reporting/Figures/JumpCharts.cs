namespace Wlate.Reporting;

/// <summary>Discontinuity plots: binned means, and the two local fits whose gap is the jump.</summary>
internal static class JumpCharts
{
    public static string FitNote(RdResult result) =>
        $"Lines are the order-{result.Options.Order} fits that the estimate uses, within h = {Show.Sides(result.Bandwidth.Main)} of the cutoff, without controls.";

    public static IEnumerable<Chart> Of(RdResult result, BinnedPanel data, JumpPanels panels, Cell? cell)
    {
        SampleSummary sample = result.Sample;
        if (panels == JumpPanels.FirstStage || (panels == JumpPanels.Both && sample.Treatment is not null))
            yield return Chart("First stage", sample.Treatment ?? "treated", bin => bin.Treatment, point => point.Treatment);
        if (panels != JumpPanels.FirstStage)
        {
            yield return Chart(
                sample.Treatment is null ? "Outcome" : "Reduced form",
                sample.Outcome,
                bin => bin.Outcome,
                point => point.Outcome
            );
        }

        Chart Chart(string title, string variable, Func<ScoreBin, double> mean, Func<FitPoint, double> fitted) =>
            new(
                cell is null ? title
                    : cell.Name.Any(char.IsLetter) ? $"{title}: {cell.Name}"
                    : $"{title}: {string.Join(" / ", sample.CellColumns)} {cell.Name}",
                sample.Score,
                variable,
                [
                    new Series(
                        "bin mean",
                        Mark.Points,
                        Palette.Grey,
                        [.. data.Bins.Select(bin => new Point(bin.Score, mean(bin), Rows: bin.Rows))]
                    ),
                    .. data
                        .Fit.GroupBy(point => point.Side)
                        .Select(side => new Series(
                            $"{Words.Of(side.Key)} fit",
                            Mark.Line,
                            0,
                            [.. side.Select(point => new Point(point.Score, fitted(point)))]
                        )),
                ]
            )
            {
                VerticalRule = sample.Cutoff,
            };
    }

    /// <summary>Every panel of one variable has the same axes, so that jumps can be compared by eye.</summary>
    public static Chart[] ByCell(RdResult result, Cell[] cells, IReadOnlyList<BinnedPanel> data)
    {
        Chart[] charts = [.. cells.Zip(data).SelectMany(pair => Of(result, pair.Second, JumpPanels.Both, pair.First))];
        return Array.ConvertAll(charts, chart =>
        {
            Point[] alike =
            [
                .. charts
                    .Where(other => other.YLabel == chart.YLabel)
                    .SelectMany(other => other.Series)
                    .SelectMany(series => series.Points),
            ];
            return chart with
            {
                XRange = Ranges.Around(alike.Select(point => point.X)),
                YRange = Ranges.Around(alike.Select(point => point.Y)),
            };
        });
    }
}

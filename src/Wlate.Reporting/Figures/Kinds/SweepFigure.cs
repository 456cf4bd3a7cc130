namespace Wlate.Reporting;

/// <summary>Estimates against the bandwidth: a panel for each estimator, on common axes.</summary>
internal static class SweepFigure
{
    public static Figure Of(IReadOnlyList<SweepPoint> sweep, SidePair? chosen)
    {
        RdResult[] results =
        [
            .. sweep.Select(point => point.Result).OfType<RdResult>().OrderBy(result => result.Bandwidth.Main.Right),
        ];
        if (results.Length == 0)
            throw new ArgumentException("The sweep has no estimate.", nameof(sweep));
        Rule[] rules = [Rule.Zero(Axis.Y), .. Rule.IfAny("chosen bandwidth", Axis.X, chosen?.Right)];
        FindingKind usual = results[0].Options.Curvature is null ? FindingKind.Robust : FindingKind.Honest;
        Chart[] charts = [.. results[0].Estimates.Select(row => ChartOf(row, results, usual) with { Rules = rules })];
        Point[] all = [.. charts.SelectMany(chart => chart.Points)];
        Interval x = Ranges.Around(all.Select(point => point.X).Append(chosen?.Right ?? double.NaN)),
            y = Ranges.OfEffects(all);
        charts = Array.ConvertAll(charts, chart => chart with { XRange = x, YRange = y });
        return new Figure("sweep", Caption(results[0], chosen, charts), charts)
        {
            Source = FigureSource.Of(results[0].Sample, RdSweep.Diagnostics(sweep)),
        };
    }

    /// <summary>The estimates with the usual kind of interval, then those that the library gives another kind.</summary>
    private static Chart ChartOf(EstimateRow first, RdResult[] results, FindingKind usual)
    {
        (FindingKind Kind, Point Point)[] bars =
        [
            .. from result in results
            from row in result.Estimates
            where row.Term == first.Term && row.Estimate is not null
            let reported = Reported.Of(result, row)
            from part in (reported.Set ?? []).Cast<Interval?>().DefaultIfEmpty()
            let point = new Point(result.Bandwidth.Main.Right, row.Estimate!.Value) { Rows = row.RowsLeft + row.RowsRight }
            select (reported.Kind, point with { YSpan = part }),
        ];
        Point[] line = [.. bars.Select(bar => bar.Kind == usual ? bar.Point : bar.Point with { YSpan = null })];
        IEnumerable<Series> others = bars.Where(bar => bar.Kind != usual)
            .GroupBy(bar => bar.Kind, bar => bar.Point)
            .Select(kind => new Series(ReportedText.Name(kind.Key, results[0]), Mark.Points, 1, [.. kind]));
        bool sidesDiffer = results.Any(result => result.Bandwidth.Main.Left != result.Bandwidth.Main.Right);
        return new Chart(
            first.Title,
            sidesDiffer ? "Bandwidth h on the right" : "Bandwidth h",
            $"Effect on {results[0].OutcomeLabel}",
            [new Series(first.Term, Mark.LinePoints, 0, line), .. others]
        )
        {
            Name = first.Term,
        };
    }

    private static string Caption(RdResult any, SidePair? chosen, Chart[] charts)
    {
        string[] otherKinds = [.. charts.SelectMany(chart => chart.Series.Skip(1)).Select(series => series.Name).Distinct()];
        return $"Estimates against the bandwidth h. {Phrases.Bars(any)}"
            + (otherKinds.Length > 0 ? $" At a square, any bar is the {string.Join(" or ", otherKinds)} instead." : "")
            + (chosen is { } h ? $" The dashed line marks the main estimate's h = {Show.Sides(h)}." : "");
    }
}

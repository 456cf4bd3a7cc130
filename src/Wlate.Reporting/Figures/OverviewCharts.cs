namespace Wlate.Reporting;

/// <summary>The charts of a sweep, of the score, and of a simulation.</summary>
internal static class OverviewCharts
{
    /// <summary>A panel per estimator, on common axes.</summary>
    public static Chart[] Sweep(IReadOnlyList<SweepPoint> sweep)
    {
        RdResult[] results =
        [
            .. sweep.Select(point => point.Result).OfType<RdResult>().OrderBy(result => result.Bandwidth.Main.Right),
        ];
        Series[] series =
        [
            .. results[0]
                .Estimates.Select(first => new Series(
                    first.Term,
                    Mark.LineWithPoints,
                    0,
                    [
                        .. from result in results
                        let row = result[first.Term]
                        where row.Estimate is not null
                        select new Point(
                            result.Bandwidth.Main.Right,
                            row.Estimate!.Value,
                            row.ConfLow,
                            row.ConfHigh,
                            Rows: row.RowsLeft + row.RowsRight
                        ),
                    ]
                )),
        ];

        // An interval many times the usual length may run off the axis.
        Point[] all = [.. series.SelectMany(one => one.Points).OrderBy(point => point.High - point.Low)];
        double usual = all.Length == 0 ? 0 : all[all.Length / 2].High - all[all.Length / 2].Low ?? double.PositiveInfinity;
        Interval? range = Ranges.Around(
            all.Where(point => !(point.High - point.Low > 4 * usual))
                .SelectMany(point => (double[])[point.Y, point.Low ?? point.Y, point.High ?? point.Y])
                .Append(0)
        );
        string axis = results.Any(result => result.Bandwidth.Main.Left != result.Bandwidth.Main.Right)
            ? "Bandwidth h on the right"
            : "Bandwidth h";
        return Array.ConvertAll(series, one => new Chart(one.Name, axis, $"Effect on {results[0].Sample.Outcome}", [one])
        {
            HorizontalRule = 0,
            YRange = range,
            XRange = Ranges.Around(all.Select(point => point.X)),
        });
    }

    public static Chart Histogram(RdSample sample, double? width)
    {
        IReadOnlyList<ScoreBin> bins = RdBins.Histogram(sample, width);
        IEnumerable<Series> sides = bins.GroupBy(bin => bin.Score >= sample.Summary.Cutoff)
            .Select(side => new Series(
                side.Key ? "right" : "left",
                Mark.Bars,
                side.Key ? 0 : Palette.Grey,
                [.. side.Select(bin => new Point((bin.Low + bin.High) / 2, bin.Rows, bin.Low, bin.High, Rows: bin.Rows))]
            ));
        return new Chart("Distribution of the score", sample.Summary.Score, "Rows", [.. sides])
        {
            VerticalRule = sample.Summary.Cutoff,
            YRange = new Interval(0, 1.05 * bins.Max(bin => bin.Rows)),
        };
    }

    public static Chart[] Errors((string Term, int N, double SquaredBias, double Variance)[] errors)
    {
        return [Panel("Squared bias", error => error.SquaredBias), Panel("Variance", error => error.Variance)];

        Chart Panel(string title, Func<(string Term, int N, double SquaredBias, double Variance), double> value)
        {
            Series[] series =
            [
                .. errors
                    .GroupBy(error => error.Term)
                    .Select(
                        (term, style) =>
                            new Series(
                                term.Key,
                                Mark.LineWithPoints,
                                style,
                                [.. term.OrderBy(error => error.N).Select(error => new Point(error.N, value(error)))]
                            )
                    ),
            ];
            bool isWide = errors.Length > 0 && errors.Min(value) > 0 && errors.Max(value) > 50 * errors.Min(value);
            return new Chart(title, "Sample size", isWide ? $"{title} (log scale)" : title, series)
            {
                HasLegend = true,
                HasLogY = isWide,
            };
        }
    }
}
